// SPDX-License-Identifier: MIT
#include "pattern/image.h"

#include <array>

namespace panelkit {

void copy_rotated(const Image& source, Rect area, Rotation rotation, Image& target) {
    area = intersection(area, source.bounds());
    const auto offset = [&](int x, int y) -> std::ptrdiff_t {
        const Point landed = rotated(Point{x, y}, source.size(), rotation);
        return static_cast<std::ptrdiff_t>(landed.y) * target.width() + landed.x;
    };
    const std::ptrdiff_t step = offset(1, 0) - offset(0, 0);
    // A quarter turn writes down columns; narrow strips keep the rows that it touches in the cache.
    const int strip = step == 1 || step == -1 ? area.width : 32;
    for (int left = area.x; left < area.right(); left += strip) {
        const int count = std::min(strip, area.right() - left);
        for (int y = area.y; y < area.bottom(); ++y) {
            const Colour* from = source.row(y).data() + left;
            Colour* to = target.row(0).data() + offset(left, y);
            if (step == 1)
                std::copy_n(from, count, to);
            else
                for (int i = 0; i < count; ++i)
                    to[i * step] = from[i];
        }
    }
}

Image rotated(const Image& image, Rotation rotation) {
    Image turned(rotated(image.size(), rotation));
    copy_rotated(image, image.bounds(), rotation, turned);
    return turned;
}

void threshold(Image& image) {
    for (int y = 0; y < image.height(); ++y)
        for (Colour& pixel : image.row(y))
            pixel = brightness(pixel) >= 128 ? colours::white : colours::black;
}

void dither(Image& image) {
    // Bayer's matrix, scaled so that grey 127 and 128 both give a plain checker.
    constexpr std::array<std::array<int, 4>, 4> levels{
        {{8, 136, 40, 168}, {200, 72, 232, 104}, {56, 184, 24, 152}, {248, 120, 216, 88}}};
    for (int y = 0; y < image.height(); ++y) {
        const auto row = image.row(y);
        for (std::size_t x = 0; x < row.size(); ++x)
            row[x] = brightness(row[x]) >= levels[y % 4][x % 4] ? colours::white : colours::black;
    }
}

} // namespace panelkit
