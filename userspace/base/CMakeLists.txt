# SPDX-License-Identifier: MIT
panelkit_library(base)
