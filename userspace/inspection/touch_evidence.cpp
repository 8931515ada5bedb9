// SPDX-License-Identifier: MIT
#include "inspection/touch_evidence.h"

#include <fmt/core.h>

#include <algorithm>

namespace panelkit::inspection {
namespace {

std::string kind_for(TouchFault fault) {
    switch (fault) {
    case TouchFault::no_reaction:
        return "touch-dead";
    case TouchFault::open:
    case TouchFault::dead_cells:
        return "touch-open";
    case TouchFault::bent:
    case TouchFault::misplaced:
    case TouchFault::wrong_axes:
        return "touch-bent";
    case TouchFault::too_few_fingers:
        return "touch-points";
    default:
        return "touch-unsteady";
    }
}

Point pixel_at(const Profile& profile, TouchPoint point) {
    const auto pixel = [](double position_px, int size_px) {
        return static_cast<int>(std::clamp(position_px, 0.0, size_px - 1.0));
    };
    return {pixel(point.x_mm / profile.pitch_x_mm, profile.width_px),
            pixel(point.y_mm / profile.pitch_y_mm, profile.height_px)};
}

} // namespace

void record_touch_test(Record& record, const Check& check, const TouchResult& result) {
    const Profile& profile = record.profile;
    const auto earlier = record.touch.find(check.id);
    TouchEvidence evidence{.attempts =
                               earlier == record.touch.end() ? 1 : earlier->second.attempts + 1};
    for (const auto& guide : result.guides)
        evidence.guides.push_back({pixel_at(profile, guide.from), pixel_at(profile, guide.to)});
    for (const auto& stroke : result.strokes) {
        auto& trace = evidence.strokes.emplace_back();
        for (const TouchPoint point : stroke.points)
            if (const Point pixel = pixel_at(profile, point);
                trace.empty() || trace.back() != pixel)
                trace.push_back(pixel);
    }
    evidence.summary =
        check.type == CheckType::touch_fingers
            ? fmt::format("{} of {} fingers at once", result.max_simultaneous, profile.touch_points)
            : fmt::format("{} strokes along {} guides", result.strokes.size(),
                          result.guides.size());
    record.touch[check.id] = std::move(evidence);

    std::erase_if(record.defects, [&](const Defect& defect) { return defect.check == check.id; });
    for (const auto& finding : result.findings) {
        Defect defect{.kind = kind_for(finding.fault), .note = finding.text, .check = check.id};
        if (std::ranges::count(check.finds, defect.kind) == 0)
            defect.kind = check.finds.front();
        if (finding.place)
            defect.position = pixel_at(profile, *finding.place);
        record.defects.push_back(std::move(defect));
    }
}

} // namespace panelkit::inspection
