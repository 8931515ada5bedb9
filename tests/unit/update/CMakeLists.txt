# SPDX-License-Identifier: MIT
find_package(rapidcheck REQUIRED)
panelkit_unit_test(update update_harness rapidcheck)
