// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/pattern.h"

namespace panelkit {

struct PatternRequest {
    std::string name;
    std::string argument; ///< what followed the colon, if anything
    const Surface& surface;
};

struct CatalogueEntry {
    PatternHelp help;
    Axes axes = Axes::glass;
    /// Fills in what is special to the pattern. It may paint in colour on a 1-bit surface too.
    std::function<void(Pattern&, const PatternRequest&)> make;
};

struct PatternGroup {
    std::string name;
    std::string summary;
    std::vector<std::string> members; ///< patterns or other groups
};

[[nodiscard]] const std::vector<CatalogueEntry>& pattern_catalogue();
/// On a 1-bit panel the groups leave out what would only repeat another member.
[[nodiscard]] std::vector<PatternGroup> pattern_groups(bool mono);

} // namespace panelkit
