# SPDX-License-Identifier: MIT
panelkit_library(instrument panelkit_metrology panelkit_kms)
