// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/image.h"

#include <string>
#include <string_view>

namespace panelkit {

constexpr int max_image_side_px = 8192;
constexpr long max_image_pixels = 16L << 20;
constexpr long max_png_bytes = 64L << 20;

/// Throws an input error beyond those limits.
void check_image_size(Size size, const std::string& name);

/// Any colour type and depth. Code values are kept, whatever gamma the file states, and what is
/// transparent is black. `name` is for messages.
[[nodiscard]] Image decode_png(std::string_view bytes, const std::string& name);
[[nodiscard]] Image read_png(const std::string& path);

/// The bytes of an 8-bit RGB file.
[[nodiscard]] std::string encode_png(const Image& image);
void write_png(const Image& image, const std::string& path);

} // namespace panelkit
