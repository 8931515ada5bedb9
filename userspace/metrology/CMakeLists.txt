# SPDX-License-Identifier: MIT
find_package(nlohmann_json REQUIRED)
pkg_check_modules(kissfft REQUIRED IMPORTED_TARGET kissfft-float)
panelkit_library(metrology panelkit_panels panelkit_pattern
                 nlohmann_json::nlohmann_json PkgConfig::kissfft)
