// SPDX-License-Identifier: MIT
#include "update/random_client.h"

#include "pattern/draw.h"

namespace panelkit::update {

RandomClient::RandomClient(Size size, unsigned seed) : image_(size), random_(seed) {
    speckle(image_.bounds(), 1 + below(8));
}

/// Small ones are as likely as large ones, and each edge is often the picture's.
Rect RandomClient::random_rect() {
    const auto interval = [&](int extent) {
        const int length = below(3) ? 1 + below(1 + below(extent)) : extent - below(1 + extent / 4);
        const int room = extent - length;
        return Point{std::clamp(below(room * 3 / 2 + 1) - room / 4, 0, room), length};
    };
    const auto [x, width] = interval(image_.width());
    const auto [y, height] = interval(image_.height());
    return {x, y, width, height};
}

void RandomClient::speckle(Rect area, int one_in) {
    for (int y = area.y; y < area.bottom(); ++y)
        for (int x = area.x + below(one_in); x < area.right(); x += 1 + below(2 * one_in - 1))
            image_.at(x, y) = random_colour();
}

Rect RandomClient::start_scroll(bool along_rows) {
    Rect area = random_rect();
    if (below(4))
        area = along_rows ? Rect{0, area.y, image_.width(), area.height}
                          : Rect{area.x, 0, area.width, image_.height()};
    const int step =
        (1 + below(1 + below(along_rows ? area.height : area.width))) * (below(2) ? 1 : -1);
    scroll_area_ = area;
    scroll_step_ = along_rows ? Point{0, step} : Point{step, 0};
    return scroll();
}

Rect RandomClient::scroll() {
    const Image before = image_;
    const Rect area = scroll_area_;
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            const Point from{x + scroll_step_.x, y + scroll_step_.y};
            image_.at(x, y) = area.contains(from) ? before.at(from.x, from.y) : random_colour();
        }
    }
    return area;
}

Rect RandomClient::edit(Edit kind) {
    const Rect area = random_rect();
    switch (kind) {
    case Edit::fill:
        fill_rect(image_, area, random_colour());
        return area;
    case Edit::noise:
        speckle(area, 1);
        return area;
    case Edit::specks:
        speckle(area, 2 + below(1 + below(400)));
        return area;
    case Edit::comb:
        for (int x = area.x, step = 2 + below(20); x < area.right(); x += step)
            fill_rect(image_, intersection(area, {x, area.y + below(4), 1, 1 + below(area.height)}),
                      random_colour());
        return area;
    case Edit::scroll_rows:
    case Edit::scroll_columns:
        return start_scroll(kind == Edit::scroll_rows);
    case Edit::scroll_again:
        return scroll();
    case Edit::nothing:
        break;
    }
    return {};
}

} // namespace panelkit::update
