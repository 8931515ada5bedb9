# SPDX-License-Identifier: MIT
panelkit_unit_test(kms panelkit_kms)
