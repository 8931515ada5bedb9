# SPDX-License-Identifier: MIT
panelkit_unit_test(touch panelkit_touch)
