# SPDX-License-Identifier: MIT
pkg_check_modules(drm REQUIRED IMPORTED_TARGET libdrm>=2.4.114)
panelkit_library(kms panelkit_pattern)
target_link_libraries(panelkit_kms PRIVATE PkgConfig::drm)
# The offset for mapping a dumb buffer needs more than 32 bits on 32-bit ARM too.
target_compile_definitions(panelkit_kms PRIVATE _FILE_OFFSET_BITS=64)
