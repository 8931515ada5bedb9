// SPDX-License-Identifier: MIT
#pragma once

#include "touch/frame.h"
#include "touch/geometry.h"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace panelkit {

/// The device tree's three touchscreen flags. As in the kernel, inversion precedes the swap.
struct AxisMap {
    bool invert_x = false;
    bool invert_y = false;
    bool swap = false;

    bool operator==(const AxisMap&) const = default;

    [[nodiscard]] TouchPoint apply(TouchPoint point, TouchArea area) const;
    /// The one map that does this and then `next`.
    [[nodiscard]] AxisMap then(AxisMap next) const;
};

struct AxisFlag {
    const char* property;
    bool AxisMap::*member;
};

inline constexpr AxisFlag axis_flags[] = {{"touchscreen-inverted-x", &AxisMap::invert_x},
                                          {"touchscreen-inverted-y", &AxisMap::invert_y},
                                          {"touchscreen-swapped-x-y", &AxisMap::swap}};

/// How the reports must be changed to land on their targets.
struct AxisFit {
    AxisMap correction;
    /// Reported distance over true distance along each of the picture's axes, once corrected.
    double x_scale = 1;
    double y_scale = 1;

    /// False if a scale is further from 1 than careless taps can explain.
    [[nodiscard]] bool to_scale() const;
};

/// None if no swap, mirror and scale explains the reports, as when the taps missed.
[[nodiscard]] std::optional<AxisFit> fit_axes(std::span<const TouchPoint> targets,
                                              std::span<const TouchPoint> reports, TouchArea area);

/// "swapped and mirrored left to right", and the like.
[[nodiscard]] std::string describe(AxisMap correction);

/// The changes to a touch node that has the flags `present`, one to a line.
[[nodiscard]] std::vector<std::string> device_tree_lines(AxisMap present, const AxisFit& fit,
                                                         const TouchDescription& device);

/// The same flags as parameters of the Raspberry Pi overlay.
[[nodiscard]] std::string overlay_line(AxisMap present, AxisMap correction);

} // namespace panelkit
