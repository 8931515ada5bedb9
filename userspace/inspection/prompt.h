// SPDX-License-Identifier: MIT
#pragma once

#include "base/geometry.h"

#include <string>
#include <vector>

namespace panelkit::inspection {

/// Typed as `word` in the terminal; a button called `label` on the panel.
struct Choice {
    std::string word;
    std::string label;
    std::string hint; ///< For the terminal alone.
};

/// One question to the operator. However it is answered, the answer is a line of text.
struct Prompt {
    enum class Kind {
        menu,     ///< One of the choices.
        look,     ///< The same, once the pattern has been seen with nothing on top of it.
        position, ///< "X Y" in the glass's pixels, or "cancel".
        number,   ///< A number, or "cancel".
    };

    Kind kind = Kind::menu;
    std::string title;
    std::string text;
    std::string pattern;
    std::vector<Choice> choices;
    std::vector<Point> marks; ///< The defects so far, ringed while a position is asked for.
    bool repeated = false;    ///< The operator has already read this step's instructions.
};

struct Reply {
    std::string line;
    std::string input; ///< As in Answer.
};

} // namespace panelkit::inspection
