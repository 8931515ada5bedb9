# SPDX-License-Identifier: MIT
panelkit_library(touch panelkit_pattern)
