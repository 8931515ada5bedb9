# SPDX-License-Identifier: MIT
pkg_check_modules(png REQUIRED IMPORTED_TARGET libpng)
panelkit_unit_test(pattern panelkit_pattern PkgConfig::png)
