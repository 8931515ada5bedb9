// SPDX-License-Identifier: MIT
#pragma once

#include "touch/result.h"

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace panelkit {

/// What the panel shows for a step of a test, apart from the fingers and their trails.
struct TouchScene {
    std::string prompt;
    std::string status;
    std::vector<TouchSpan> guides;
    std::vector<TouchPoint> targets;
    std::vector<TouchSpan> cells;
    std::size_t first_stroke = 0; ///< Earlier ones belong to earlier steps.
    bool can_be_left = false;     ///< By resting a finger.

    bool operator==(const TouchScene&) const = default;
};

/// The steps and the judgement of one kind of test. TouchTest adds what all kinds share.
class TouchProcedure {
public:
    virtual ~TouchProcedure() = default;

    /// Called after each frame and as time passes. `quiet_s` is the time since the last frame.
    /// True once the test has all that it needs.
    virtual bool update(const StrokeLog& log, double elapsed_s, double quiet_s) = 0;
    [[nodiscard]] virtual TouchScene scene(const StrokeLog& log) const = 0;
    /// Adds findings and figures, and a remark if there can be no verdict.
    virtual void conclude(const StrokeLog& log, TouchResult& result) = 0;
};

[[nodiscard]] std::unique_ptr<TouchProcedure> make_procedure(TouchTestKind kind, TouchArea area,
                                                             const TouchOptions& options);

} // namespace panelkit
