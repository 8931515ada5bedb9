// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace panelkit {

/// One finger. The position is a fraction of the picture's width and height, from the top left.
struct Contact {
    int id = 0; ///< The same from touch to release, and never used again.
    double x = 0;
    double y = 0;
};

/// Every finger that is down at one report of the device.
struct TouchFrame {
    double time_s = 0;
    std::vector<Contact> contacts;
    bool follows_loss = false; ///< The kernel dropped events just before this report.
};

enum class TouchProtocol { single_touch, multi_touch_a, multi_touch_b };

constexpr std::string_view to_string(TouchProtocol protocol) {
    return protocol == TouchProtocol::single_touch    ? "single touch"
           : protocol == TouchProtocol::multi_touch_a ? "multi-touch A"
                                                      : "multi-touch B";
}

struct AxisRange {
    int minimum = 0;
    int maximum = 0;
    int units_per_mm = 0; ///< 0 where the driver does not say, as most do not.
    int initial = 0;      ///< The axis's value before the first event.

    [[nodiscard]] double units() const { return static_cast<double>(maximum) - minimum + 1; }
    /// Values count cells, so the fraction is that of the cell's middle.
    [[nodiscard]] double fraction(int value) const {
        return (static_cast<double>(value) - minimum + 0.5) / units();
    }
};

/// What a touch device says of itself.
struct TouchDescription {
    std::string name;
    TouchProtocol protocol = TouchProtocol::single_touch;
    AxisRange x;
    AxisRange y;
    int slots = 0; ///< The most contacts that it can report; 0 where it does not say.
};

} // namespace panelkit
