// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/record.h"
#include "report/html.h"

#include <string>
#include <vector>

namespace panelkit::report {

struct MapMark {
    Point position;
    Shape shape = Shape::plain;
    Verdict verdict = Verdict::pass;
    std::string label;
};

/// Each of these is a figure of inline SVG.
[[nodiscard]] Html defect_map(const Profile& profile, const std::vector<MapMark>& marks);
[[nodiscard]] Html touch_map(const Profile& profile, const inspection::TouchEvidence& evidence,
                             const std::vector<MapMark>& faults, const std::string& caption);
[[nodiscard]] Html spectrum_chart(const std::vector<inspection::SpectrumLine>& spectrum,
                                  const Limit& limit);

/// Where a value lies against its limit, small enough for a table's cell.
[[nodiscard]] Html gauge(const Limit& limit, double value);

} // namespace panelkit::report
