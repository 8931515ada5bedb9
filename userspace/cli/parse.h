// SPDX-License-Identifier: MIT
#pragma once

#include "cli/command.h"

namespace panelkit::cli {

/// Stores the values of the command line and returns what to run: a command, or the printing of
/// its help or of the version. Throws an input error for bad usage.
[[nodiscard]] std::function<ExitCode()> parse(const Command& program, int argc,
                                              const char* const* argv);

} // namespace panelkit::cli
