// SPDX-License-Identifier: MIT
#pragma once

#include "scratch.h"

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace panelkit::test {

struct Outcome {
    int exit_code = 0; ///< 128 plus the signal if one ended it
    std::string out;
    std::string err;

    /// Standard output, parsed.
    [[nodiscard]] nlohmann::json json() const;
};

/// Runs a program, found on PATH, with no shell between; `input` is its standard input.
Outcome run_program(const std::vector<std::string>& command_line, std::string_view input = {});
Outcome paneltest(std::vector<std::string> arguments, std::string_view input = {});

} // namespace panelkit::test
