// SPDX-License-Identifier: MIT
#pragma once

#include "touch/result.h"

#include <span>
#include <vector>

namespace panelkit {

/// What the strokes along one guide show.
struct LineAnalysis {
    std::vector<TouchFinding> findings;
    double linearity_mm = 0;
    double bend_mm = 0;
    double unsteadiness_mm = 0;
};

/// How near to each end of a guide a line must come.
[[nodiscard]] double end_tolerance_mm(const TouchSpan& guide);

[[nodiscard]] bool reaches_both_ends(const TouchSpan& guide, std::span<const Stroke> strokes);

/// The draw-line test of AFY1280800A0, 12.6.1. The line may be drawn in either direction.
[[nodiscard]] LineAnalysis analyse_line(const TouchSpan& guide, std::span<const Stroke> strokes,
                                        const TouchOptions& options);

} // namespace panelkit
