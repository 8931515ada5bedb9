// SPDX-License-Identifier: MIT
#include "report/charts.h"

#include <algorithm>
#include <cmath>

namespace panelkit::report {
namespace {

constexpr double left_margin = 34;
constexpr double top_margin = 18;

/// A step of 1, 2 or 5 times a power of ten that divides `span` into eight parts or fewer.
int grid_step(int span) {
    for (int power = 1;; power *= 10)
        for (const int step : {1, 2, 5})
            if (step * power * 8 >= span)
                return step * power;
}

Html grid_line(double x1, double y1, double x2, double y2) {
    return Html::fill("<path class='grid' d='M{:.1f} {:.1f}L{:.1f} {:.1f}'/>", x1, y1, x2, y2);
}

Html text_at(double x, double y, const char* anchor, const std::string& text) {
    return Html::fill("<text x='{:.1f}' y='{:.1f}' text-anchor='{}'>{}</text>", x, y, anchor, text);
}

Html figure(bool wide, double width, double height, const Html& drawing,
            const std::string& caption) {
    return Html::fill("<figure class='{}'><svg viewBox='0 0 {:.0f} {:.0f}' role='img' "
                      "aria-label='{}'>\n{}</svg><figcaption>{}</figcaption></figure>\n",
                      wide ? "wide" : "tall", width, height, caption, drawing, caption);
}

/// The active area to scale, with its pixels numbered along the edges.
class GlassChart {
public:
    explicit GlassChart(const Profile& profile)
        : profile_(profile), wide_(profile.width_mm() > profile.height_mm()),
          width_(wide_ ? 420 : 200), height_(width_ * profile.height_mm() / profile.width_mm()) {
        drawing_ = Html::fill("<rect class='glass' x='{}' y='{}' width='{}' height='{:.1f}'/>",
                              left_margin, top_margin, width_, height_);
        const int step = grid_step(std::max(profile.width_px, profile.height_px));
        for (int at = 0; at < profile.width_px; at += step) {
            if (at > 0)
                drawing_ += grid_line(x(at), top_margin, x(at), top_margin + height_);
            drawing_ += text_at(x(at), top_margin - 6, "middle", std::to_string(at));
        }
        for (int at = step; at < profile.height_px; at += step) {
            drawing_ += grid_line(left_margin, y(at), left_margin + width_, y(at));
            drawing_ += text_at(left_margin - 5, y(at) + 4, "end", std::to_string(at));
        }
    }

    void add_path(const char* style, const inspection::Trace& trace) {
        std::string points;
        for (const Point point : trace)
            points += fmt::format("{:.1f},{:.1f} ", x(point.x), y(point.y));
        drawing_ += Html::fill("<polyline class='{}' points='{}'/>\n", style, points);
    }

    void add_finger(Point point, double radius) {
        drawing_ += Html::fill("<circle class='finger' cx='{:.1f}' cy='{:.1f}' r='{}'/>",
                               x(point.x), y(point.y), radius);
    }

    /// Connected dots would print their numbers on top of each other, so near marks share a label.
    void add_marks(const std::vector<MapMark>& marks) {
        std::vector<MapMark> labels;
        for (const auto& mark : marks) {
            add_symbol(mark);
            const auto near = std::ranges::find_if(labels, [&](const MapMark& other) {
                return std::abs(x(other.position.x) - x(mark.position.x)) < 16 &&
                       std::abs(y(other.position.y) - y(mark.position.y)) < 11;
            });
            if (near == labels.end())
                labels.push_back(mark);
            else if (!mark.label.empty() && !near->label.ends_with("…"))
                near->label += near->label.size() < 10 ? ", " + mark.label : "…";
        }
        for (const auto& label : labels) {
            const bool leftwards = label.position.x > profile_.width_px * 3 / 4;
            if (!label.label.empty())
                drawing_ += Html::fill(
                    "<text class='label {}' x='{:.1f}' y='{:.1f}' text-anchor='{}'>{}</text>\n",
                    to_string(label.verdict), x(label.position.x) + (leftwards ? -9 : 9),
                    y(label.position.y) + 4, leftwards ? "end" : "start", label.label);
        }
    }

    [[nodiscard]] Html finish(const std::string& caption) const {
        return figure(wide_, left_margin + width_ + 8, top_margin + height_ + 8, drawing_, caption);
    }

private:
    [[nodiscard]] double x(int pixel) const {
        return left_margin + (pixel + 0.5) * width_ / profile_.width_px;
    }
    [[nodiscard]] double y(int pixel) const {
        return top_margin + (pixel + 0.5) * height_ / profile_.height_px;
    }

