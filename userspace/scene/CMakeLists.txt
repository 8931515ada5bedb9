# SPDX-License-Identifier: MIT
panelkit_library(scene panelkit_pattern panelkit_kms)
