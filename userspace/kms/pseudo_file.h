// SPDX-License-Identifier: MIT
#pragma once

#include <filesystem>
#include <string>
#include <vector>

// For sysfs, procfs and debugfs, where a file may be absent, forbidden or gone a moment later.

namespace panelkit::kms {

/// Empty if it cannot be read.
[[nodiscard]] std::string read_pseudo_file(const std::filesystem::path& path);
/// Sorted; empty if it cannot be read.
[[nodiscard]] std::vector<std::filesystem::path> list_folder(const std::filesystem::path& folder);

} // namespace panelkit::kms
