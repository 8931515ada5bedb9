// SPDX-License-Identifier: MIT
#include "touch/screen.h"

#include "pattern/draw.h"
#include "pattern/text.h"
#include "touch/tap.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace panelkit {
namespace {

// All are light enough to come out white on a 1-bit panel.
constexpr std::array<Colour, 10> finger_colours = {0x40e070, 0x50c8ff, 0xffe040, 0xff90d0,
                                                   0xffa040, 0xb8a0ff, 0x40ffe0, 0xc0ff60,
                                                   0xffc0b0, 0xe0e0e0};
constexpr Colour guide_colour = grey(140);
constexpr Colour cell_colour = 0x183870;

Colour colour_of(std::size_t stroke_index) {
    return finger_colours[stroke_index % finger_colours.size()];
}

/// Draws in millimetres, with marks and text in proportion to the picture.
class Canvas {
public:
    Canvas(Image& image, TouchArea area)
        : image_(image), area_(area),
          unit_(std::max(6, std::min(image.width(), image.height()) / 40)) {}

    void cells(const std::vector<TouchSpan>& spans, Colour colour) {
        for (const TouchSpan& span : spans) {
            const Rect cell = bounding_box(dot(span.from), dot(span.to)).inset(1);
            fill_rect(image_, cell, colour);
            draw_rect(image_, cell, guide_colour);
        }
    }

    void guides(const std::vector<TouchSpan>& spans) {
        for (const TouchSpan& span : spans) {
            draw_line(image_, pixel(span.from), pixel(span.to), guide_colour, thickness());
            for (const TouchPoint& end : {span.from, span.to})
                draw_circle(image_, pixel(end), 3 * unit_ / 2, colours::white, thickness());
        }
    }

    void targets(const std::vector<TouchPoint>& points) {
        for (const TouchPoint& point : points) {
            draw_cross(image_, pixel(point), 3 * unit_, colours::white);
            draw_circle(image_, pixel(point), 2 * unit_, colours::white, thickness());
        }
    }

    /// Each report is a dot on a thin line, so that a jump shows as one.
    Rect trail(const Stroke& stroke, std::size_t first_point, Colour colour) {
        Rect changed;
        for (std::size_t index = first_point; index < stroke.points.size(); ++index) {
            const Point here = pixel(stroke.points[index]);
            const Point before = pixel(stroke.points[std::max<std::size_t>(index, 1) - 1]);
            changed = bounding_box(changed, draw_line(image_, before, here, colour));
            changed = bounding_box(changed, fill_circle(image_, here, thickness(), colour));
        }
        return changed;
    }

    Rect ring(TouchPoint point, Colour colour) {
        return draw_circle(image_, pixel(point), 3 * unit_, colour, thickness());
    }

    /// One line, centred on a fraction of the height.
    Rect label(double y_fraction, std::string_view text, double size_units, Colour colour) {
        const int size_px = static_cast<int>(size_units * unit_);
        const Rect box{unit_, static_cast<int>(y_fraction * image_.height()) - size_px,
                       image_.width() - 2 * unit_, 2 * size_px};
        return draw_label(image_, box, text, {.size_px = size_px, .colour = colour});
    }

    Rect progress(double y_fraction, double done) {
        const Rect bar{image_.width() / 4, static_cast<int>(y_fraction * image_.height()),
                       image_.width() / 2, unit_};
        fill_rect(image_, {bar.x, bar.y, static_cast<int>(bar.width * done), bar.height},
                  colours::yellow);
        return draw_rect(image_, bar, colours::yellow);
    }

private:
    [[nodiscard]] Point pixel(TouchPoint point) const {
        return Tap{point.x_mm / area_.width_mm, point.y_mm / area_.height_mm}.pixel(image_.size());
    }
    [[nodiscard]] Rect dot(TouchPoint point) const {
        return {pixel(point).x, pixel(point).y, 1, 1};
    }
    [[nodiscard]] int thickness() const { return std::max(1, unit_ / 6); }

    Image& image_;
    TouchArea area_;
    int unit_;
};

void draw_step(Image& image, TouchArea area, const TouchScene& scene) {
    fill_rect(image, image.bounds(), colours::black);
    Canvas canvas(image, area);
    canvas.cells(scene.cells, cell_colour);
    canvas.guides(scene.guides);
    canvas.targets(scene.targets);
    canvas.label(0.3, scene.prompt, 2.2, colours::white);
    if (scene.can_be_left)
        canvas.label(0.7, fmt::format("To leave, rest one finger for {} s", hold_to_quit_s), 1.7,
                     grey(190));
}

} // namespace

Rect TouchScreen::update(const TouchScene& scene, const StrokeLog& log, double leaving) {
    TouchScene step = scene;
    step.status.clear();
    const bool new_step = step != step_;
    if (!new_step && scene.status == status_ && log.frames() == frames_ && leaving == leaving_)
        return {};
    status_ = scene.status;
    frames_ = log.frames();
    leaving_ = leaving;

    Rect changed = overlay_;
    if (new_step) {
        draw_step(backdrop_, area_, step);
        step_ = std::move(step);
        points_drawn_.clear();
        changed = image_.bounds();
    }
    changed = bounding_box(changed, extend_trails(log, scene.first_stroke));
    changed = intersection(changed, image_.bounds());
    copy_rotated(backdrop_, changed, Rotation::none, image_);
    overlay_ = draw_overlay(scene, log, leaving);
    return intersection(bounding_box(changed, overlay_), image_.bounds());
}

Rect TouchScreen::extend_trails(const StrokeLog& log, std::size_t first_stroke) {
    Canvas canvas(backdrop_, area_);
    Rect changed;
    points_drawn_.resize(log.strokes().size());
    for (std::size_t index = first_stroke; index < log.strokes().size(); ++index) {
        const Stroke& stroke = log.strokes()[index];
        changed =
            bounding_box(changed, canvas.trail(stroke, points_drawn_[index], colour_of(index)));
        points_drawn_[index] = stroke.points.size();
    }
    return changed;
}

Rect TouchScreen::draw_overlay(const TouchScene& scene, const StrokeLog& log, double leaving) {
    constexpr double longer_than_a_tap = 0.25;

    Canvas canvas(image_, area_);
    Rect drawn;
    if (!scene.status.empty())
        drawn = canvas.label(0.39, scene.status, 2.2, colours::yellow);
    for (const std::size_t index : log.down())
        drawn =
            bounding_box(drawn, canvas.ring(log.strokes()[index].points.back(), colour_of(index)));
    if (leaving > longer_than_a_tap)
        drawn = bounding_box(drawn, canvas.progress(0.75, std::min(1.0, leaving)));
    return drawn;
}

Image draw_result(const TouchResult& result, Size size) {
    Image image(size);
    Canvas canvas(image, result.area);
    canvas.cells(result.missed_cells, 0x701818);
    canvas.guides(result.guides);
    canvas.targets(result.targets);
    for (std::size_t index = 0; index < result.strokes.size(); ++index)
        canvas.trail(result.strokes[index], 0, colour_of(index));
    for (const TouchFinding& finding : result.findings)
        if (finding.place)
            canvas.ring(*finding.place, 0xff6060);
    if (result.verdict != Verdict::none)
        canvas.label(0.3, fmt::format("{}: {}", to_string(result.kind), to_string(result.verdict)),
                     3, result.verdict == Verdict::pass ? 0x40e070 : 0xff6060);
    return image;
}

} // namespace panelkit
