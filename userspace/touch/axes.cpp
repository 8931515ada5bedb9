// SPDX-License-Identifier: MIT
#include "touch/axes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace panelkit {
namespace {

/// Fractions of the picture, as taps gave them and as they should be, along one axis.
struct AxisSample {
    double target = 0;
    double report = 0;
};

/// The slope of report against target; none if the samples do not lie on one sloping line.
std::optional<double> slope_of(const std::vector<AxisSample>& samples) {
    constexpr double worst_aim = 0.12; // of the picture
    constexpr double least_slope = 0.02;

    AxisSample mean;
    for (const AxisSample& sample : samples) {
        mean.target += sample.target / samples.size();
        mean.report += sample.report / samples.size();
    }
    double covariance = 0;
    double variance = 0;
    for (const AxisSample& sample : samples) {
        covariance += (sample.target - mean.target) * (sample.report - mean.report);
        variance += (sample.target - mean.target) * (sample.target - mean.target);
    }
    if (variance == 0 || std::abs(covariance) < least_slope * variance)
        return std::nullopt;
    const double slope = covariance / variance;
    const bool on_line = std::ranges::all_of(samples, [&](const AxisSample& sample) {
        return std::abs((sample.report - mean.report) / slope - (sample.target - mean.target)) <
               worst_aim;
    });
    return on_line ? std::optional(slope) : std::nullopt;
}

} // namespace

TouchPoint AxisMap::apply(TouchPoint point, TouchArea area) const {
    const double x = invert_x ? 1 - point.x_mm / area.width_mm : point.x_mm / area.width_mm;
    const double y = invert_y ? 1 - point.y_mm / area.height_mm : point.y_mm / area.height_mm;
    return swap ? area.at(y, x) : area.at(x, y);
}

AxisMap AxisMap::then(AxisMap next) const {
    return {.invert_x = invert_x != (swap ? next.invert_y : next.invert_x),
            .invert_y = invert_y != (swap ? next.invert_x : next.invert_y),
            .swap = swap != next.swap};
}

bool AxisFit::to_scale() const {
    constexpr double tolerance = 0.12;
    return std::abs(x_scale - 1) <= tolerance && std::abs(y_scale - 1) <= tolerance;
}

std::optional<AxisFit> fit_axes(std::span<const TouchPoint> targets,
                                std::span<const TouchPoint> reports, TouchArea area) {
    for (const bool swap : {false, true}) {
        std::vector<AxisSample> across;
        std::vector<AxisSample> down;
        for (std::size_t i = 0; i < std::min(targets.size(), reports.size()); ++i) {
            const TouchPoint report = AxisMap{.swap = swap}.apply(reports[i], area);
            across.push_back({targets[i].x_mm / area.width_mm, report.x_mm / area.width_mm});
            down.push_back({targets[i].y_mm / area.height_mm, report.y_mm / area.height_mm});
        }
        const std::optional<double> x_slope = slope_of(across);
        const std::optional<double> y_slope = slope_of(down);
        if (x_slope && y_slope)
            return AxisFit{AxisMap{.swap = swap}.then({*x_slope < 0, *y_slope < 0, false}),
                           std::abs(*x_slope), std::abs(*y_slope)};
    }
    return std::nullopt;
}

std::string describe(AxisMap correction) {
    const std::string mirrored = correction.invert_x && correction.invert_y ? "mirrored both ways"
                                 : correction.invert_x ? "mirrored left to right"
                                 : correction.invert_y ? "mirrored top to bottom"
                                                       : "";
    if (!correction.swap)
        return mirrored.empty() ? "correct" : mirrored;
    return mirrored.empty() ? "swapped" : "swapped and " + mirrored;
}

std::vector<std::string> device_tree_lines(AxisMap present, const AxisFit& fit,
                                           const TouchDescription& device) {
    const AxisMap wanted = present.then(fit.correction);
    std::vector<std::string> lines;
    for (const auto& [property, member] : axis_flags) {
        if (wanted.*member)
            lines.push_back(fmt::format("{};", property));
        else if (present.*member)
            lines.push_back(fmt::format("/delete-property/ {};", property));
    }
    if (fit.to_scale())
        return lines;

    const double across = fit.x_scale * (fit.correction.swap ? device.y : device.x).units();
    const double down = fit.y_scale * (fit.correction.swap ? device.x : device.y).units();
    // The sizes are those of the chip's own axes, before any swap.
    for (const auto& [axis, size] :
         {std::pair('x', wanted.swap ? down : across), std::pair('y', wanted.swap ? across : down)})
        lines.push_back(fmt::format("touchscreen-size-{} = <{:.0f}>; /* estimated from the taps */",
                                    axis, size));
    return lines;
}

std::string overlay_line(AxisMap present, AxisMap correction) {
    const AxisMap wanted = present.then(correction);
    const auto state = [](bool flag) { return flag ? "on" : "off"; };
    return fmt::format("dtparam=invx={},invy={},swapxy={}", state(wanted.invert_x),
                       state(wanted.invert_y), state(wanted.swap));
}

} // namespace panelkit
