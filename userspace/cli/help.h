// SPDX-License-Identifier: MIT
#pragma once

#include "cli/command.h"

namespace panelkit::cli {

/// `path` is the command as it is typed, as in "paneltest lot plan".
[[nodiscard]] std::string help_text(const Command& command, const std::string& path);

// The parts that --help and the manual page share.

/// What follows the path in a synopsis.
[[nodiscard]] std::string usage(const Command& command);
[[nodiscard]] std::vector<std::string> paragraphs(const Command& command);
/// Its arguments and options, then its own glossaries.
[[nodiscard]] std::vector<Glossary> reference_lists(const Command& command);
[[nodiscard]] Glossary exit_codes();

} // namespace panelkit::cli
