// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/defect.h"
#include "inspection/finding.h"

#include <span>
#include <vector>

namespace panelkit::inspection {

/// Every count limit of the profile's tables, and each other limit that the defects touch.
/// The defects must be free of problems (find_problem).
[[nodiscard]] std::vector<Finding> judge_defects(const Profile& profile,
                                                 std::span<const Defect> defects);

} // namespace panelkit::inspection
