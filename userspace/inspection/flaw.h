// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/defect.h"

#include <span>
#include <vector>

namespace panelkit::inspection {

/// What a datasheet counts as one thing: a group of connected dots, or a defect however often it
/// was listed.
struct Flaw {
    const DefectKind* kind = nullptr; ///< The kind that it is judged as.
    const SizeRow* row = nullptr;     ///< Of a spot or line; null where no row fits.
    int count = 1;                    ///< Above one only for connected dots.
    std::vector<Point> pixels;        ///< Empty where the position was not given.
    std::vector<std::size_t> defects; ///< Indexes into the list.

    [[nodiscard]] bool disregarded() const { return row && !row->allowed; }
};

/// The defects must be free of problems (find_problem). The flaws point into `profile`.
[[nodiscard]] std::vector<Flaw> find_flaws(const Profile& profile, std::span<const Defect> defects);

/// Between the centres of the nearest two pixels. Both flaws must have a position.
[[nodiscard]] double distance_mm(const Profile& profile, const Flaw& a, const Flaw& b);

} // namespace panelkit::inspection
