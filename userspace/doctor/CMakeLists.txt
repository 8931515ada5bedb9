# SPDX-License-Identifier: MIT
panelkit_library(doctor panelkit_kms)
