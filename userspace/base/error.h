// SPDX-License-Identifier: MIT
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace panelkit {

enum class ExitCode { success = 0, failed = 1, bad_input = 2, device = 3, no_verdict = 4 };

/// What stops a command. The message names the cause; only main() prints it.
class Error : public std::runtime_error {
public:
    Error(ExitCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
    [[nodiscard]] ExitCode code() const { return code_; }

private:
    ExitCode code_;
};

[[nodiscard]] Error input_error(const std::string& message);
[[nodiscard]] Error device_error(const std::string& message);

/// A failed system call, as "cannot OPERATION SUBJECT: REASON".
[[nodiscard]] Error os_error(ExitCode code, std::string_view operation, std::string_view subject,
                             int error_number);

} // namespace panelkit
