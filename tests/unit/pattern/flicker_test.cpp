// SPDX-License-Identifier: MIT
#include "pattern/pattern.h"

#include <gmock/gmock.h>

#include <map>

namespace panelkit {
namespace {

/// Four rows of four pixels, after which every scheme repeats. A letter is a lit sub-pixel.
using Tile = std::array<std::string, 4>;

const std::string on = "RGB RGB RGB RGB";
const std::string off = "--- --- --- ---";
const std::string even = "R-B -G- R-B -G-";
const std::string odd = "-G- R-B -G- R-B";
const std::string pairs = "RG- -GB --B R--";

const std::map<std::string, Tile> tiles{
    {"row", {on, off, on, off}},
    {"2-row", {on, on, off, off}},
    {"column", {even, even, even, even}},
    {"2-column", {pairs, pairs, pairs, pairs}},
    {"dot", {even, odd, even, odd}},
    {"2-dot", {even, even, odd, odd}},
    {"1+2-dot", {even, odd, odd, even}},
    {"pixel", {"RGB --- RGB ---", "--- RGB --- RGB", "RGB --- RGB ---", "--- RGB --- RGB"}},
};

Image tiled(const Tile& tile, Size size, bool other_phase = false, Colour lit = grey(128)) {
    Image image(size);
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
            for (int channel = 0; channel < 3; ++channel)
                if ((tile.at(y % 4).at(x % 4 * 4 + channel) != '-') != other_phase)
                    image.at(x, y) |= lit & 0xff0000 >> 8 * channel;
    return image;
}

/// As a driver turns its framebuffer, by whole quarters, with none of the code under test.
Image turned_clockwise(Image image, int degrees) {
    for (; degrees > 0; degrees -= 90) {
        Image turned({image.height(), image.width()});
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                turned.at(image.height() - 1 - y, x) = image.at(x, y);
        image = turned;
    }
    return image;
}

Image draw(const std::string& name, const Surface& surface) {
    return make_pattern(name, surface).render();
}

TEST(Flicker, EverySchemeAndPhaseIsExactOnTheGlassUnderEachRotation) {
    // Sides that are no multiple of the period show a pattern that starts from the wrong corner.
    for (const Size glass : {Size{48, 64}, Size{37, 70}})
        for (const int angle : {0, 90, 180, 270})
            for (const auto& [scheme, tile] : tiles)
                for (const int phase : {0, 1}) {
                    const auto rotation = static_cast<Rotation>(angle);
                    const auto name = "flicker-" + scheme + ":" + std::to_string(phase);
                    const Pattern pattern = make_pattern(name, {glass, false, rotation});
                    ASSERT_EQ(pattern.axes, Axes::glass);
                    const Image framebuffer = rotated(pattern.render(), inverse(rotation));
                    EXPECT_TRUE(turned_clockwise(framebuffer, angle) == tiled(tile, glass, phase))
                        << name << " at " << angle;
                }
}

TEST(Flicker, FrameInversionIsPlainGreyInBothPhases) {
    EXPECT_TRUE(draw("flicker-frame", {{8, 8}}) == Image({8, 8}, 0x808080));
    EXPECT_TRUE(draw("flicker-frame:1", {{8, 8}}) == Image({8, 8}, 0x808080));
}

TEST(Flicker, GreenAloneAndOtherLevels) {
    const Size glass{8, 8};
    const Tile& dot = tiles.at("dot");
    EXPECT_TRUE(draw("flicker-dot:green", {glass}) == tiled(dot, glass, false, 0x008000));
    EXPECT_TRUE(draw("flicker-dot:level=186,1", {glass}) == tiled(dot, glass, true, 0xbababa));
}

TEST(Flicker, BlueFirstStripesChangeOnlyThePairsOfColumns) {
    const Size glass{8, 8};
    const std::string blue_first = "-GB RG- R-- --B";
    for (const auto& [scheme, tile] : tiles)
        EXPECT_TRUE(draw("flicker-" + scheme + ":bgr", {glass}) ==
                    tiled(scheme == "2-column"
                              ? Tile{blue_first, blue_first, blue_first, blue_first}
                              : tile,
                          glass))
            << scheme;
}

TEST(Flicker, AOneBitPanelHasOneCellToAPixel) {
    const Surface mono{{16, 12}, true};
    const std::string two = "RGB RGB --- ---";
    EXPECT_TRUE(draw("flicker-dot", mono) == tiled(tiles.at("pixel"), mono.glass, false, 0xffffff));
    EXPECT_TRUE(draw("flicker-2-column:1", mono) ==
                tiled({two, two, two, two}, mono.glass, true, 0xffffff));
    EXPECT_TRUE(draw("flicker-row", mono) == tiled(tiles.at("row"), mono.glass, false, 0xffffff));
}

TEST(Flicker, TheGroupHoldsBothPhasesAndEachAsksForAWarning) {
    const auto names = expand_group("flicker", false);
    EXPECT_EQ(names.size(), 2 * tiles.size() + 1);
    for (const auto& entry : tiles)
        EXPECT_THAT(names, testing::IsSupersetOf(
                               {"flicker-" + entry.first, "flicker-" + entry.first + ":1"}));
    for (const auto& name : names)
        EXPECT_TRUE(make_pattern(name, {{8, 8}}).flickers) << name;
    EXPECT_FALSE(make_pattern("response", {{8, 8}}).flickers);
    EXPECT_TRUE(make_pattern("response:100", {{8, 8}}).flickers);
}

} // namespace
} // namespace panelkit
