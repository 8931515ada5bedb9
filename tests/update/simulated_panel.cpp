// SPDX-License-Identifier: MIT
#include "update/simulated_panel.h"

#include <random>
#include <stdexcept>
#include <utility>

namespace panelkit::update {
namespace {

void require(bool holds, const char* rule) {
    if (!holds)
        throw std::logic_error(rule);
}

} // namespace

Colour on_glass(Colour colour, Depth depth) {
    switch (depth) {
    case Depth::rgb565:
        return colour & 0xf8fcf8;
    case Depth::rgb666:
        return colour & 0xfcfcfc;
    case Depth::rgb444:
        return colour & 0xf0f0f0;
    case Depth::mono:
        break;
    }
    const Colour luma = (3 * (colour >> 16 & 255) + 6 * (colour >> 8 & 255) + (colour & 255)) / 10;
    return luma >= 128 ? colours::white : colours::black;
}

SimulatedPanel::SimulatedPanel(Size size, Depth depth, bool lsb_first)
    : memory_(size), depth_(depth), lsb_first_(lsb_first), scroll_height_(size.height) {
    scramble(1, false);
}

void SimulatedPanel::count_command(int parameter_bytes) {
    require(depth_ != Depth::mono, "the mono controller has no such command");
    traffic_.bytes += 1 + parameter_bytes;
    traffic_.transfers += parameter_bytes ? 2 : 1;
    writing_ = false;
}

void SimulatedPanel::set_columns(int first, int last) {
    require(first <= last && last < memory_.width(), "columns outside the memory");
    count_command(4);
    window_.x = first;
    window_.width = last + 1 - first;
}

void SimulatedPanel::set_rows(int first, int last) {
    require(first <= last && last < memory_.height(), "rows outside the memory");
    count_command(4);
    window_.y = first;
    window_.height = last + 1 - first;
}

void SimulatedPanel::start_write() {
    count_command(0);
    pointer_ = {window_.x, window_.y};
    writing_ = true;
}

void SimulatedPanel::set_scroll_area(int top, int height, int bottom) {
    require(height > 0 && top + height + bottom == memory_.height(), "areas that do not add up");
    count_command(6);
    scroll_top_ = top;
    scroll_height_ = height;
}

void SimulatedPanel::set_scroll_start(int row) {
    require(row >= scroll_top_ && row < scroll_top_ + scroll_height_, "a start outside the area");
    count_command(2);
    scroll_start_ = row;
}

void SimulatedPanel::set_pointer(int byte_column, int row) {
    pointer_ = {byte_column * 8, row};
    require(depth_ == Depth::mono && memory_.bounds().contains(pointer_), "a bad pointer");
    traffic_.bytes += 3;
    traffic_.transfers += 1;
    window_ = {0, row, memory_.width(), 1};
    writing_ = true;
}

void SimulatedPanel::store(Colour colour) {
    require(pointer_.y < window_.bottom(), "more pixels than the window holds");
    memory_.at(pointer_.x, pointer_.y) = colour;
    if (++pointer_.x == window_.right())
        pointer_ = {window_.x, pointer_.y + 1};
}

void SimulatedPanel::write(std::span<const std::uint8_t> chunk) {
    const std::size_t group = depth_ == Depth::mono ? 1 : depth_ == Depth::rgb565 ? 2 : 3;
    require(writing_, "pixels outside a memory write");
    require(!chunk.empty() && chunk.size() % group == 0, "a chunk that splits a pixel");
    traffic_.bytes += chunk.size();
    traffic_.transfers += 1;
    // A 16-bit bus pads an odd chunk, so nothing can follow one.
    writing_ = chunk.size() % 2 == 0;

    for (; !chunk.empty(); chunk = chunk.subspan(group)) {
        const auto nibble = [&](int index) { return chunk[index / 2] << index % 2 * 4 & 0xf0; };
        switch (depth_) {
        case Depth::rgb565:
            store(
                rgb(chunk[0] & 0xf8, (chunk[0] << 5 | chunk[1] >> 3) & 0xfc, chunk[1] << 3 & 255));
            break;
        case Depth::rgb666:
            store(rgb(chunk[0], chunk[1], chunk[2]));
            break;
        case Depth::rgb444:
            store(rgb(nibble(0), nibble(1), nibble(2)));
            store(rgb(nibble(3), nibble(4), nibble(5)));
            break;
        case Depth::mono:
            for (int bit = 0; bit < 8; ++bit)
                store(chunk[0] >> (lsb_first_ ? bit : 7 - bit) & 1 ? colours::black
                                                                   : colours::white);
            break;
        }
    }
}

void SimulatedPanel::scramble(unsigned seed, bool scrolling_too) {
    std::minstd_rand random(seed);
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    for (int y = 0; y < memory_.height(); ++y)
        for (Colour& pixel : memory_.row(y))
            pixel = on_glass(random(), depth_);
    window_ = {below(memory_.width()), below(memory_.height()), 1, 1};
    writing_ = false;
    if (scrolling_too) {
        scroll_top_ = below(memory_.height());
        scroll_height_ = 1 + below(memory_.height() - scroll_top_);
        scroll_start_ = scroll_top_ + below(scroll_height_);
    }
}

Image SimulatedPanel::glass() const {
    const int scroll_end = scroll_top_ + scroll_height_;
    require(scroll_start_ >= scroll_top_ && scroll_start_ < scroll_end, "a start left outside");
    Image glass = memory_;
    for (int y = scroll_top_, row = scroll_start_; y < scroll_end; ++y) {
        std::ranges::copy(memory_.row(row), glass.row(y).begin());
        if (++row == scroll_end)
            row = scroll_top_;
    }
    return glass;
}

Traffic SimulatedPanel::take_traffic() {
    return std::exchange(traffic_, {});
}

} // namespace panelkit::update
