// SPDX-License-Identifier: MIT
#pragma once

#include "base/geometry.h"
#include "base/verdict.h"
#include "touch/axes.h"
#include "touch/stroke.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace panelkit {

enum class TouchTestKind { draw, axes, coverage, lines, accuracy, jitter, ghost, fingers, rate };

[[nodiscard]] std::string_view to_string(TouchTestKind kind);
[[nodiscard]] std::vector<std::string> touch_test_names();
/// Throws an input error that lists the names.
[[nodiscard]] TouchTestKind touch_test_kind(std::string_view name);

/// No datasheet puts a number on a touch fault. The line test cannot work without one, so its
/// defaults are this tool's conventions; the other figures get a verdict only if given a limit.
struct TouchOptions {
    double open_mm = 5;     ///< A longer jump within a line opens it.
    double bent_mm = 3;     ///< A line's course may stray this far from straight.
    double unsteady_mm = 1; ///< Its points may stray this far from that course.
    std::optional<double> accuracy_mm;
    std::optional<double> jitter_mm;
    std::optional<double> rate_hz;
    std::optional<int> fingers;
    double idle_s = 20;    ///< A test ends when nothing has touched the panel for this long.
    double ghost_s = 10;   ///< How long the untouched panel is watched.
    AxisMap correction;    ///< Applied to every report first.
    bool recorded = false; ///< Nobody is there to wait for, or to let out.
};

/// The first four are those of AFY1280800A0, 12.6.1.1 to 12.6.1.4.
enum class TouchFault {
    unsteady,
    open,
    no_reaction,
    bent,
    misplaced,
    dead_cells,
    wrong_axes,
    ghost,
    too_few_fingers,
    inaccurate,
    jitter,
    slow,
};

[[nodiscard]] std::string_view to_string(TouchFault fault);

struct TouchFinding {
    TouchFault fault;
    std::string text;
    std::optional<TouchPoint> place;
};

/// A measured value. The key ends in its unit, as "max_error_mm".
struct TouchFigure {
    std::string key;
    double value = 0;
};

/// `aborted`: the operator left, by key or by holding a finger down.
enum class TouchEnding { completed, timed_out, aborted };

struct TouchResult {
    TouchTestKind kind = TouchTestKind::draw;
    TouchEnding ending = TouchEnding::completed;
    Verdict verdict = Verdict::none; ///< `fail` exactly when there are findings.
    std::string remark;              ///< Why there is no verdict, where there is none.
    bool only_measures = false;      ///< It ran to its end, but had no limit to judge by.
    std::vector<TouchFinding> findings;
    std::vector<TouchFigure> figures;
    int max_simultaneous = 0;
    int frames = 0;
    int losses = 0; ///< How often the kernel dropped events.
    std::optional<ReportRate> report_rate;
    std::optional<AxisFit> axes; ///< From the axes test.

    TouchArea area;
    std::vector<Stroke> strokes;
    std::vector<TouchSpan> guides;
    std::vector<TouchPoint> targets;
    std::vector<TouchSpan> missed_cells;

    [[nodiscard]] bool has(TouchFault fault) const;
};

/// The result with its area and every place in the glass's axes. Texts stay as they are.
[[nodiscard]] TouchResult to_glass(TouchResult result, Rotation rotation);

} // namespace panelkit
