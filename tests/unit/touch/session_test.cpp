// SPDX-License-Identifier: MIT
#include "touch/screen.h"
#include "touch/touch_test.h"

#include <gmock/gmock.h>

#include <cmath>
#include <functional>

namespace panelkit {
namespace {

using testing::HasSubstr;
using Kind = TouchTestKind;

constexpr TouchArea area{216.96, 135.6};

/// Does what the screen asks, at 100 reports a second, through a sensor that may be faulty.
class Operator {
public:
    explicit Operator(Kind kind, const TouchOptions& options = {},
                      const std::vector<Contact>& down = {})
        : test(kind, area, options, now_s, down) {}

    void report(std::vector<Contact> contacts, bool follows_loss = false) {
        now_s += 0.01;
        test.feed({now_s, std::move(contacts), follows_loss});
        on_frame();
    }

    void press(TouchPoint finger) {
        const std::optional<TouchPoint> seen = sensor(finger);
        if (!seen)
            return lift();
        down_ = true;
        report({{id_, seen->x_mm / area.width_mm, seen->y_mm / area.height_mm}});
    }

    void lift() {
        if (!std::exchange(down_, false))
            return;
        report({});
        ++id_;
    }

    void wait(double seconds) { test.advance(now_s += seconds); }

    void drag(TouchSpan span) {
        const double length = distance_mm(span.from, span.to);
        for (int step = 0; step <= length; ++step)
            press(line_through(span).at(step));
        lift();
    }

    void tap_targets(int count) {
        for (int tap = 0; tap < count; ++tap) {
            press(test.scene().targets.at(0));
            lift();
            wait(0.5);
        }
    }

    void draw_lines(int count = 4) {
        for (int line = 0; line < count; ++line)
            drag(test.scene().guides.at(0));
    }

    void wipe() {
        for (int y_mm = 2; y_mm < area.height_mm; y_mm += 10)
            drag({{1, 1.0 * y_mm}, {area.width_mm - 1, 1.0 * y_mm}});
    }

    void put_down(int fingers) {
        std::vector<Contact> contacts;
        for (int finger = 0; finger < fingers; ++finger) {
            contacts.push_back({finger, 0.05 + 0.1 * finger, 0.5});
            report(contacts);
        }
    }

    [[nodiscard]] double figure(const std::string& key) const {
        for (const TouchFigure& entry : test.result().figures)
            if (entry.key == key)
                return entry.value;
        return NAN;
    }

    [[nodiscard]] Verdict verdict() const { return test.result().verdict; }

