// SPDX-License-Identifier: MIT
#include "base/error.h"
#include "pattern/pattern.h"
#include "pattern/png.h"
#include "scratch.h"

#include <gmock/gmock.h>
#include <png.h>

namespace panelkit {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

/// A file whose rows all hold the same samples; with none, it ends where they would start.
std::string png_file(Size size, int type, int depth, std::vector<png_byte> row,
                     int interlace = PNG_INTERLACE_NONE) {
    std::string bytes;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(
        png, &bytes,
        [](png_structp writer, png_bytep data, std::size_t count) {
            static_cast<std::string*>(png_get_io_ptr(writer))->append(data, data + count);
        },
        nullptr);
    png_set_IHDR(png, info, size.width, size.height, depth, type, interlace, 0, 0);
    png_set_gAMA(png, info, 1.0);
    const std::array<png_color, 2> palette{{{1, 2, 3}, {200, 100, 50}}};
    if (type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, palette.data(), palette.size());
    png_write_info(png, info);
    if (row.empty()) {
        bytes += std::string("\0\0\0\1IDAT", 8);
    } else {
        std::vector<png_bytep> rows(size.height, row.data());
        png_write_image(png, rows.data());
        png_write_end(png, info);
    }
    png_destroy_write_struct(&png, &info);
    return bytes;
}

std::pair<Colour, Colour> two_pixels(int type, int depth, const std::vector<png_byte>& row,
                                     int interlace = PNG_INTERLACE_NONE) {
    const Image image = decode_png(png_file({2, 9}, type, depth, row, interlace), "test");
    return {image.at(0, 7), image.at(1, 7)};
}

auto decoding(const std::string& bytes) {
    return [bytes] { static_cast<void>(decode_png(bytes, "a.png")); };
}

auto fails_with(const std::string& cause) {
    return ThrowsMessage<Error>(HasSubstr(cause));
}

TEST(Png, EveryColourTypeKeepsItsCodeValuesWhateverTheGamma) {
    using Pair = std::pair<Colour, Colour>;
    EXPECT_EQ(two_pixels(PNG_COLOR_TYPE_GRAY, 1, {0x80}), Pair(0xffffff, 0));
    EXPECT_EQ(two_pixels(PNG_COLOR_TYPE_GRAY, 4, {0x5a}), Pair(0x555555, 0xaaaaaa));
    EXPECT_EQ(two_pixels(PNG_COLOR_TYPE_GRAY, 16, {128, 128, 7, 7}), Pair(0x808080, 0x070707));
    EXPECT_EQ(two_pixels(PNG_COLOR_TYPE_PALETTE, 1, {0x80}), Pair(0xc86432, 0x010203));
    EXPECT_EQ(two_pixels(PNG_COLOR_TYPE_RGB, 8, {1, 2, 3, 128, 0, 255}, PNG_INTERLACE_ADAM7),
              Pair(0x010203, 0x8000ff));
    EXPECT_EQ(two_pixels(PNG_COLOR_TYPE_RGBA, 8, {9, 9, 9, 0, 255, 0, 0, 51}), Pair(0, 0x330000));
    EXPECT_EQ(two_pixels(PNG_COLOR_TYPE_GRAY_ALPHA, 8, {77, 255, 77, 0}), Pair(0x4d4d4d, 0));
}

TEST(Png, WhatIsWrittenReadsBack) {
    const Image tiles = make_pattern("tiles", {{61, 47}}).render();
    EXPECT_TRUE(decode_png(encode_png(tiles), "tiles") == tiles);
}

TEST(Png, TheLimitsOfSizeAreCheckedBeforeAnyPixelIsRead) {
    const auto header = [](Size size) { return png_file(size, PNG_COLOR_TYPE_RGB, 8, {}); };
    for (const Size size : {Size{8193, 1}, {1, 8193}, {4097, 4096}, {1'000'000, 1'000'000}})
        EXPECT_THAT(decoding(header(size)), fails_with("a.png is too large"));
    for (const Size size : {Size{8192, 1}, {1, 8192}, {4096, 4096}})
        EXPECT_THAT(decoding(header(size)), fails_with("it ends too soon"));

    const test::Scratch folder;
    const std::string path = folder.write("huge.png", "");
    std::filesystem::resize_file(path, (64 << 20) + 1);
    EXPECT_THAT([&] { static_cast<void>(read_png(path)); }, fails_with("64 MiB"));
}

TEST(Png, DamageAndOtherFormatsAreNamed) {
    std::string file = encode_png(make_pattern("tiles", {{20, 20}}).render());
    const std::size_t pixels_end = file.rfind("IEND") - 8;
    for (std::size_t length = 4; length < pixels_end; ++length)
        ASSERT_THAT(decoding(file.substr(0, length)), fails_with("a.png is a damaged PNG file"));
    file[pixels_end - 10] ^= 1;
    EXPECT_THAT(decoding(file), fails_with("damaged"));
    EXPECT_THAT(decoding(""), fails_with("is empty"));
    EXPECT_THAT(decoding("\xff\xd8\xff\xe0"), fails_with("is a JPEG file"));
    EXPECT_THAT(decoding("P6\n"), fails_with("is not a PNG file"));
}

TEST(Png, AFileIsCentredAndNeverScaled) {
    const test::Scratch folder;
    const auto path = folder.write("A:b.PNG", png_file({2, 2}, PNG_COLOR_TYPE_GRAY, 8, {127, 128}));
    Image expected({4, 2});
    for (const int y : {0, 1}) {
        expected.at(1, y) = grey(127);
        expected.at(2, y) = grey(128);
    }
    EXPECT_TRUE(make_pattern(path, {{2, 4}, false, Rotation::quarter}).render() == expected);
    EXPECT_TRUE(make_pattern(path, {{1, 1}}).render() == Image({1, 1}, grey(127)));
    const Image mono = make_pattern(path, {{2, 2}, true}).render();
    EXPECT_EQ(std::pair(mono.at(0, 0), mono.at(1, 0)), std::pair(colours::black, colours::white));
}

} // namespace
} // namespace panelkit
