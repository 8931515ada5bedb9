# SPDX-License-Identifier: MIT
if(PANELKIT_UNIT_TESTS)
    add_subdirectory(unit)
endif()
