// SPDX-License-Identifier: MIT
#include "panels/limit.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace panelkit {
namespace {

constexpr auto quantity_table = std::to_array<QuantityInfo>({
    {Quantity::luminance, "luminance", "Luminance", "cd/m2"},
    {Quantity::uniformity, "uniformity", "Uniformity", "%"},
    {Quantity::contrast, "contrast", "Contrast ratio", ""},
    {Quantity::response_total, "response_total", "Response time, both edges", "ms"},
    {Quantity::response_white_to_black, "response_white_to_black", "Response time, white to black",
     "ms"},
    {Quantity::response_black_to_white, "response_black_to_white", "Response time, black to white",
     "ms"},
    {Quantity::flicker, "flicker", "Flicker", "dB"},
    {Quantity::crosstalk, "crosstalk", "Crosstalk", "%"},
    {Quantity::retention, "retention", "Image retention", "s"},
    {Quantity::ntsc, "ntsc", "NTSC ratio", "%"},
    {Quantity::red_x, "red_x", "Red x", ""},
    {Quantity::red_y, "red_y", "Red y", ""},
    {Quantity::green_x, "green_x", "Green x", ""},
    {Quantity::green_y, "green_y", "Green y", ""},
    {Quantity::blue_x, "blue_x", "Blue x", ""},
    {Quantity::blue_y, "blue_y", "Blue y", ""},
    {Quantity::white_x, "white_x", "White x", ""},
    {Quantity::white_y, "white_y", "White y", ""},
    {Quantity::angle_left, "angle_left", "Viewing angle, left", "deg"},
    {Quantity::angle_right, "angle_right", "Viewing angle, right", "deg"},
    {Quantity::angle_top, "angle_top", "Viewing angle, top", "deg"},
    {Quantity::angle_bottom, "angle_bottom", "Viewing angle, bottom", "deg"},
    {Quantity::touch_accuracy, "touch_accuracy", "Touch accuracy", "mm"},
    {Quantity::touch_linearity, "touch_linearity", "Touch linearity", "mm"},
    {Quantity::touch_jitter, "touch_jitter", "Touch jitter", "mm"},
});

/// (0.1 + 0.2) / 2 is a little over 0.15 in binary, yet it is on the datasheet's limit.
bool on_end(double value, double end) {
    return std::abs(value - end) <= 1e-9 * std::max(1.0, std::abs(end));
}

} // namespace

std::span<const QuantityInfo> quantities() {
    return quantity_table;
}

const QuantityInfo& info(Quantity quantity) {
    return *std::ranges::find(quantity_table, quantity, &QuantityInfo::quantity);
}

std::optional<Quantity> quantity_from_key(std::string_view key) {
    const auto* found = std::ranges::find(quantity_table, key, &QuantityInfo::key);
    return found == quantity_table.end() ? std::nullopt : std::optional(found->quantity);
}

bool Range::contains(double value) const {
    const bool above_min = !min || (on_end(value, *min) ? !min_excluded : value > *min);
    const bool below_max = !max || (on_end(value, *max) ? !max_excluded : value < *max);
    return above_min && below_max;
}

std::string Range::describe() const {
    if (min && max && !min_excluded && !max_excluded)
        return fmt::format("{:g} to {:g}", *min, *max);
    std::string text;
    if (min)
        text = fmt::format("{} {:g}", min_excluded ? "more than" : "at least", *min);
    if (max)
        text +=
            fmt::format("{}{} {:g}", min ? " and " : "", max_excluded ? "below" : "at most", *max);
    return text.empty() ? "no limit" : text;
}

Verdict Limit::judge(double value) const {
    if (!range.bounded())
        return Verdict::none;
    return range.contains(value) ? Verdict::pass : Verdict::fail;
}

} // namespace panelkit
