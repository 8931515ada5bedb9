// SPDX-License-Identifier: MIT
#include "base/error.h"

#include <fmt/core.h>

#include <cstring>

namespace panelkit {

Error input_error(const std::string& message) {
    return {ExitCode::bad_input, message};
}

Error device_error(const std::string& message) {
    return {ExitCode::device, message};
}

Error os_error(ExitCode code, std::string_view operation, std::string_view subject,
               int error_number) {
    return {code, fmt::format("cannot {} {}: {}", operation, subject, std::strerror(error_number))};
}

} // namespace panelkit
