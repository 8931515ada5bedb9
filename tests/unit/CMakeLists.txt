# SPDX-License-Identifier: MIT
find_package(GTest REQUIRED)

# panelkit_unit_test(NAME [DEPENDENCY...]): this folder's sources as the program test_NAME.
function(panelkit_unit_test name)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(test_${name} ${sources})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests/unit)
    target_compile_definitions(test_${name} PRIVATE PANELKIT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(test_${name} PRIVATE GTest::gmock_main ${ARGN})
    set_target_properties(test_${name} PROPERTIES UNITY_BUILD OFF)
    add_dependencies(unit_tests test_${name})
endfunction()

add_custom_target(unit_tests)
panelkit_add_folders()
