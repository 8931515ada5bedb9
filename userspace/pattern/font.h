// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/text.h"

#include <cstdint>
#include <vector>

namespace panelkit {

struct Glyph {
    Rect box; ///< from the pen's position on the baseline
    int advance_px = 0;
    std::vector<std::uint8_t> coverage; ///< 0 to 255 for each pixel of the box, row by row
};

/// Rendered once and kept. Throws if the font is not installed.
[[nodiscard]] const Glyph& find_glyph(char32_t character, const TextStyle& style);

} // namespace panelkit
