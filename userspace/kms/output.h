// SPDX-License-Identifier: MIT
#pragma once

#include "base/error.h"
#include "base/geometry.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace panelkit {

/// One connector of one DRM device, with what sysfs knows of the panel behind it.
struct Output {
    std::string card;      ///< "/dev/dri/card1"
    std::string driver;    ///< "panelkit"
    std::string connector; ///< "SPI-1"
    std::uint32_t connector_id = 0;
    bool built_in = false;  ///< such as SPI, DPI or LVDS: not a socket for a monitor
    bool connected = false; ///< and has a mode
    Size mode;
    double refresh_hz = 0;
    Size size_mm;      ///< as the driver reports it; 0 if unknown
    bool mono = false; ///< the primary plane takes a 1-bit format

    /// The panel's own device; all empty without a device tree.
    std::string device_name;             ///< "spi0.0"
    std::string device_path;             ///< its folder in sysfs
    std::vector<std::string> compatible; ///< the most specific first

    Rotation driver_rotation = Rotation::none; ///< applied by the driver, framebuffer to glass
    Rotation client_rotation = Rotation::none; ///< "panel orientation", upright to framebuffer

    [[nodiscard]] Rotation rotation() const { return client_rotation + driver_rotation; }
    [[nodiscard]] Size size(Axes axes) const {
        return rotated(mode, axes == Axes::glass ? driver_rotation : inverse(client_rotation));
    }
};

struct UnreadableCard {
    std::string card;
    int error_number = 0;

    /// The cause and, for a lack of permission, the remedy.
    [[nodiscard]] std::string describe() const;
};

struct OutputScan {
    std::vector<Output> outputs;
    std::vector<UnreadableCard> unreadable;
};

/// The paths of the DRM devices, in the order of their numbers. None is opened.
[[nodiscard]] std::vector<std::string> list_cards();

/// Every connector of every KMS device. It needs no control of the display.
[[nodiscard]] OutputScan scan_outputs();

/// `selector` is a card (path, "card1" or "1"), connector, driver or device name, or
/// "CARD:CONNECTOR"; if empty, anything matches. Of the connected matches, it takes one with a
/// `preferred` compatible before a built-in panel, and that before a monitor. Throws a device error
/// if there is none, and an input error if two are equally good.
[[nodiscard]] Output choose_output(const OutputScan& scan, std::string_view selector,
                                   const std::vector<std::string>& preferred = {});

/// Why the scan holds no connected output that matches.
[[nodiscard]] Error no_output_error(const OutputScan& scan, std::string_view selector);

} // namespace panelkit
