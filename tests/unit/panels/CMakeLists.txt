# SPDX-License-Identifier: MIT
panelkit_unit_test(panels panelkit_panels)
