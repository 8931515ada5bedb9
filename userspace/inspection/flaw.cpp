// SPDX-License-Identifier: MIT
#include "inspection/flaw.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>

namespace panelkit::inspection {
namespace {

struct Extent {
    double diameter_mm = 0;
    double width_mm = 0;
    double length_mm = 0;
};

/// Every datasheet takes the diameter of an uneven spot as the mean of its two sides.
Extent extent_of(double width_mm, double length_mm) {
    return {(width_mm + length_mm) / 2, width_mm, length_mm};
}

const SizeRow* find_row(const DefectKind& kind, Extent extent) {
    const auto found = std::ranges::find_if(kind.rows, [&](const SizeRow& row) {
        return row.diameter_mm.contains(extent.diameter_mm) &&
               row.width_mm.contains(extent.width_mm) && row.length_mm.contains(extent.length_mm);
    });
    return found == kind.rows.end() ? nullptr : &*found;
}

void classify(const Criteria& criteria, Flaw& flaw, Extent extent) {
    flaw.row = find_row(*flaw.kind, extent);
    const auto& other = flaw.row ? flaw.row->judged_as : flaw.kind->judged_as;
    if (other.empty())
        return;
    flaw.kind = criteria.find_kind(other);
    flaw.row = find_row(*flaw.kind, extent);
    flaw.count = 1;
}

/// A pixel's sub-pixels are separate dots only where the list tells their colours apart.
struct StuckPixel {
    std::set<std::string> colours;
    std::vector<std::size_t> defects;

    [[nodiscard]] int dots() const { return std::max(1, static_cast<int>(colours.size())); }
};
using StuckPixels = std::map<std::pair<int, int>, StuckPixel>;

/// Moves the first pixel, and all that touch it by a side or a corner, out of `stuck`.
Flaw take_connected(const DefectKind& kind, StuckPixels& stuck) {
    Flaw flaw{.kind = &kind, .count = 0};
    const auto take = [&](int x, int y) {
        const auto node = stuck.extract({x, y});
        if (node.empty())
            return;
        flaw.pixels.push_back({x, y});
        flaw.count += node.mapped().dots();
        std::ranges::copy(node.mapped().defects, std::back_inserter(flaw.defects));
    };
    take(stuck.begin()->first.first, stuck.begin()->first.second);
    for (std::size_t next = 0; next < flaw.pixels.size(); ++next) { // NOLINT: the list grows
        const Point from = flaw.pixels[next];
        for (int dy = -1; dy <= 1; ++dy)
            for (int dx = -1; dx <= 1; ++dx)
                take(from.x + dx, from.y + dy);
    }
    return flaw;
}

void add_dots(const Profile& profile, const DefectKind& kind, std::span<const Defect> defects,
              std::vector<Flaw>& flaws) {
    StuckPixels stuck;
    for (std::size_t index = 0; index < defects.size(); ++index) {
        const Defect& defect = defects[index];
        if (defect.kind != kind.id || !defect.position)
            continue;
        auto& pixel = stuck[{defect.position->x, defect.position->y}];
        pixel.defects.push_back(index);
        if (!defect.colour.empty())
            pixel.colours.insert(defect.colour);
    }
    if (!kind.dots.knows_connected_dots() && kind.judged_as.empty()) {
        for (const auto& [at, pixel] : stuck)
            flaws.insert(flaws.end(), pixel.dots(),
                         {&kind, nullptr, 1, {{at.first, at.second}}, pixel.defects});
        return;
    }
    while (!stuck.empty()) {
        Flaw flaw = take_connected(kind, stuck);
        Rect box;
        for (const Point pixel : flaw.pixels)
            box = bounding_box(box, {pixel.x, pixel.y, 1, 1});
        classify(profile.criteria, flaw,
                 extent_of(box.width * profile.pitch_x_mm, box.height * profile.pitch_y_mm));
        flaws.push_back(std::move(flaw));
    }
}

bool same_mark(const Defect& a, const Defect& b) {
    return a.position && a.position == b.position && a.kind == b.kind &&
           a.diameter_mm == b.diameter_mm && a.width_mm == b.width_mm && a.length_mm == b.length_mm;
}

} // namespace

std::vector<Flaw> find_flaws(const Profile& profile, std::span<const Defect> defects) {
    std::vector<Flaw> flaws;
    for (std::size_t index = 0; index < defects.size(); ++index) {
        const Defect& defect = defects[index];
        Flaw flaw{.kind = profile.criteria.find_kind(defect.kind), .defects = {index}};
        if (flaw.kind->shape == Shape::dot)
            continue;
        const auto earlier = std::ranges::find_if(
            flaws, [&](const Flaw& known) { return same_mark(defect, defects[known.defects[0]]); });
        if (earlier != flaws.end()) {
            earlier->defects.push_back(index);
            continue;
        }
        if (defect.position)
            flaw.pixels.push_back(*defect.position);
        Extent extent = extent_of(defect.width_mm.value_or(0), defect.length_mm.value_or(0));
        if (flaw.kind->shape == Shape::round)
            extent.diameter_mm = defect.diameter_mm.value_or(extent.diameter_mm);
        classify(profile.criteria, flaw, extent);
        flaws.push_back(std::move(flaw));
    }
    for (const auto& kind : profile.criteria.kinds)
        if (kind.shape == Shape::dot)
            add_dots(profile, kind, defects, flaws);
    return flaws;
}

double distance_mm(const Profile& profile, const Flaw& a, const Flaw& b) {
    double least_squared = std::numeric_limits<double>::infinity();
    for (const Point from : a.pixels)
        for (const Point to : b.pixels) {
            const double dx = (from.x - to.x) * profile.pitch_x_mm;
            const double dy = (from.y - to.y) * profile.pitch_y_mm;
            least_squared = std::min(least_squared, dx * dx + dy * dy);
        }
    return std::sqrt(least_squared);
}

} // namespace panelkit::inspection
