// SPDX-License-Identifier: MIT
#pragma once

#include "base/verdict.h"

#include <string>
#include <vector>

namespace panelkit::doctor {

struct Finding {
    std::string id; ///< stable, for scripts; docs/doctor.md lists them
    std::string problem;
    std::string remedy;
    std::vector<std::string> log; ///< the kernel's own words, where they tell more
};

/// The outcome for one panel or touchscreen, or for the board if it has none.
struct Diagnosis {
    std::string subject;
    std::string node;
    std::vector<std::string> sound; ///< what was checked and is in order
    std::vector<Finding> findings;
    std::vector<std::string> unchecked; ///< and why
    bool incomplete = false;            ///< a second run, as it advises, can check more
};

} // namespace panelkit::doctor
