# SPDX-License-Identifier: MIT
panelkit_unit_test(inspection panelkit_inspection)
