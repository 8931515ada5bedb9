// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/image.h"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace panelkit {

/// What a pattern needs to know of the panel.
struct Surface {
    Size glass;
    bool mono = false;
    Rotation rotation = Rotation::none; ///< from upright to glass
    /// The profile's five measuring points; without them the corners are a sixth of the way in.
    std::vector<Point> five_points;
    /// The bits of red, green and blue that reach the panel.
    std::string channel_bits = "888";

    [[nodiscard]] Size size(Axes axes) const {
        return axes == Axes::glass ? glass : rotated(glass, inverse(rotation));
    }
};

struct MeasuringPoint {
    std::string name;
    Point position;
};

/// A pattern made for one surface.
struct Pattern {
    std::string name;
    Axes axes = Axes::glass;
    Size size;             ///< in those axes
    bool flickers = false; ///< warn before showing it
    /// How long each frame of a moving pattern stays; 0 for as short as the display allows.
    std::optional<double> frame_seconds;
    std::optional<Rect> moving_area; ///< if known, all that differs between frames
    std::vector<MeasuringPoint> points;
    /// For a PNG file: its size, which may not be the panel's.
    std::optional<Size> file_size;
    /// Paints every pixel of an image of `size`. A still pattern ignores the frame number.
    std::function<void(Image&, int frame)> paint;

    [[nodiscard]] Image render(int frame = 0) const;
};

/// By "NAME" or "NAME:ARGUMENT" (docs/patterns.md), or the path of a PNG file, which is centred
/// and never scaled. Throws an input error for anything else.
[[nodiscard]] Pattern make_pattern(std::string_view name, const Surface& surface);

/// The members of a group such as "solids" or "flicker"; any other name stands for itself.
[[nodiscard]] std::vector<std::string> expand_group(std::string_view name, bool mono);

struct PatternHelp {
    std::string name;
    std::string argument; ///< as in "LEVEL"; empty if it takes none
    std::string summary;
};

[[nodiscard]] std::vector<PatternHelp> pattern_help();
[[nodiscard]] std::vector<PatternHelp> group_help();

} // namespace panelkit
