// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/image.h"

#include <cstdint>
#include <span>

namespace panelkit::update {

enum class Depth { rgb565, rgb666, rgb444, mono };

/// What is left of a colour on the glass: the bits that the wire carries, or black and white.
[[nodiscard]] Colour on_glass(Colour colour, Depth depth);

struct Traffic {
    std::uint64_t bytes = 0;
    std::uint64_t transfers = 0;
};

/// A controller's memory, addressing and scrolling, written from the datasheets and sharing nothing
/// with kernel/update/. It has no clock and no power, which makes it fast enough for property
/// tests. Whatever a datasheet forbids or leaves open throws std::logic_error.
class SimulatedPanel {
public:
    SimulatedPanel(Size size, Depth depth, bool lsb_first = false);

    void set_columns(int first, int last);
    void set_rows(int first, int last);
    void start_write();
    void set_scroll_area(int top, int height, int bottom);
    void set_scroll_start(int row);
    /// The mono controller's only addressing; a write may not pass the end of the row.
    void set_pointer(int byte_column, int row);
    void write(std::span<const std::uint8_t> chunk);

    /// Leaves arbitrary pixels and addresses behind, as a failed transfer may.
    void scramble(unsigned seed, bool scrolling_too);

    [[nodiscard]] Image glass() const;
    /// Since the last call.
    Traffic take_traffic();

private:
    void count_command(int parameter_bytes);
    void store(Colour colour);

    Image memory_;
    Depth depth_;
    bool lsb_first_;
    Rect window_;
    Point pointer_;
    bool writing_ = false;
    int scroll_top_ = 0;
    int scroll_height_;
    int scroll_start_ = 0;
    Traffic traffic_;
};

} // namespace panelkit::update
