// SPDX-License-Identifier: MIT
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <filesystem>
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

/// A folder that is removed with all that it holds.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    [[nodiscard]] std::string path(std::string_view name = {}) const;
    /// Makes the folders on the way, and returns the file's path.
    std::string write(std::string_view name, std::string_view contents) const;
    [[nodiscard]] std::string read(std::string_view name) const;

private:
    std::filesystem::path folder_;
};

} // namespace panelkit::test
