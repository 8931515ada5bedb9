# SPDX-License-Identifier: MIT
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

file(READ shell/paneltest.bash bash_completion)
file(READ shell/_paneltest zsh_completion)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS shell/paneltest.bash shell/_paneltest)
configure_file(built_in.h.in built_in.h @ONLY)

file(GLOB libraries CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/userspace ../*/CMakeLists.txt)
list(FILTER libraries EXCLUDE REGEX "^cli/")
list(TRANSFORM libraries REPLACE "(.*)/CMakeLists.txt" "panelkit_\\1")

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(paneltest ${sources})
target_include_directories(paneltest PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(paneltest PRIVATE ${libraries} CLI11::CLI11 nlohmann_json::nlohmann_json)
# Optimising CLI11 takes several times as long as compiling it, for code that runs once.
set_source_files_properties(parse.cpp PROPERTIES COMPILE_OPTIONS -O0)

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
    add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/paneltest.1 DEPENDS paneltest
                       COMMAND paneltest manual > ${PROJECT_BINARY_DIR}/paneltest.1)
    add_custom_target(manual ALL DEPENDS ${PROJECT_BINARY_DIR}/paneltest.1)
endif()

include(GNUInstallDirs)
install(TARGETS paneltest)
install(FILES ${PROJECT_BINARY_DIR}/paneltest.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
install(FILES shell/paneltest.bash RENAME paneltest
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
set(PANELKIT_ZSH_DIR ${CMAKE_INSTALL_DATADIR}/zsh/site-functions CACHE STRING "For zsh completion")
install(FILES shell/_paneltest DESTINATION ${PANELKIT_ZSH_DIR})
