# SPDX-License-Identifier: MIT
panelkit_library(report panelkit_inspection)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS style.css)
file(READ style.css style)
file(CONFIGURE OUTPUT style.inc CONTENT "R\"css(@style@)css\"\n" @ONLY)
target_include_directories(panelkit_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
