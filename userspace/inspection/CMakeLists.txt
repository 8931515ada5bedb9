# SPDX-License-Identifier: MIT
find_package(nlohmann_json REQUIRED)
panelkit_library(inspection panelkit_panels panelkit_pattern panelkit_touch
                 nlohmann_json::nlohmann_json)
set_source_files_properties(record_store.cpp PROPERTIES
                            COMPILE_DEFINITIONS PANELKIT_VERSION="${PROJECT_VERSION}")
