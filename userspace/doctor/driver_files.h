// SPDX-License-Identifier: MIT
#pragma once

#include "doctor/facts.h"

#include <filesystem>
#include <optional>

namespace panelkit::doctor {

/// From the driver's folder in debugfs; none if that cannot be read. The driver writes 32 pixels
/// of the top row for this, and then paints over them.
[[nodiscard]] std::optional<ChipFacts> ask_driver(const std::filesystem::path& folder);

} // namespace panelkit::doctor
