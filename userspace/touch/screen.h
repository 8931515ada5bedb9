// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/image.h"
#include "touch/procedure.h"

#include <cstddef>
#include <optional>
#include <vector>

namespace panelkit {

/// The upright picture of a running test. Within a step it draws only what is new, so that the
/// trail keeps up with the finger on a slow board.
class TouchScreen {
public:
    TouchScreen(Size size, TouchArea area) : area_(area), backdrop_(size), image_(size) {}

    /// Returns the bounds of what changed. `leaving` is that of TouchTest.
    Rect update(const TouchScene& scene, const StrokeLog& log, double leaving);
    [[nodiscard]] const Image& image() const { return image_; }

private:
    Rect extend_trails(const StrokeLog& log, std::size_t first_stroke);
    Rect draw_overlay(const TouchScene& scene, const StrokeLog& log, double leaving);

    TouchArea area_;
    Image backdrop_; ///< The step and the trails.
    Image image_;    ///< The same with the fingers and the status on top.
    std::optional<TouchScene> step_;
    std::vector<std::size_t> points_drawn_;
    Rect overlay_;
    std::string status_;
    int frames_ = 0;
    double leaving_ = 0;
};

/// The guides, traces and faults of a finished test.
[[nodiscard]] Image draw_result(const TouchResult& result, Size size);

} // namespace panelkit
