// SPDX-License-Identifier: MIT
#pragma once

#include "base/geometry.h"
#include "panels/profile.h"

#include <optional>
#include <string>
#include <string_view>

namespace panelkit::inspection {

/// Judging compares every pair, and a unit with this many has failed long before.
inline constexpr std::size_t most_defects = 5000;

struct Defect {
    std::string kind;              ///< A DefectKind's id.
    std::optional<Point> position; ///< In the glass's axes; of a spot or line, its middle.
    std::optional<double> diameter_mm;
    std::optional<double> width_mm;
    std::optional<double> length_mm;
    std::string colour; ///< Of a dot: "red", "green" or "blue", where known.
    std::string note;
    std::string check; ///< The step that found it.

    bool operator==(const Defect&) const = default;
    /// "D 0.2 mm", "W 0.06 x L 4 mm", or nothing.
    [[nodiscard]] std::string size_text() const;
};

/// By id, name or alias, however it is spaced or capitalised.
[[nodiscard]] const DefectKind* match_kind(const Profile& profile, std::string_view name);

/// Why the defect cannot be judged as it stands; nothing if it can.
[[nodiscard]] std::optional<std::string> find_problem(const Profile& profile, const Defect& defect);

/// The same for a position alone.
[[nodiscard]] std::optional<std::string> find_problem(const Profile& profile, Point position);

/// "Spot at (10, 20), D 0.2 mm".
[[nodiscard]] std::string describe(const Profile& profile, const Defect& defect);

} // namespace panelkit::inspection
