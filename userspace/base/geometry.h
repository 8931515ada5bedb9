// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>

namespace panelkit {

/// In pixels, from the top left corner.
struct Point {
    int x = 0;
    int y = 0;
    bool operator==(const Point&) const = default;
};

struct Size {
    int width = 0;
    int height = 0;
    bool operator==(const Size&) const = default;
};

struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    bool operator==(const Rect&) const = default;
    /// The first column and row beyond the rectangle.
    [[nodiscard]] constexpr int right() const { return x + width; }
    [[nodiscard]] constexpr int bottom() const { return y + height; }
    [[nodiscard]] constexpr Size size() const { return {width, height}; }
    [[nodiscard]] constexpr Point centre() const { return {x + width / 2, y + height / 2}; }
    [[nodiscard]] constexpr bool empty() const { return width <= 0 || height <= 0; }
    [[nodiscard]] constexpr bool contains(Point point) const {
        return point.x >= x && point.x < right() && point.y >= y && point.y < bottom();
    }
    /// Smaller by `margin` on every side; larger if that is negative.
    [[nodiscard]] constexpr Rect inset(int margin) const {
        return {x + margin, y + margin, width - 2 * margin, height - 2 * margin};
    }
};

constexpr Rect intersection(Rect a, Rect b) {
    const int x = std::max(a.x, b.x);
    const int y = std::max(a.y, b.y);
    const Rect common{x, y, std::min(a.right(), b.right()) - x,
                      std::min(a.bottom(), b.bottom()) - y};
    return common.empty() ? Rect{} : common;
}

/// The smallest rectangle that holds both; an empty one adds nothing.
constexpr Rect bounding_box(Rect a, Rect b) {
    if (a.empty() || b.empty())
        return a.empty() ? b : a;
    const int x = std::min(a.x, b.x);
    const int y = std::min(a.y, b.y);
    return {x, y, std::max(a.right(), b.right()) - x, std::max(a.bottom(), b.bottom()) - y};
}

/// One of the parts of `whole` when it is cut, as evenly as whole pixels allow, into a table.
constexpr Rect table_cell(Rect whole, int columns, int rows, int column, int row) {
    const int left = whole.width * column / columns;
    const int top = whole.height * row / rows;
    return {whole.x + left, whole.y + top, whole.width * (column + 1) / columns - left,
            whole.height * (row + 1) / rows - top};
}

/// `glass`: the datasheet's rows and columns. `upright`: as the viewer sees the mounted panel.
enum class Axes { glass, upright };

/// Clockwise. The device tree's `rotation` is what turns an upright picture onto the glass.
enum class Rotation { none = 0, quarter = 90, half = 180, three_quarters = 270 };

constexpr int degrees(Rotation rotation) {
    return static_cast<int>(rotation);
}

constexpr Rotation inverse(Rotation rotation) {
    return static_cast<Rotation>((360 - degrees(rotation)) % 360);
}

constexpr Rotation operator+(Rotation first, Rotation second) {
    return static_cast<Rotation>((degrees(first) + degrees(second)) % 360);
}

constexpr Size rotated(Size size, Rotation rotation) {
    return degrees(rotation) % 180 == 0 ? size : Size{size.height, size.width};
}

/// Where a part of a picture lands when the picture, of the size `before`, is turned.
constexpr Rect rotated(Rect rect, Size before, Rotation rotation) {
    switch (rotation) {
    case Rotation::quarter:
        return {before.height - rect.bottom(), rect.x, rect.height, rect.width};
    case Rotation::half:
        return {before.width - rect.right(), before.height - rect.bottom(), rect.width,
                rect.height};
    case Rotation::three_quarters:
        return {rect.y, before.width - rect.right(), rect.height, rect.width};
    case Rotation::none:
        break;
    }
    return rect;
}

constexpr Point rotated(Point point, Size before, Rotation rotation) {
    const Rect pixel = rotated(Rect{point.x, point.y, 1, 1}, before, rotation);
    return {pixel.x, pixel.y};
}

} // namespace panelkit
