# SPDX-License-Identifier: MIT
pkg_check_modules(libevdev REQUIRED IMPORTED_TARGET libevdev)
panelkit_library(input panelkit_touch)
target_link_libraries(panelkit_input PRIVATE PkgConfig::libevdev)
