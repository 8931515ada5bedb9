// SPDX-License-Identifier: MIT
#pragma once

#include "base/geometry.h"

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace panelkit {

/// 0xRRGGBB, which is also a pixel of an XRGB8888 framebuffer.
using Colour = std::uint32_t;

constexpr Colour rgb(int red, int green, int blue) {
    return static_cast<Colour>(red << 16 | green << 8 | blue);
}

constexpr Colour grey(int level) {
    return rgb(level, level, level);
}

/// From 0 to 255, by the weights with which the driver reduces a picture to one bit.
constexpr int brightness(Colour colour) {
    return static_cast<int>(3 * (colour >> 16 & 0xff) + 6 * (colour >> 8 & 0xff) +
                            (colour & 0xff)) /
           10;
}

/// `from` where `weight` is 0 and `to` where it is 255.
constexpr Colour mix(Colour from, Colour to, int weight) {
    Colour mixed = 0;
    for (const int shift : {0, 8, 16})
        mixed |= ((from >> shift & 0xff) * (255 - weight) + (to >> shift & 0xff) * weight) / 255
                 << shift;
    return mixed;
}

namespace colours {
constexpr Colour black = 0x000000;
constexpr Colour white = 0xffffff;
constexpr Colour red = 0xff0000;
constexpr Colour green = 0x00ff00;
constexpr Colour blue = 0x0000ff;
constexpr Colour cyan = 0x00ffff;
constexpr Colour magenta = 0xff00ff;
constexpr Colour yellow = 0xffff00;
} // namespace colours

class Image {
public:
    Image() = default;
    explicit Image(Size size, Colour colour = colours::black)
        : size_(size), pixels_(static_cast<std::size_t>(size.width) * size.height, colour) {}

    bool operator==(const Image&) const = default;
    [[nodiscard]] Size size() const { return size_; }
    [[nodiscard]] int width() const { return size_.width; }
    [[nodiscard]] int height() const { return size_.height; }
    [[nodiscard]] Rect bounds() const { return {0, 0, size_.width, size_.height}; }

    /// Unchecked; the functions of pattern/draw.h clip.
    [[nodiscard]] std::span<Colour> row(int y) { return {&pixels_[offset(y)], offset(1)}; }
    [[nodiscard]] std::span<const Colour> row(int y) const {
        return {&pixels_[offset(y)], offset(1)};
    }
    [[nodiscard]] Colour& at(int x, int y) { return pixels_[offset(y) + x]; }
    [[nodiscard]] Colour at(int x, int y) const { return pixels_[offset(y) + x]; }

private:
    [[nodiscard]] std::size_t offset(int y) const {
        return static_cast<std::size_t>(y) * size_.width;
    }

    Size size_;
    std::vector<Colour> pixels_;
};

/// Copies `area` of `source` to where it lands in `target`, the whole of `source` turned.
void copy_rotated(const Image& source, Rect area, Rotation rotation, Image& target);
[[nodiscard]] Image rotated(const Image& image, Rotation rotation);

/// Black and white as a 1-bit panel shows it: white where the brightness reaches 128.
void threshold(Image& image);
/// Black and white in an ordered pattern that keeps the brightness of each area.
void dither(Image& image);

} // namespace panelkit
