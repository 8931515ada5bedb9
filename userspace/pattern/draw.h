// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/image.h"

// Everything is clipped to the image and has hard edges. Each function returns the bounds of what
// it may have changed, to be passed on as damage.

namespace panelkit {

Rect fill_rect(Image& image, Rect rect, Colour colour);
/// An outline just inside `rect`.
Rect draw_rect(Image& image, Rect rect, Colour colour, int thickness = 1);
/// Both ends are drawn.
Rect draw_line(Image& image, Point from, Point to, Colour colour, int thickness = 1);
Rect fill_circle(Image& image, Point centre, int radius, Colour colour);
/// A ring just inside `radius`.
Rect draw_circle(Image& image, Point centre, int radius, Colour colour, int thickness = 1);
/// A plus sign whose arms reach `radius` pixels from the centre.
Rect draw_cross(Image& image, Point centre, int radius, Colour colour, int thickness = 1);
/// A ring with ticks outside it, and nothing inside to disturb a meter.
Rect draw_target(Image& image, Point centre, int radius, Colour colour);
Rect draw_image(Image& image, Point top_left, const Image& source);
/// From black at the left to `full` at the right, in equal steps.
Rect draw_ramp(Image& image, Rect rect, Colour full, int steps = 256);

/// Fills `rect` by repeating its first `period` rows.
void repeat_rows(Image& image, Rect rect, int period);

/// How far a disc reaches to each side of its centre, `distance` rows from it; -1 beyond the disc.
[[nodiscard]] int half_chord(int radius, int distance);

} // namespace panelkit
