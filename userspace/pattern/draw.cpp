// SPDX-License-Identifier: MIT
#include "pattern/draw.h"

#include <cmath>
#include <cstdlib>
#include <cwchar>

namespace panelkit {
namespace {

Rect square_around(Point centre, int side) {
    return {centre.x - side / 2, centre.y - side / 2, side, side};
}

} // namespace

int half_chord(int radius, int distance) {
    if (radius < 0 || std::abs(distance) > radius)
        return -1;
    // Half a pixel more avoids a lone pixel at each of the four extremes.
    const double reach = radius + 0.5;
    return static_cast<int>(std::sqrt(reach * reach - static_cast<double>(distance) * distance));
}

Rect fill_rect(Image& image, Rect rect, Colour colour) {
    rect = intersection(rect, image.bounds());
    if (rect.empty())
        return rect;
    // The C library's fill of 32-bit words is tuned to the processor; whole rows make one run.
    static_assert(sizeof(wchar_t) == sizeof(Colour));
    const int rows_in_run = rect.width == image.width() ? rect.height : 1;
    for (int y = rect.y; y < rect.bottom(); y += rows_in_run)
        std::wmemset(reinterpret_cast<wchar_t*>(&image.at(rect.x, y)), static_cast<wchar_t>(colour),
                     static_cast<std::size_t>(rect.width) * rows_in_run);
    return rect;
}

void repeat_rows(Image& image, Rect rect, int period) {
    rect = intersection(rect, image.bounds());
    for (int y = period; y < rect.height; ++y)
        std::copy_n(&image.at(rect.x, rect.y + y % period), rect.width,
                    &image.at(rect.x, rect.y + y));
}

Rect draw_rect(Image& image, Rect rect, Colour colour, int thickness) {
    for (const Rect side : {Rect{rect.x, rect.y, rect.width, thickness},
                            Rect{rect.x, rect.bottom() - thickness, rect.width, thickness},
                            Rect{rect.x, rect.y, thickness, rect.height},
                            Rect{rect.right() - thickness, rect.y, thickness, rect.height}})
        fill_rect(image, intersection(side, rect), colour);
    return intersection(rect, image.bounds());
}

Rect draw_line(Image& image, Point from, Point to, Colour colour, int thickness) {
    const int steps = std::max({std::abs(to.x - from.x), std::abs(to.y - from.y), 1});
    Rect changed;
    for (int step = 0; step <= steps; ++step) {
        const double along = static_cast<double>(step) / steps;
        const Point point{static_cast<int>(std::lround(from.x + along * (to.x - from.x))),
                          static_cast<int>(std::lround(from.y + along * (to.y - from.y)))};
        changed = bounding_box(changed, fill_rect(image, square_around(point, thickness), colour));
    }
    return changed;
}

Rect fill_circle(Image& image, Point centre, int radius, Colour colour) {
    return draw_circle(image, centre, radius, colour, radius + 1);
}

Rect draw_circle(Image& image, Point centre, int radius, Colour colour, int thickness) {
    const Rect bounds = intersection(square_around(centre, 2 * radius + 1), image.bounds());
    for (int y = bounds.y; y < bounds.bottom(); ++y) {
        const int outer = half_chord(radius, y - centre.y);
        const int inner = half_chord(radius - thickness, y - centre.y);
        fill_rect(image, {centre.x - outer, y, outer - inner, 1}, colour);
        fill_rect(image, {centre.x + inner + 1, y, outer - inner, 1}, colour);
    }
    return bounds;
}

Rect draw_cross(Image& image, Point centre, int radius, Colour colour, int thickness) {
    const int length = 2 * radius + 1;
    return bounding_box(
        fill_rect(image, {centre.x - radius, centre.y - thickness / 2, length, thickness}, colour),
        fill_rect(image, {centre.x - thickness / 2, centre.y - radius, thickness, length}, colour));
}

Rect draw_target(Image& image, Point centre, int radius, Colour colour) {
    const int thickness = 1 + 2 * (radius / 48);
    const int reach = radius + std::max(3, radius / 4);
    Rect changed = draw_circle(image, centre, radius, colour, thickness);
    for (const Point way : {Point{1, 0}, Point{-1, 0}, Point{0, 1}, Point{0, -1}})
        changed = bounding_box(
            changed,
            draw_line(image, {centre.x + way.x * radius, centre.y + way.y * radius},
                      {centre.x + way.x * reach, centre.y + way.y * reach}, colour, thickness));
    return changed;
}

Rect draw_image(Image& image, Point top_left, const Image& source) {
    const Rect area =
        intersection({top_left.x, top_left.y, source.width(), source.height()}, image.bounds());
    for (int y = area.y; y < area.bottom(); ++y)
        std::ranges::copy(source.row(y - top_left.y).subspan(area.x - top_left.x, area.width),
                          &image.at(area.x, y));
    return area;
}

Rect draw_ramp(Image& image, Rect rect, Colour full, int steps) {
    const Rect visible = intersection(rect, image.bounds());
    steps = std::max(2, std::min(steps, rect.width));
    for (int x = visible.x; x < visible.right(); ++x) {
        const int step = (x - rect.x) * steps / rect.width;
        image.at(x, visible.y) = mix(colours::black, full, step * 255 / (steps - 1));
    }
    repeat_rows(image, visible, 1);
    return visible;
}

} // namespace panelkit