    double now_s = 1000;
    TouchTest test;
    std::function<std::optional<TouchPoint>(TouchPoint)> sensor = [](TouchPoint p) { return p; };
    std::function<void()> on_frame = [] {};

private:
    int id_ = 100;
    bool down_ = false;
};

std::optional<TouchPoint> dead_strip(TouchPoint point) {
    return point.x_mm > 61 && point.x_mm < 79 ? std::nullopt : std::optional(point);
}

TEST(LinesTest, PassesOnAGoodSensor) {
    Operator user(Kind::lines);
    user.draw_lines();
    EXPECT_EQ(user.verdict(), Verdict::pass);
    EXPECT_EQ(user.test.result().strokes.size(), 4U);
}

TEST(LinesTest, ADeadStripOpensEachLineThatCrossesIt) {
    Operator user(Kind::lines);
    user.sensor = dead_strip;
    user.draw_lines();
    EXPECT_EQ(user.verdict(), Verdict::fail);
    ASSERT_EQ(user.test.result().findings.size(), 3U);
    for (const TouchFinding& finding : user.test.result().findings) {
        EXPECT_EQ(finding.fault, TouchFault::open);
        EXPECT_NEAR(finding.place.value().x_mm, 70, 1);
    }
}

TEST(LinesTest, ALineThatNeverArrivesIsJudgedOnceTheOperatorStops) {
    Operator user(Kind::lines);
    user.drag({area.at(0.05, 0.5), area.at(0.7, 0.5)});
    EXPECT_THAT(user.test.scene().prompt, HasSubstr("line 1"));
    user.wait(5.1);
    user.draw_lines(3);
    EXPECT_TRUE(user.test.result().has(TouchFault::open));
}

TEST(LinesTest, NeverPassesWithLinesUndrawn) {
    for (int lines = 0; lines < 4; ++lines) {
        Operator user(Kind::lines);
        user.draw_lines(lines);
        user.test.end(TouchEnding::completed);
        EXPECT_TRUE(user.test.result().has(TouchFault::no_reaction));
    }
}

TEST(LinesTest, AGapLeftByLostEventsIsNotBlamedOnThePanel) {
    Operator user(Kind::lines);
    user.report({{1, 0.05, 0.5}});
    user.report({{1, 0.95, 0.5}}, true);
    user.report({});
    EXPECT_THAT(user.test.scene().prompt, HasSubstr("Repeat line 1"));
    user.draw_lines();
    EXPECT_EQ(user.verdict(), Verdict::pass);
}

TEST(CoverageTest, PassesOnceEveryCellIsWiped) {
    Operator user(Kind::coverage);
    user.wipe();
    EXPECT_EQ(user.verdict(), Verdict::pass);
    EXPECT_EQ(user.figure("cells"), 14 * 9);
}

TEST(CoverageTest, ADeadStripLeavesItsColumn) {
    Operator user(Kind::coverage);
    user.sensor = dead_strip;
    user.wipe();
    user.wait(5.1);
    EXPECT_TRUE(user.test.result().has(TouchFault::dead_cells));
    EXPECT_EQ(user.figure("missed_cells"), 9);
}

TEST(AxesTest, FindsTheCorrectionAndLaterTestsUseIt) {
    const auto turned = [](TouchPoint p) {
        return AxisMap{.invert_x = true, .swap = true}.apply(p, area);
    };
    Operator axes(Kind::axes);
    axes.sensor = turned;
    axes.tap_targets(4);
    EXPECT_TRUE(axes.test.result().has(TouchFault::wrong_axes));

    TouchOptions options;
    ASSERT_TRUE(carry_on_after(axes.test.result(), options));
    Operator lines(Kind::lines, options);
    lines.sensor = turned;
    lines.draw_lines();
    EXPECT_EQ(lines.verdict(), Verdict::pass);
}

TEST(AxesTest, ABouncingTapCountsOnce) {
    Operator user(Kind::axes);
    const TouchPoint first = user.test.scene().targets.at(0);
    for (int bounce = 0; bounce < 2; ++bounce) {
        user.press(first);
        user.lift();
    }
    user.tap_targets(3);
    EXPECT_EQ(user.verdict(), Verdict::pass);
}

TEST(AccuracyTest, IsJudgedOnlyAgainstAGivenLimit) {
    for (const auto& [limit, verdict] :
         {std::pair<std::optional<double>, Verdict>{std::nullopt, Verdict::none},
          {1.31, Verdict::pass},
          {1.29, Verdict::fail}}) {
        Operator user(Kind::accuracy, {.accuracy_mm = limit});
        user.sensor = [](TouchPoint p) { return TouchPoint{p.x_mm + 0.5, p.y_mm - 1.2}; };
        user.tap_targets(9);
        EXPECT_NEAR(user.figure("max_error_mm"), 1.3, 1e-9);
        EXPECT_EQ(user.verdict(), verdict);
    }
}

TEST(JitterTest, LeavesOutTheLanding) {
    for (const auto& [limit, verdict] : {std::pair{0.31, Verdict::pass}, {0.29, Verdict::fail}}) {
        Operator user(Kind::jitter, {.jitter_mm = limit});
        user.press({104, 60});
        for (int frame = 0; !user.test.finished(); ++frame)
            user.press({frame % 2 ? 100.3 : 99.7, 60});
        EXPECT_NEAR(user.figure("widest_pair_mm"), 0.6, 1e-9);
        EXPECT_EQ(user.verdict(), verdict);
    }
}

TEST(JitterTest, AFingerThatSendsNothingMoreIsSteady) {
    Operator user(Kind::jitter, {.jitter_mm = 0.1});
    user.press({100, 60});
    user.wait(2.1);
    EXPECT_EQ(user.verdict(), Verdict::pass);
}

TEST(GhostTest, AllowsTimeToLetGo) {
    Operator user(Kind::ghost, {}, {{1, 0.5, 0.5}});
    user.wait(1);
    user.report({});
    user.wait(10.9);
    EXPECT_FALSE(user.test.finished());
    user.wait(0.2);
    EXPECT_EQ(user.verdict(), Verdict::pass);
}

TEST(GhostTest, ReportsBriefAndStuckTouches) {
    Operator user(Kind::ghost, {}, {{1, 0.5, 0.5}});
    user.wait(5);
    user.report({{1, 0.5, 0.5}, {2, 0.1, 0.1}});
    user.report({{1, 0.5, 0.5}});
    user.wait(10);
    EXPECT_EQ(user.figure("ghost_touches"), 2);
    EXPECT_THAT(user.test.result().findings.at(0).text, HasSubstr("never released"));
}

TEST(GhostTest, CutShortItCannotPass) {
    Operator user(Kind::ghost);
    user.wait(5);
    user.test.end(TouchEnding::completed);
    EXPECT_EQ(user.verdict(), Verdict::none);
}

TEST(FingersTest, NeedsAllOfThemAtOnce) {
    for (const auto& [fingers, verdict] : {std::pair{10, Verdict::pass}, {9, Verdict::fail}}) {
        Operator user(Kind::fingers, {.fingers = 10});
        user.put_down(fingers);
        user.report({});
        user.wait(5.1);
        EXPECT_EQ(user.test.result().max_simultaneous, fingers);
        EXPECT_EQ(user.verdict(), verdict);
    }
}

TEST(FingersTest, AMissingReleaseFails) {
    Operator user(Kind::fingers, {.fingers = 2});
    user.put_down(2);
    user.report({{1, 0.15, 0.5}});
    user.wait(20.1);
    EXPECT_TRUE(user.test.result().has(TouchFault::ghost));
}

TEST(RateTest, IsJudgedAgainstTheGivenLimit) {
    for (const auto& [limit, verdict] : {std::pair{99.0, Verdict::pass}, {101.0, Verdict::fail}}) {
        Operator user(Kind::rate, {.rate_hz = limit});
        user.drag({{1, 50}, {210, 50}});
        EXPECT_NEAR(user.figure("report_rate_hz"), 100, 1e-3);
        EXPECT_EQ(user.verdict(), verdict);
    }
}

TEST(WayOut, ARestingFingerLeavesWithNoVerdict) {
    for (const Kind kind : {Kind::draw, Kind::axes, Kind::lines, Kind::coverage, Kind::accuracy,
                            Kind::fingers, Kind::rate}) {
        Operator user(kind, {.fingers = 10});
        user.press({30, 30});
        user.wait(2.9);
        EXPECT_FALSE(user.test.finished());
        user.wait(0.2);
        EXPECT_EQ(user.test.result().ending, TouchEnding::aborted);
        EXPECT_EQ(user.verdict(), Verdict::none);
    }
}

TEST(WayOut, ADeadSensorFailsAndStopsTheSeries) {
    for (const Kind kind : {Kind::axes, Kind::lines, Kind::coverage, Kind::accuracy, Kind::jitter,
                            Kind::fingers, Kind::rate}) {
        TouchOptions options;
        Operator user(kind);
        user.wait(20);
        EXPECT_EQ(user.test.result().ending, TouchEnding::timed_out);
        EXPECT_TRUE(user.test.result().has(TouchFault::no_reaction));
        EXPECT_FALSE(carry_on_after(user.test.result(), options));
    }
}

TEST(WayOut, EndlessGhostsCannotHoldATestOpen) {
    Operator user(Kind::draw);
    for (int second = 0; second < 330; ++second) {
        user.press({30, 30});
        user.lift();
        user.wait(1);
    }
    EXPECT_EQ(user.test.result().ending, TouchEnding::timed_out);
}

TEST(WayOut, AFingerLeftFromTheLastTestIsIgnored) {
    Operator user(Kind::axes, {}, {{1, 0.5, 0.5}});
    user.report({{1, 0.51, 0.5}});
    user.wait(4);
    user.report({});
    user.tap_targets(4);
    EXPECT_EQ(user.verdict(), Verdict::pass);
}

TEST(Series, PassesOnlyIfNothingWasLeftUndecided) {
    const TouchResult pass{.verdict = Verdict::pass};
    const TouchResult fail{.verdict = Verdict::fail};
    const TouchResult measured{.only_measures = true};
    const TouchResult undecided{};
    EXPECT_EQ(overall_verdict(std::vector{pass, measured}), Verdict::pass);
    EXPECT_EQ(overall_verdict(std::vector{measured}), Verdict::none);
    EXPECT_EQ(overall_verdict(std::vector{pass, undecided}), Verdict::none);
    EXPECT_EQ(overall_verdict(std::vector{pass, undecided, fail}), Verdict::fail);
}

TEST(Screen, DrawingBitByBitGivesTheWholePictureAndHonestDamage) {
    const Size size{320, 200};
    Operator user(Kind::lines);
    TouchScreen screen(size, area);
    Image glass(size);
    user.on_frame = [&] {
        const Rect damage = screen.update(user.test.scene(), user.test.log(), user.test.leaving());
        copy_rotated(screen.image(), damage, Rotation::none, glass);
    };
    user.draw_lines(1);
    user.drag({area.at(0.5, 0.05), area.at(0.5, 0.6)});
    user.press(area.at(0.8, 0.8));

    TouchScreen fresh(size, area);
    fresh.update(user.test.scene(), user.test.log(), user.test.leaving());
    EXPECT_TRUE(glass == fresh.image());
    EXPECT_NE(glass.at(256, 160), colours::black);
    EXPECT_TRUE(screen.update(user.test.scene(), user.test.log(), user.test.leaving()).empty());
}

} // namespace
} // namespace panelkit