    void add_symbol(const MapMark& mark) {
        const char* outline = mark.shape == Shape::dot     ? "m-3-3h6v6h-6z"
                              : mark.shape == Shape::round ? "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"
                              : mark.shape == Shape::line  ? "m-5 4l10-8"
                                                           : "m-5-5l10 10m0-10l-10 10";
        drawing_ +=
            Html::fill("<path class='mark {}' d='M{:.1f} {:.1f}{}'/>", to_string(mark.verdict),
                       x(mark.position.x), y(mark.position.y), outline);
    }

    const Profile& profile_;
    bool wide_;
    double width_;
    double height_;
    Html drawing_;
};

} // namespace

Html defect_map(const Profile& profile, const std::vector<MapMark>& marks) {
    GlassChart chart(profile);
    chart.add_marks(marks);
    return chart.finish(fmt::format("The glass in pixels, {:.1f} × {:.1f} mm. □ dot, ○ spot, "
                                    "∕ line, × other; red where a limit is broken.",
                                    profile.width_mm(), profile.height_mm()));
}

Html touch_map(const Profile& profile, const inspection::TouchEvidence& evidence,
               const std::vector<MapMark>& faults, const std::string& caption) {
    GlassChart chart(profile);
    for (const auto& guide : evidence.guides)
        chart.add_path("guide", guide);
    for (const auto& stroke : evidence.strokes) {
        if (stroke.empty())
            continue;
        chart.add_path("trace", stroke);
        chart.add_finger(stroke.front(), evidence.guides.empty() ? 9 : 2);
        if (!evidence.guides.empty())
            chart.add_finger(stroke.back(), 2);
    }
    chart.add_marks(faults);
    return chart.finish(caption);
}

Html spectrum_chart(const std::vector<inspection::SpectrumLine>& spectrum, const Limit& limit) {
    constexpr double width = 420;
    constexpr double height = 170;
    constexpr int highest_hz = 60;
    constexpr int lowest_db = -80;
    const auto x = [](double hz) {
        return left_margin + std::clamp(hz / highest_hz, 0.0, 1.0) * width;
    };
    const auto y = [](double db) {
        return top_margin + std::clamp(db / lowest_db, 0.0, 1.0) * height;
    };

    Html drawing;
    for (int hz = 0; hz <= highest_hz; hz += 10) {
        drawing += grid_line(x(hz), y(0), x(hz), y(lowest_db));
        drawing += text_at(x(hz), y(lowest_db) + 14, "middle",
                           fmt::format("{}{}", hz, hz == highest_hz ? " Hz" : ""));
    }
    for (int db = 0; db >= lowest_db; db -= 20) {
        drawing += grid_line(x(0), y(db), x(highest_hz), y(db));
        drawing +=
            text_at(left_margin - 5, y(db) + 4, "end", db == 0 ? "0 dB" : std::to_string(db));
    }
    if (const auto most_db = limit.range.max) {
        drawing += Html::fill("<path class='limit' d='M{} {:.1f}h{}'/>", x(0), y(*most_db), width);
        drawing += text_at(x(highest_hz) - 4, y(*most_db) - 4, "end",
                           fmt::format("limit {:g} dB", *most_db));
    }
    std::string points;
    for (const auto& line : spectrum)
        points += fmt::format("{:.1f},{:.1f} ", x(line.frequency_hz), y(line.weighted_db));
    drawing += Html::fill("<polyline class='trace' points='{}'/>\n", points);
    const auto peak = std::ranges::max(spectrum, {}, &inspection::SpectrumLine::weighted_db);
    return figure(true, left_margin + width + 22, top_margin + height + 20, drawing,
                  fmt::format("Flicker by frequency, weighted for the eye, on the JEITA scale. The "
                              "highest line is {:.1f} dB at {:.1f} Hz.",
                              peak.weighted_db, peak.frequency_hz));
}

Html gauge(const Limit& limit, double value) {
    if (!limit.range.bounded())
        return {};
    double low = value;
    double high = value;
    for (const auto& end : {limit.range.min, limit.range.max, limit.typical}) {
        low = std::min(low, end.value_or(value));
        high = std::max(high, end.value_or(value));
    }
    const double padding = std::max({(high - low) / 4, std::abs(high) / 20, 1e-6});
    const auto x = [&](double at) {
        return 120 * (at - low + padding) / (high - low + 2 * padding);
    };
    const double from = limit.range.min ? x(*limit.range.min) : 0;
    const double to = limit.range.max ? x(*limit.range.max) : 120;
    return Html::fill("<svg class='gauge' viewBox='0 0 120 12' aria-hidden='true'>"
                      "<rect y='3' width='120' height='6' fill='#e4e7eb'/>"
                      "<rect x='{:.1f}' y='3' width='{:.1f}' height='6' fill='#a9d8b8'/>"
                      "<circle class='solid {}' cx='{:.1f}' cy='6' r='4.5'/></svg>",
                      from, to - from, to_string(limit.judge(value)), x(value));
}

} // namespace panelkit::report
