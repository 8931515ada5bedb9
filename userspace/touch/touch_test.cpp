// SPDX-License-Identifier: MIT
#include "touch/touch_test.h"

#include <algorithm>

namespace panelkit {

TouchTest::TouchTest(TouchTestKind kind, TouchArea area, const TouchOptions& options,
                     double start_s, std::span<const Contact> already_down)
    : kind_(kind), area_(area), options_(options), procedure_(make_procedure(kind, area, options)),
      log_(area), start_s_(start_s) {
    if (kind == TouchTestKind::ghost)
        feed({start_s, {already_down.begin(), already_down.end()}});
    else
        for (const Contact& contact : already_down)
            ignored_ids_.push_back(contact.id);
}

void TouchTest::feed(TouchFrame frame) {
    const double time_s = frame.time_s;
    // A finger at rest is silent: what fell due before this frame comes first.
    advance(time_s);
    const std::size_t ignored = std::erase_if(frame.contacts, [&](const Contact& contact) {
        return std::ranges::count(ignored_ids_, contact.id) > 0;
    });
    if (finished() || (ignored > 0 && frame.contacts.empty() && log_.down().empty()))
        return;

    for (Contact& contact : frame.contacts) {
        const TouchPoint fraction = options_.correction.apply({contact.x, contact.y}, {1, 1});
        contact = {contact.id, fraction.x_mm, fraction.y_mm};
    }
    frame.time_s = time_s - start_s_;
    last_frame_s_ = elapsed_s_;
    log_.add(frame);
    static_cast<void>(rest_.feed(frame));
    advance(time_s);
}

void TouchTest::advance(double now_s) {
    // Touches that nobody makes could otherwise keep a test going for ever.
    constexpr double longest_test_s = 300;

    if (finished())
        return;
    elapsed_s_ = std::max(elapsed_s_, now_s - start_s_);
    const double quiet_s = elapsed_s_ - last_frame_s_;
    const bool waits_for_operator = !options_.recorded && kind_ != TouchTestKind::ghost;
    if (procedure_->update(log_, elapsed_s_, quiet_s))
        end(TouchEnding::completed);
    else if (leaving() >= 1)
        end(TouchEnding::aborted);
    else if (waits_for_operator &&
             (quiet_s >= options_.idle_s || elapsed_s_ >= longest_test_s + options_.idle_s))
        end(TouchEnding::timed_out);
}

// To those two tests a resting finger is the very thing to measure, and both soon end.
bool TouchTest::can_be_left() const {
    return !options_.recorded && kind_ != TouchTestKind::ghost && kind_ != TouchTestKind::jitter;
}

double TouchTest::leaving() const {
    return can_be_left() ? rest_.held_s(elapsed_s_) / hold_to_quit_s : 0;
}

TouchScene TouchTest::scene() const {
    TouchScene scene = procedure_->scene(log_);
    scene.can_be_left = can_be_left();
    return scene;
}

void TouchTest::end(TouchEnding ending) {
    if (finished())
        return;
    TouchResult result{.kind = kind_,
                       .ending = ending,
                       .max_simultaneous = log_.max_simultaneous(),
                       .frames = log_.frames(),
                       .losses = log_.losses(),
                       .report_rate = log_.report_rate(),
                       .area = area_,
                       .strokes = log_.strokes()};
    procedure_->conclude(log_, result);

    const bool needs_touches = kind_ != TouchTestKind::draw && kind_ != TouchTestKind::ghost;
    if (needs_touches && result.strokes.empty()) {
        result.findings = {{TouchFault::no_reaction, "no touch was reported"}};
        result.figures.clear();
    }
    if (ending == TouchEnding::aborted && kind_ != TouchTestKind::draw) {
        result.findings.clear();
        result.only_measures = false;
        result.remark = "the test was left before its end";
    }
    if (!result.findings.empty()) {
        result.remark.clear();
        result.only_measures = false;
    }
    result.verdict = !result.findings.empty() ? Verdict::fail
                     : result.remark.empty()  ? Verdict::pass
                                              : Verdict::none;
    result_ = std::move(result);
}

bool has_places(TouchTestKind kind) {
    return kind != TouchTestKind::draw && kind != TouchTestKind::fingers &&
           kind != TouchTestKind::rate && kind != TouchTestKind::ghost;
}

bool carry_on_after(const TouchResult& result, TouchOptions& options) {
    if (result.kind == TouchTestKind::axes) {
        if (!result.axes || !result.axes->to_scale())
            return false;
        options.correction = options.correction.then(result.axes->correction);
    }
    const bool dead = result.has(TouchFault::no_reaction) && result.strokes.empty();
    return !dead && (result.ending != TouchEnding::aborted || result.kind == TouchTestKind::draw);
}

std::vector<TouchResult> replay_tests(std::span<const TouchTestKind> kinds,
                                      std::span<const TouchFrame> frames, TouchArea area,
                                      TouchOptions options) {
    /// What a test has not used of the recording, and the frame before that.
    struct Position {
        std::span<const TouchFrame> rest;
        TouchFrame last;
    };
    const Position beginning{frames, {.time_s = frames.empty() ? 0 : frames.front().time_s}};
    Position in_turn = beginning;

    options.recorded = true;
    std::vector<TouchResult> results;
    for (const TouchTestKind kind : kinds) {
        if (has_places(kind) && in_turn.rest.empty()) {
            results.push_back(
                {.kind = kind, .remark = "the recording ends before this test", .area = area});
            continue;
        }
        Position afresh = beginning;
        Position& at = has_places(kind) ? in_turn : afresh;
        TouchTest test(kind, area, options, at.last.time_s, at.last.contacts);
        for (; !at.rest.empty() && !test.finished(); at.rest = at.rest.subspan(1)) {
            at.last = at.rest.front();
            test.feed(at.last);
        }
        test.end(TouchEnding::completed);
        results.push_back(test.result());
        if (!carry_on_after(results.back(), options))
            break;
    }
    return results;
}

Verdict overall_verdict(std::span<const TouchResult> results) {
    bool passed = false;
    bool undecided = false;
    for (const TouchResult& result : results) {
        if (result.verdict == Verdict::fail)
            return Verdict::fail;
        passed |= result.verdict == Verdict::pass;
        undecided |= result.verdict == Verdict::none && !result.only_measures;
    }
    return passed && !undecided ? Verdict::pass : Verdict::none;
}

} // namespace panelkit
