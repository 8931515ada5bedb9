// SPDX-License-Identifier: MIT
#include "touch/line.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace panelkit {
namespace {

/// A finger that follows the guide at all stays closer to it than this.
constexpr double off_guide_mm = 10;
/// The course of a line is its mean over this distance to either side.
constexpr double course_reach_mm = 5;

/// A stretch of the guide, as distances from its start.
struct Stretch {
    double from_mm = 0;
    double to_mm = 0;
};

/// Whether the step to point `index` is a hole in the line and not just a quick finger.
bool is_jump(const std::vector<double>& along, std::size_t index, double open_mm) {
    constexpr std::size_t neighbours = 5;
    constexpr double times_usual_step = 3;
    constexpr double times_open_is_always_a_jump = 4;

    const double step = std::abs(along[index] - along[index - 1]);
    if (step <= open_mm)
        return false;
    std::vector<double> nearby;
    for (std::size_t other = std::max(index, neighbours + 1) - neighbours;
         other < std::min(along.size(), index + neighbours + 1); ++other)
        if (other != index)
            nearby.push_back(std::abs(along[other] - along[other - 1]));
    std::ranges::sort(nearby);
    return nearby.empty() || step > times_usual_step * nearby[nearby.size() / 2] ||
           step > times_open_is_always_a_jump * open_mm;
}

std::vector<Stretch> drawn_stretches(const LineFrame& axis, std::span<const Stroke> strokes,
                                     double open_mm) {
    std::vector<Stretch> stretches;
    for (const Stroke& stroke : strokes) {
        std::vector<double> along;
        for (const TouchPoint& point : stroke.points)
            along.push_back(axis.along_mm(point));
        for (std::size_t index = 0; index < along.size(); ++index) {
            if (index == 0 || is_jump(along, index, open_mm))
                stretches.push_back({along[index], along[index]});
            stretches.back().from_mm = std::min(stretches.back().from_mm, along[index]);
            stretches.back().to_mm = std::max(stretches.back().to_mm, along[index]);
        }
    }
    std::ranges::sort(stretches, {}, &Stretch::from_mm);
    return stretches;
}

std::vector<TouchFinding> find_gaps(const TouchSpan& guide, std::span<const Stroke> strokes,
                                    double open_mm) {
    const LineFrame axis = line_through(guide);
    const double length = distance_mm(guide.from, guide.to);
    const double margin = end_tolerance_mm(guide);

    std::vector<Stretch> stretches = drawn_stretches(axis, strokes, open_mm);
    stretches.push_back({length, length});
    std::vector<TouchFinding> gaps;
    double reached = 0;
    for (const Stretch& stretch : stretches) {
        const double resumes = std::min(stretch.from_mm, length);
        if (resumes > reached && resumes > margin && reached < length - margin)
            gaps.push_back({TouchFault::open, fmt::format("open for {:.1f} mm", resumes - reached),
                            axis.at((reached + resumes) / 2)});
        reached = std::max(reached, stretch.to_mm);
    }
    return gaps;
}

/// Splits the distance from the fitted line into a slow part, the bend, and a fast one.
void judge_shape(std::vector<TouchPoint> points, const TouchOptions& options,
                 LineAnalysis& analysis) {
    const LineFrame line = fit_line(points);
    std::ranges::sort(points, {}, [&](TouchPoint point) { return line.along_mm(point); });
    std::vector<double> along;
    std::vector<double> sum_across{0};
    for (const TouchPoint& point : points) {
        along.push_back(line.along_mm(point));
        sum_across.push_back(sum_across.back() + line.across_mm(point));
    }

    TouchPoint most_bent;
    TouchPoint least_steady;
    for (std::size_t index = 1; index + 1 < points.size(); ++index) {
        const auto here = along.begin() + index;
        const auto first = std::lower_bound(along.begin(), here - 1, *here - course_reach_mm);
        const auto last = std::upper_bound(here + 2, along.end(), *here + course_reach_mm);
        const double course =
            (sum_across[last - along.begin()] - sum_across[first - along.begin()]) / (last - first);
        const double wobble = std::abs(line.across_mm(points[index]) - course);
        if (std::abs(course) > analysis.bend_mm) {
            analysis.bend_mm = std::abs(course);
            most_bent = points[index];
        }
        if (wobble > analysis.unsteadiness_mm) {
            analysis.unsteadiness_mm = wobble;
            least_steady = points[index];
        }
    }
    analysis.linearity_mm = linearity(points).max_mm;
    if (analysis.bend_mm > options.bent_mm)
        analysis.findings.push_back(
            {TouchFault::bent, fmt::format("bent by {:.1f} mm", analysis.bend_mm), most_bent});
    if (analysis.unsteadiness_mm > options.unsteady_mm)
        analysis.findings.push_back({TouchFault::unsteady,
                                     fmt::format("unsteady by {:.1f} mm", analysis.unsteadiness_mm),
                                     least_steady});
}

} // namespace

double end_tolerance_mm(const TouchSpan& guide) {
    return std::min(8.0, 0.15 * distance_mm(guide.from, guide.to));
}

bool reaches_both_ends(const TouchSpan& guide, std::span<const Stroke> strokes) {
    const LineFrame axis = line_through(guide);
    const double margin = end_tolerance_mm(guide);
    const double length = distance_mm(guide.from, guide.to);
    bool start = false;
    bool end = false;
    for (const Stroke& stroke : strokes) {
        for (const TouchPoint& point : stroke.points) {
            start |= axis.along_mm(point) <= margin;
            end |= axis.along_mm(point) >= length - margin;
        }
    }
    return start && end;
}

LineAnalysis analyse_line(const TouchSpan& guide, std::span<const Stroke> strokes,
                          const TouchOptions& options) {
    const LineFrame axis = line_through(guide);
    const double length = distance_mm(guide.from, guide.to);
    const double margin = end_tolerance_mm(guide);
    if (strokes.empty())
        return {{{TouchFault::no_reaction, "no reaction", axis.at(length / 2)}}};

    // A finger rolls as it lands and lifts, so the ends say nothing of the line's shape.
    std::vector<TouchPoint> inner;
    TouchPoint farthest = guide.from;
    for (const Stroke& stroke : strokes) {
        for (const TouchPoint& point : stroke.points) {
            if (std::abs(axis.across_mm(point)) > std::abs(axis.across_mm(farthest)))
                farthest = point;
            if (axis.along_mm(point) > margin && axis.along_mm(point) < length - margin)
                inner.push_back(point);
        }
    }
    if (const double off = std::abs(axis.across_mm(farthest)); off > off_guide_mm + options.bent_mm)
        return {{{TouchFault::misplaced, fmt::format("{:.1f} mm off the guide", off), farthest}}};

    LineAnalysis analysis{find_gaps(guide, strokes, options.open_mm)};
    judge_shape(std::move(inner), options, analysis);
    return analysis;
}

} // namespace panelkit
