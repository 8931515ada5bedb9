// SPDX-License-Identifier: MIT
#pragma once

#include "kms/holder.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

// What was seen on a board, with no judgement. gather.h collects it and diagnose.h explains it.

namespace panelkit::doctor {

/// The kernel module that a device needs.
struct ModuleFacts {
    std::string name;
    bool loaded = false;
    std::string file;         ///< among the running kernel's modules; empty if there is none
    std::string file_release; ///< what that file was built for; empty if it is compressed
    bool indexed = false;     ///< depmod has seen it
    std::vector<std::string> other_releases; ///< the other kernels that have it
};

/// A node that a device refers to, and that has no working driver.
struct Supplier {
    std::string property;
    std::string node;
    std::string compatible;
    bool enabled = true;
};

/// How far a device-tree node has come on its way to a driver.
struct BindingFacts {
    std::string node; ///< its path in the device tree
    bool enabled = true;
    std::optional<std::uint32_t> address; ///< a chip select or an I2C address
    std::string bus_node;
    bool bus_enabled = true;
    bool bus_has_driver = false;
    /// Another enabled node at that address, and the driver that it has.
    std::string rival_node;
    std::string rival_driver;

    std::string device; ///< "spi0.0"; empty if the kernel has made none
    std::string driver;
    ModuleFacts module;
    std::optional<std::string> deferral; ///< the kernel's reason, which may be empty
    std::vector<Supplier> waits_for;     ///< each is needed by the one before
    std::vector<std::string> log;        ///< the kernel's last lines on device or module
};

using Words = std::vector<std::uint32_t>;

/// What the driver's debugfs files say.
struct ChipFacts {
    std::string chip;
    std::string bus;
    int bus_width = 8;
    std::string wire_format;
    bool readable = false;
    bool powered = false; ///< and showing its picture
    std::string identity; ///< "ok", "wrong", "absent" or "unchecked"; empty if it has none
    std::uint32_t identity_command = 0;
    std::uint32_t identity_expected = 0;
    std::uint32_t identity_read = 0;
    int command_shift = 0;                    ///< 1 where commands travel on D1 to D8
    std::map<std::uint32_t, Words> registers; ///< the bytes that each command has just given
    Words sent;                               ///< pixels, as words on the bus
    Words read_back;
    unsigned long bus_errors = 0;
    unsigned long recoveries = 0;
};

struct BacklightFacts {
    std::string folder;
    unsigned long brightness = 0;
    unsigned long max_brightness = 0;
    bool switched_off = false;
};

/// A node in /dev.
struct DeviceFile {
    std::string path;
    bool exists = true;
    bool usable = true; ///< by this user
    std::string group;
};

struct DisplayFacts {
    DeviceFile card;
    bool on = false; ///< it has a mode and is not blanked
    std::vector<Holder> holders;
};

struct PanelFacts {
    std::string compatible;
    BindingFacts binding;
    bool has_controller = true; ///< one that takes commands
    bool reset_active_high = false;
    std::optional<ChipFacts> chip; ///< none without debugfs
    std::optional<BacklightFacts> backlight;
    std::optional<DisplayFacts> display;
};

struct TouchFacts {
    BindingFacts binding;
    bool host_selects_address = false; ///< the node has both reset-gpios and irq-gpios
    /// Which of the chip's two addresses answer; none if the bus could not be tried.
    std::optional<Words> answering;
    std::optional<DeviceFile> input;
};

/// A line of a Raspberry Pi's config.txt that names one of our overlays.
struct OverlayLine {
    std::string config;
    std::string overlay;
    bool installed = false;
};

struct Facts {
    std::string kernel_release;
    bool has_device_tree = true;
    std::vector<OverlayLine> overlay_lines;
    std::vector<PanelFacts> panels;
    std::vector<TouchFacts> touchscreens;
    bool whole_tree = true; ///< or only a branch, which may hold just a touchscreen
};

} // namespace panelkit::doctor
