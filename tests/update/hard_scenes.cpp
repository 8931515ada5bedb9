// SPDX-License-Identifier: MIT
#include "update/hard_scenes.h"

#include <array>

namespace panelkit::update {
namespace {

Colour speck(int x, int y, unsigned one_in) {
    const std::uint64_t bits = (x * 0x10001ULL + 1) * 0x9e3779b97f4a7c15 + y * 0xc2b2ae3d27d4eb4f;
    const std::uint32_t hash = (bits ^ bits >> 31) * 0xbf58476d1ce4e5b9 >> 40;
    return hash % one_in ? colours::black : colours::white;
}

template <typename Pixel>
void paint(Image& image, Pixel pixel) {
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; Colour & colour : image.row(y))
            colour = pixel(x++, y);
}

template <unsigned one_in>
void draw_snow(Image& image, int frame) {
    paint(image, [=](int x, int y) { return speck(x + 977 * frame, y, one_in); });
}

/// Every option of the scroll search is priced, and each on masks full of gaps.
template <unsigned one_in>
void draw_storm(Image& image, int frame) {
    const int top = image.height() / 32 * (1 + frame % 4);
    const int end = image.height() - top;
    paint(image, [=](int x, int y) {
        return speck(x, y >= top && y < end ? y + 37 * frame : y, one_in) ^
               speck(x + 977 * frame, -y, 8 * one_in);
    });
}

void draw_comb(Image& image, int frame) {
    paint(image, [=](int x, int y) {
        return (x + y / 8 * 4) % 8 == 0 && frame % 2 ? colours::white : colours::black;
    });
}

void draw_diagonals(Image& image, int frame) {
    paint(image, [=](int x, int y) {
        return (x + y + 7 * frame) % 61 == 0 ? colours::white : colours::black;
    });
}

constexpr std::string_view snow = "specks in new places";
constexpr std::string_view storm = "specks that scroll between changing bars, under snow";
constexpr std::array<Scene, 9> scenes{{
    {"snow-16", snow, draw_snow<16>},
    {"snow-64", snow, draw_snow<64>},
    {"snow-256", snow, draw_snow<256>},
    {"storm-8", storm, draw_storm<8>},
    {"storm-24", storm, draw_storm<24>},
    {"storm-64", storm, draw_storm<64>},
    {"storm-160", storm, draw_storm<160>},
    {"comb", "short upright lines blink", draw_comb},
    {"diagonals", "slanting lines move", draw_diagonals},
}};

} // namespace

std::span<const Scene> hard_scenes() {
    return scenes;
}

const Scene& find_any_scene(std::string_view name) {
    const auto* hard = std::ranges::find(scenes, name, &Scene::name);
    return hard != scenes.end() ? *hard : find_scene(name);
}

} // namespace panelkit::update
