// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace panelkit::init {

enum class Chip { st7789v, ili9341 };

/// By the name in a profile.
[[nodiscard]] std::optional<Chip> chip_named(std::string_view name);
[[nodiscard]] std::string_view to_string(Chip chip);

enum class Usage {
    plain,
    often_short, ///< Working sequences leave its last parameters at their defaults.
    pixels,      ///< Takes any number of bytes.
    read,
    one_time, ///< Programs memory that cannot be erased.
};

struct CommandInfo {
    std::uint8_t opcode = 0;
    std::size_t parameters = 0;
    std::string_view names; ///< The datasheet's, then those of libraries, with spaces between.
    std::string_view summary;
    Usage usage = Usage::plain;

    [[nodiscard]] std::string_view name() const { return names.substr(0, names.find(' ')); }
};

/// Null if the chip has no such command.
[[nodiscard]] const CommandInfo* find_command(Chip chip, std::uint8_t opcode);

/// "MIPI_DCS_EXIT_SLEEP_MODE", "ST7789_PORCTRL", "ILI9341_PWCTR1", "TFT_MADCTL" or "SLPOUT". A
/// maker's own command needs its chip's prefix, as the two chips use the same names differently.
[[nodiscard]] std::optional<std::uint8_t> opcode_named(std::string_view name);

namespace op {
constexpr std::uint8_t soft_reset = 0x01;
constexpr std::uint8_t sleep_in = 0x10;
constexpr std::uint8_t sleep_out = 0x11;
constexpr std::uint8_t display_off = 0x28;
constexpr std::uint8_t display_on = 0x29;
constexpr std::uint8_t columns = 0x2a;
constexpr std::uint8_t rows = 0x2b;
constexpr std::uint8_t scroll_area = 0x33;
constexpr std::uint8_t address_mode = 0x36;
constexpr std::uint8_t pixel_format = 0x3a;
constexpr std::uint8_t first_of_maker = 0xb0;
constexpr std::uint8_t st_ram_control = 0xb0;
constexpr std::uint8_t st_rgb_control = 0xb1;
constexpr std::uint8_t st_vcom = 0xbb;
constexpr std::uint8_t st_vrh = 0xc3;
constexpr std::uint8_t st_vdv = 0xc4;
constexpr std::uint8_t st_vcom_offset = 0xc5;
constexpr std::uint8_t ili_frame_rate = 0xb1;
constexpr std::uint8_t ili_gvdd = 0xc0;
constexpr std::uint8_t ili_vcom = 0xc5;
constexpr std::uint8_t ili_vcom_offset = 0xc7;
constexpr std::uint8_t ili_interface = 0xf6;
} // namespace op

} // namespace panelkit::init
