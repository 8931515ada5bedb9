// SPDX-License-Identifier: MIT
#pragma once

#include <span>

namespace panelkit {

/// A place on the picture, from its top left corner.
struct TouchPoint {
    double x_mm = 0;
    double y_mm = 0;

    bool operator==(const TouchPoint&) const = default;
};

/// The active area, the way up that the picture is shown.
struct TouchArea {
    double width_mm = 0;
    double height_mm = 0;

    [[nodiscard]] TouchPoint at(double x_fraction, double y_fraction) const {
        return {x_fraction * width_mm, y_fraction * height_mm};
    }
};

/// Two points: the ends of a line, or opposite corners of a cell.
struct TouchSpan {
    TouchPoint from;
    TouchPoint to;

    bool operator==(const TouchSpan&) const = default;
};

/// A directed line, as a frame of reference for points near it.
struct LineFrame {
    TouchPoint origin;
    double angle_rad = 0;

    [[nodiscard]] double along_mm(TouchPoint point) const;
    [[nodiscard]] double across_mm(TouchPoint point) const;
    [[nodiscard]] TouchPoint at(double along) const;
};

/// Distances from where the points should be. All zero for no points.
struct Deviation {
    double max_mm = 0;
    double mean_mm = 0;
    double rms_mm = 0;
};

[[nodiscard]] double distance_mm(TouchPoint a, TouchPoint b);
[[nodiscard]] TouchPoint centroid(std::span<const TouchPoint> points);
[[nodiscard]] LineFrame line_through(const TouchSpan& span);

/// Total least squares, which unlike a fit of y on x also holds for a vertical line.
[[nodiscard]] LineFrame fit_line(std::span<const TouchPoint> points);

/// Each report's distance from the target of the same index.
[[nodiscard]] Deviation accuracy(std::span<const TouchPoint> targets,
                                 std::span<const TouchPoint> reports);
/// Distances from the fitted line.
[[nodiscard]] Deviation linearity(std::span<const TouchPoint> points);
/// Distances from the centroid.
[[nodiscard]] Deviation jitter(std::span<const TouchPoint> points);
[[nodiscard]] double widest_pair_mm(std::span<const TouchPoint> points);

} // namespace panelkit
