// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/finding.h"
#include "inspection/record.h"

#include <string>
#include <vector>

namespace panelkit::inspection {

/// What a record amounts to.
struct Assessment {
    Verdict verdict = Verdict::none;
    std::vector<Finding> defects;
    /// The measured values. One without a limit has no verdict, and does not hold up the unit's.
    std::map<Quantity, Finding> values;
    std::vector<std::string> unseen; ///< The titles of required checks that have no answer.

    [[nodiscard]] std::vector<Finding> all() const;
    /// The failures, or without any, the findings that leave the verdict open.
    [[nodiscard]] std::vector<Finding> reasons() const;
    [[nodiscard]] bool fails_in(DefectClass defect_class) const;
    /// The worst of the findings that a defect, by its index, has a part in.
    [[nodiscard]] Verdict verdict_of_defect(std::size_t index) const;
};

[[nodiscard]] Assessment assess(const Record& record);

/// "at least 400 cd/m2", or that the datasheet gives no limit.
[[nodiscard]] std::string limit_text(const Profile& profile, Quantity quantity);

/// "Dark dot, total: 4; at most 3 (clause 11.6.2.1; minor)".
[[nodiscard]] std::string describe(const Finding& finding);

} // namespace panelkit::inspection
