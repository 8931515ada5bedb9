// SPDX-License-Identifier: MIT
#pragma once

#include "panels/limit.h"

#include <map>
#include <optional>
#include <string_view>

namespace panelkit {

/// Reads conditions as datasheets print them, "0.05 < W <= 0.08, L <= 10", into a range for each
/// letter. Nothing comes back for any other text, or for a range that no value can meet.
[[nodiscard]] std::optional<std::map<char, Range>> parse_conditions(std::string_view text);

} // namespace panelkit
