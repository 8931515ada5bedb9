# SPDX-License-Identifier: MIT
find_package(nlohmann_json REQUIRED)
panelkit_unit_test(cli panelkit_pattern nlohmann_json::nlohmann_json)
target_compile_definitions(test_cli PRIVATE PANELTEST="$<TARGET_FILE:paneltest>")
add_dependencies(test_cli paneltest)
