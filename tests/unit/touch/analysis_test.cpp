// SPDX-License-Identifier: MIT
#include "touch/line.h"
#include "touch/tap.h"

#include <gmock/gmock.h>

#include <cmath>
#include <functional>

namespace panelkit {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Points = std::vector<TouchPoint>;

constexpr double last_digit = 0.001;

TEST(Figures, Accuracy) {
    const Deviation error =
        accuracy(Points{{10, 10}, {40, 10}, {25, 30}, {10, 50}, {40, 50}},
                 Points{{10.3, 10.4}, {39.4, 10.8}, {25, 30}, {9.5, 48.8}, {40.2, 50}});
    EXPECT_NEAR(error.max_mm, 1.300, last_digit);
    EXPECT_NEAR(error.mean_mm, 0.600, last_digit);
    EXPECT_NEAR(error.rms_mm, 0.772, last_digit);
}

TEST(Figures, LinearityAtAnyAngle) {
    const Deviation diagonal =
        linearity(Points{{0, 0}, {10, 10.4}, {20, 19.7}, {30, 30.5}, {40, 39.9}});
    EXPECT_NEAR(diagonal.max_mm, 0.288, last_digit);
    EXPECT_NEAR(diagonal.rms_mm, 0.214, last_digit);
    const Deviation vertical = linearity(Points{{5, 0}, {5.2, 10}, {4.9, 20}, {5.2, 30}, {5, 40}});
    EXPECT_NEAR(vertical.max_mm, 0.160, last_digit);
    EXPECT_NEAR(vertical.rms_mm, 0.120, last_digit);
}

TEST(Figures, Jitter) {
    const Points held{{20, 30}, {20.1, 30}, {19.9, 30.1}, {20, 29.8}, {20.2, 30.1}};
    EXPECT_NEAR(jitter(held).max_mm, 0.204, last_digit);
    EXPECT_NEAR(jitter(held).rms_mm, 0.150, last_digit);
    EXPECT_NEAR(widest_pair_mm(held), 0.361, last_digit);
}

constexpr TouchArea area{200, 100};
const Points corners{{30, 15}, {170, 15}, {30, 85}, {170, 85}};

AxisMap map_number(int bits) {
    return {(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0};
}

Points mapped(Points points, AxisMap map) {
    for (TouchPoint& point : points)
        point = map.apply(point, area);
    return points;
}

TEST(TouchAxes, InversionComesBeforeTheSwapAsInTheKernel) {
    const TouchPoint point = AxisMap{.invert_x = true, .swap = true}.apply({20, 30}, area);
    EXPECT_NEAR(point.x_mm, 60, 1e-9);
    EXPECT_NEAR(point.y_mm, 90, 1e-9);
}

TEST(TouchAxes, AnyMountingUnderAnyFlagsIsMended) {
    for (int mounting = 0; mounting < 8; ++mounting) {
        for (int flags = 0; flags < 8; ++flags) {
            const Points from_chip = mapped(corners, map_number(mounting));
            const AxisFit fit =
                fit_axes(corners, mapped(from_chip, map_number(flags)), area).value();
            const Points mended = mapped(from_chip, map_number(flags).then(fit.correction));
            EXPECT_LT(accuracy(corners, mended).max_mm, 1e-9) << mounting << " " << flags;
            EXPECT_TRUE(fit.to_scale());
        }
    }
}

TEST(TouchAxes, LinesAddAndRemoveFlags) {
    EXPECT_THAT(
        device_tree_lines({.invert_x = true}, {{.invert_x = true, .swap = true}}, {}),
        ElementsAre("/delete-property/ touchscreen-inverted-x;", "touchscreen-swapped-x-y;"));
    EXPECT_EQ(overlay_line({.swap = true}, {.invert_x = true}),
              "dtparam=invx=off,invy=on,swapxy=on");
}

TEST(TouchAxes, ARangeThatIsTooLargeGivesTheTrueSize) {
    // A 1280 by 800 sensor, mounted swapped, whose driver claims 4096 each way.
    Points reports;
    for (const TouchPoint& corner : corners)
        reports.push_back(area.at(corner.y_mm / 100 * 1280 / 4096, corner.x_mm / 200 * 800 / 4096));
    const AxisFit fit = fit_axes(corners, reports, area).value();
    EXPECT_THAT(device_tree_lines({}, fit, {.x = {0, 4095}, .y = {0, 4095}}),
                ElementsAre("touchscreen-swapped-x-y;", HasSubstr("touchscreen-size-x = <1280>;"),
                            HasSubstr("touchscreen-size-y = <800>;")));
}

TEST(TouchAxes, CarelessTapsFitButTapsOutOfOrderDoNot) {
    const auto careless = fit_axes(corners, Points{{35, 12}, {166, 19}, {26, 88}, {174, 81}}, area);
    EXPECT_EQ(careless.value().correction, AxisMap{});
    EXPECT_TRUE(careless.value().to_scale());
    EXPECT_FALSE(fit_axes(corners, Points{corners[0], corners[1], corners[3], corners[2]}, area));
    EXPECT_FALSE(fit_axes(corners, Points(4, TouchPoint{50, 50}), area));
}

TEST(TouchAxes, AResultTurnsOntoTheGlassAsPixelsDo) {
    for (const Rotation rotation :
         {Rotation::none, Rotation::quarter, Rotation::half, Rotation::three_quarters}) {
        const TouchResult glass = to_glass({.area = area, .targets = {{20.5, 30.5}}}, rotation);
        const Point pixel = rotated(Point{20, 30}, Size{200, 100}, rotation);
        EXPECT_NEAR(glass.targets[0].x_mm, pixel.x + 0.5, 1e-9);
        EXPECT_NEAR(glass.targets[0].y_mm, pixel.y + 0.5, 1e-9);
        EXPECT_EQ(glass.area.width_mm, rotated(Size{200, 100}, rotation).width);
    }
}

constexpr TouchSpan guide{{10, 50}, {190, 50}};

Stroke along_guide(double from_x, double to_x, double step_mm = 1,
                   const std::function<double(double)>& offset_mm = {}) {
    Stroke stroke;
    for (int index = 0; from_x + index * step_mm <= to_x; ++index) {
        const double x = from_x + index * step_mm;
        stroke.points.push_back({x, 50 + (offset_mm ? offset_mm(x) : 0)});
    }
    return stroke;
}

std::vector<TouchFault> faults_of(const std::vector<Stroke>& strokes,
                                  const TouchOptions& options = {}) {
    std::vector<TouchFault> faults;
    for (const TouchFinding& finding : analyse_line(guide, strokes, options).findings)
        faults.push_back(finding.fault);
    return faults;
}

Stroke with_hole(Stroke stroke, double from_x, double to_x) {
    std::erase_if(stroke.points, [&](TouchPoint p) { return p.x_mm > from_x && p.x_mm < to_x; });
    return stroke;
}

TEST(Line, AFreeHandPasses) {
    Stroke stroke =
        along_guide(14, 186, 1, [](double x) { return 2 + x / 100 + std::sin(x / 15); });
    EXPECT_THAT(faults_of({stroke}), IsEmpty());
    std::ranges::reverse(stroke.points);
    EXPECT_THAT(faults_of({along_guide(10, 10), stroke}), IsEmpty());
}

TEST(Line, AnyBreakOpensItAndIsLocated) {
    const LineAnalysis line =
        analyse_line(guide, std::vector{along_guide(10, 99), along_guide(101, 190)}, {});
    ASSERT_EQ(line.findings.size(), 1U);
    EXPECT_EQ(line.findings[0].text, "open for 2.0 mm");
    EXPECT_NEAR(line.findings[0].place.value().x_mm, 100, 1e-9);
}

TEST(Line, AJumpOpensItOnlyAboveTheLimit) {
    EXPECT_THAT(faults_of({with_hole(along_guide(10, 190), 100, 105)}), IsEmpty());
    EXPECT_THAT(faults_of({with_hole(along_guide(10, 190), 100, 106)}),
                ElementsAre(TouchFault::open));
}

TEST(Line, AQuickFingerIsNoJumpButTwoPointsAreNoLine) {
    EXPECT_THAT(faults_of({along_guide(10, 190, 9)}), IsEmpty());
    EXPECT_THAT(faults_of({along_guide(10, 190, 180)}), ElementsAre(TouchFault::open));
}

TEST(Line, ADeadEdgeOpensIt) {
    EXPECT_THAT(faults_of({along_guide(18, 182)}), IsEmpty());
    EXPECT_THAT(faults_of({along_guide(19, 190)}), ElementsAre(TouchFault::open));
    EXPECT_THAT(faults_of({along_guide(10, 181)}), ElementsAre(TouchFault::open));
}

TEST(Line, ABulgeIsBentAndNotUnsteady) {
    const auto bulge = [](double height_mm) {
        return along_guide(10, 190, 1, [=](double x) {
            return height_mm * std::exp(-std::pow((x - 100) / 15, 2));
        });
    };
    EXPECT_THAT(faults_of({bulge(3.5)}), IsEmpty());
    EXPECT_THAT(faults_of({bulge(4)}), ElementsAre(TouchFault::bent));
    EXPECT_THAT(faults_of({bulge(4)}, {.bent_mm = 4}), IsEmpty());
}

TEST(Line, AZigzagIsUnsteadyAndNotBent) {
    const auto zigzag = [](double height_mm) {
        return along_guide(
            10, 190, 1, [=](double x) { return static_cast<int>(x) % 2 ? height_mm : -height_mm; });
    };
    EXPECT_THAT(faults_of({zigzag(0.8)}), IsEmpty());
    EXPECT_THAT(faults_of({zigzag(1.1)}), ElementsAre(TouchFault::unsteady));
}

TEST(Line, NothingOrSomethingElsewhereFails) {
    EXPECT_THAT(faults_of({}), ElementsAre(TouchFault::no_reaction));
    EXPECT_THAT(faults_of({along_guide(10, 190, 1, [](double) { return 20; })}),
                ElementsAre(TouchFault::misplaced));
}

TEST(Tap, IsOneFingerThatStaysInPlace) {
    TapDetector taps;
    EXPECT_FALSE(taps.feed({1, {{0, 0.5, 0.25}}}));
    EXPECT_DOUBLE_EQ(taps.held_s(1.5), 0.5);
    EXPECT_EQ(taps.feed({2, {}}).value().pixel({200, 100}), (Point{100, 25}));

    EXPECT_FALSE(taps.feed({3, {{1, 0.5, 0.5}}}));
    EXPECT_FALSE(taps.feed({4, {{1, 0.6, 0.5}}}));
    EXPECT_EQ(taps.held_s(9), 0);
    EXPECT_FALSE(taps.feed({5, {}}));

    EXPECT_FALSE(taps.feed({6, {{2, 0.5, 0.5}, {3, 0.1, 0.1}}}));
    EXPECT_FALSE(taps.feed({7, {{2, 0.5, 0.5}}}));
    EXPECT_FALSE(taps.feed({8, {}}));
}

} // namespace
} // namespace panelkit
