# SPDX-License-Identifier: MIT
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(panelkit_models STATIC ${sources})
target_include_directories(panelkit_models PUBLIC ${PROJECT_SOURCE_DIR}/tests/bench)
target_link_libraries(panelkit_models PUBLIC fmt::fmt)
