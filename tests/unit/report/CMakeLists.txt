# SPDX-License-Identifier: MIT
panelkit_unit_test(report panelkit_report)
