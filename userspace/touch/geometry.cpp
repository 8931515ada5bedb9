// SPDX-License-Identifier: MIT
#include "touch/geometry.h"

#include <algorithm>
#include <cmath>

namespace panelkit {
namespace {

template <typename DistanceOfIndex>
Deviation summarise(std::size_t count, DistanceOfIndex distance_of) {
    Deviation deviation;
    double mean_square = 0;
    for (std::size_t index = 0; index < count; ++index) {
        const double distance = distance_of(index);
        deviation.max_mm = std::max(deviation.max_mm, distance);
        deviation.mean_mm += distance / count;
        mean_square += distance * distance / count;
    }
    deviation.rms_mm = std::sqrt(mean_square);
    return deviation;
}

} // namespace

double LineFrame::along_mm(TouchPoint point) const {
    return (point.x_mm - origin.x_mm) * std::cos(angle_rad) +
           (point.y_mm - origin.y_mm) * std::sin(angle_rad);
}

double LineFrame::across_mm(TouchPoint point) const {
    return (point.y_mm - origin.y_mm) * std::cos(angle_rad) -
           (point.x_mm - origin.x_mm) * std::sin(angle_rad);
}

TouchPoint LineFrame::at(double along) const {
    return {origin.x_mm + along * std::cos(angle_rad), origin.y_mm + along * std::sin(angle_rad)};
}

double distance_mm(TouchPoint a, TouchPoint b) {
    return std::hypot(a.x_mm - b.x_mm, a.y_mm - b.y_mm);
}

TouchPoint centroid(std::span<const TouchPoint> points) {
    TouchPoint mean;
    for (const TouchPoint& point : points) {
        mean.x_mm += point.x_mm / points.size();
        mean.y_mm += point.y_mm / points.size();
    }
    return mean;
}

LineFrame line_through(const TouchSpan& span) {
    return {span.from, std::atan2(span.to.y_mm - span.from.y_mm, span.to.x_mm - span.from.x_mm)};
}

LineFrame fit_line(std::span<const TouchPoint> points) {
    const TouchPoint centre = centroid(points);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (const TouchPoint& point : points) {
        const double x = point.x_mm - centre.x_mm;
        const double y = point.y_mm - centre.y_mm;
        xx += x * x;
        xy += x * y;
        yy += y * y;
    }
    return {centre, std::atan2(2 * xy, xx - yy) / 2};
}

Deviation accuracy(std::span<const TouchPoint> targets, std::span<const TouchPoint> reports) {
    return summarise(std::min(targets.size(), reports.size()),
                     [&](std::size_t i) { return distance_mm(targets[i], reports[i]); });
}

Deviation linearity(std::span<const TouchPoint> points) {
    const LineFrame line = fit_line(points);
    return summarise(points.size(),
                     [&](std::size_t i) { return std::abs(line.across_mm(points[i])); });
}

Deviation jitter(std::span<const TouchPoint> points) {
    const TouchPoint centre = centroid(points);
    return summarise(points.size(), [&](std::size_t i) { return distance_mm(centre, points[i]); });
}

double widest_pair_mm(std::span<const TouchPoint> points) {
    double widest = 0;
    for (std::size_t first = 0; first < points.size(); ++first)
        for (const TouchPoint& second : points.subspan(first + 1))
            widest = std::max(widest, distance_mm(points[first], second));
    return widest;
}

} // namespace panelkit
