// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/image.h"

#include <string>
#include <string_view>

// UTF-8 text in DejaVu Sans. A newline starts a new line.

namespace panelkit {

enum class Align { left, centre, right };

struct TextStyle {
    int size_px = 14; ///< the font's em; a line is about 1.2 times as high
    Colour colour = colours::white;
    Align align = Align::left;
    bool bold = false;
    bool smooth = true; ///< false for a 1-bit panel
};

[[nodiscard]] Size text_size(std::string_view text, const TextStyle& style);

/// `anchor` is at the top of the text and, by `style.align`, at its left, centre or right.
/// Returns the bounds of what changed.
Rect draw_text(Image& image, Point anchor, std::string_view text, const TextStyle& style);

/// Centred in `box` both ways, and made smaller if it would not fit.
Rect draw_label(Image& image, Rect box, std::string_view text, TextStyle style);

/// The text with newlines in place of spaces, so that no line is wider than `width_px`.
[[nodiscard]] std::string wrap_text(std::string_view text, int width_px, const TextStyle& style);

} // namespace panelkit
