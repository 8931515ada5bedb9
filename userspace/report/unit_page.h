// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/assessment.h"
#include "report/charts.h"

namespace panelkit::report {

/// All that a report says of one unit.
[[nodiscard]] Html unit_sections(const inspection::Record& record,
                                 const inspection::Assessment& assessment);

/// The defects that have a position, labelled with their numbers. `check` picks one step's.
[[nodiscard]] std::vector<MapMark> defect_marks(const inspection::Record& record,
                                                const inspection::Assessment& assessment,
                                                const Check* check = nullptr);

} // namespace panelkit::report
