// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/pattern.h"

// Where a meter is placed, in the glass's axes.

namespace panelkit {

/// The centres of a 3x3 division, row by row, named "1" to "9".
[[nodiscard]] std::vector<MeasuringPoint> nine_points(Size glass);
/// Named "1" to "5". Those of the surface, or else top left, top right, centre, bottom left and
/// bottom right of the nine.
[[nodiscard]] std::vector<MeasuringPoint> five_points(const Surface& surface);
/// "left", "right", "top" and "bottom", midway between the window and the edges.
[[nodiscard]] std::vector<MeasuringPoint> crosstalk_points(Size glass);
[[nodiscard]] Rect crosstalk_window(Size glass);
/// The squares of a chessboard with `count` of them each way; (0, 0) is white.
[[nodiscard]] Rect chess_cell(Size glass, int count, int column, int row);

} // namespace panelkit
