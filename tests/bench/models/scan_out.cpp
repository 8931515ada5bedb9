// SPDX-License-Identifier: MIT
#include "models/scan_out.h"

namespace panelkit::models {
namespace {

constexpr int last_line = FrameMemory::height - 1;

int scrolled_row(const Registers& registers, int line) {
    const int top = registers.word(op::vscrdef, 0);
    const int rows = registers.word(op::vscrdef, 2);
    if (line < top || line >= top + rows)
        return line;
    const int start = registers.word(op::vscsad);
    const int row = start + line - top;
    const bool wraps = start < top + rows && row >= top + rows;
    return (wraps ? row - rows : row) % FrameMemory::height;
}

int memory_row(const Registers& registers, int line) {
    if (!registers.modes.scrolling)
        return line;
    // With ML set the areas and the start are counted from the bottom.
    if (registers.bit(op::madctl, 0, 4))
        return last_line - scrolled_row(registers, last_line - line);
    return scrolled_row(registers, line);
}

bool line_shown(const Registers& registers, int line) {
    if (!registers.modes.partial)
        return true;
    const int first = registers.word(op::ptlar, 0);
    const int last = registers.word(op::ptlar, 2);
    return first <= last ? line >= first && line <= last : line >= first || line <= last;
}

} // namespace

Image scan_out(const FrameMemory& memory, const Registers& registers, Flips glass) {
    const Flips flips = glass ^ registers.scan_flips();
    Image image =
        plain_image(FrameMemory::width, FrameMemory::height, flips.inverted ? white : black);
    for (int line = 0; line < FrameMemory::height; ++line) {
        if (!line_shown(registers, line))
            continue;
        std::uint32_t* out = &image.pixels[std::size_t(line) * FrameMemory::width];
        for (const std::uint32_t cell : memory.row(memory_row(registers, line))) {
            *out++ = registers.modes.idle
                         ? (cell >> 5 & 0x010101) * 0xff
                         : (cell & FrameMemory::channels) << 2 | (cell >> 4 & 0x030303);
        }
    }
    flips.apply(image);
    return image;
}

} // namespace panelkit::models
