// SPDX-License-Identifier: MIT
#include "doctor/diagnose.h"

#include "doctor/binding.h"
#include "doctor/chip.h"

#include <fmt/core.h>

#include <algorithm>

namespace panelkit::doctor {
namespace {

Finding no_panel(const Facts& facts) {
    if (!facts.has_device_tree)
        return {"no-device-tree", "This machine has no device tree, which the drivers need.",
                "Run this on the board that the panel is wired to."};
    const std::string problem = "The device tree has no node for the panel";
    if (facts.overlay_lines.empty())
        return {"overlay-not-applied", problem + ": no overlay was applied.",
                "On a Raspberry Pi, add the module's dtoverlay=panelkit-... line to "
                "/boot/firmware/config.txt. With U-Boot, add the .dtbo file to fdtoverlays in "
                "extlinux.conf, or use 'fdt apply'. Then reboot."};
    for (const OverlayLine& line : facts.overlay_lines)
        if (!line.installed)
            return {"overlay-not-installed",
                    fmt::format("{} names {}, but overlays/{}.dtbo is not beside it.", line.config,
                                line.overlay, line.overlay),
                    "Correct the name, or install the overlays with panelkit-dkms or 'sudo make "
                    "install'. Then reboot."};
    const OverlayLine& line = facts.overlay_lines.front();
    return {"overlay-not-applied",
            fmt::format("{}, although {} names {}.", problem, line.config, line.overlay),
            "Reboot, if the line is new. Otherwise check that it is not in a section such as [cm4] "
            "for another model; 'sudo vclog --msg' shows what the firmware made of it."};
}

void check_access(const DeviceFile& file, Diagnosis& diagnosis) {
    if (!file.exists)
        diagnosis.findings.push_back(
            {"no-device-file", fmt::format("{} does not exist.", file.path),
             "Mount devtmpfs on /dev; in a container, pass the device in."});
    else if (!file.usable)
        diagnosis.findings.push_back(
            {"no-permission", fmt::format("This user may not open {}.", file.path),
             file.group.empty() || file.group == "root"
                 ? "Use sudo, or add a udev rule that gives the device to a group of yours."
                 : fmt::format("Run 'sudo usermod -aG {} $USER' and log in again, or use sudo.",
                               file.group)});
    else
        diagnosis.sound.push_back(fmt::format("this user may open {}", file.path));
}

void check_backlight(const PanelFacts& panel, Diagnosis& diagnosis) {
    if (!panel.backlight) {
        diagnosis.unchecked.emplace_back(
            "The backlight, which the node does not name. It must be wired to be always on.");
        return;
    }
    const BacklightFacts& light = *panel.backlight;
    if (light.brightness == 0)
        diagnosis.findings.push_back(
            {"backlight-zero", "The backlight's brightness is 0.",
             fmt::format("Run 'echo {} | sudo tee {}/brightness'. systemd-backlight restores the "
                         "last value at each boot.",
                         light.max_brightness, light.folder)});
    else if (!light.switched_off)
        diagnosis.sound.push_back(
            fmt::format("the backlight is at {} of {}", light.brightness, light.max_brightness));
    // The driver itself keeps the light off while there is no picture.
    else if (panel.display && panel.display->on && (!panel.chip || panel.chip->powered))
        diagnosis.findings.push_back(
            {"backlight-off", "The backlight is switched off.",
             fmt::format("Run 'echo 0 | sudo tee {}/bl_power'.", light.folder)});
}

void check_display(const std::optional<DisplayFacts>& display, Diagnosis& diagnosis) {
    if (!display) {
        diagnosis.findings.push_back(
            {"no-display-controller", "No display controller has taken the panel.",
             "Enable the controller, and any bridge, that the node's port leads to, and load their "
             "drivers; /sys/kernel/debug/devices_deferred lists those that wait. A Raspberry Pi "
             "needs dtoverlay=vc4-kms-v3d."});
        return;
    }
    if (!display->on)
        diagnosis.findings.push_back(
            {"display-off", "The display is blanked, or no program has shown anything on it.",
             "Run 'paneltest show'. The console stays on with consoleblank=0 on the kernel's "
             "command line."});
    if (!display->holders.empty())
        diagnosis.findings.push_back(
            {"display-held",
             fmt::format("{} holds the display: the panel shows what that draws, and no other "
                         "program can.",
                         describe_holders(display->holders)),
             "If that is not wanted, stop it; for a desktop, 'sudo systemctl stop "
             "display-manager', or change to a text console."});
    check_access(display->card, diagnosis);
}

/// False if there is nothing more to look at.
bool check_binding(const BindingFacts& binding, const Facts& facts, Diagnosis& diagnosis) {
    if (std::optional<Finding> finding = why_unbound(binding, facts.kernel_release)) {
        diagnosis.findings.push_back(*std::move(finding));
        return false;
    }
    diagnosis.sound.push_back(
        fmt::format("the driver {} has taken {}", binding.driver, binding.device));
    return true;
}

Diagnosis diagnose_panel(const PanelFacts& panel, const Facts& facts) {
    Diagnosis diagnosis{panel.compatible, panel.binding.node};
    if (!check_binding(panel.binding, facts, diagnosis))
        return diagnosis;
    if (panel.has_controller)
        diagnose_chip(panel, diagnosis);
    check_backlight(panel, diagnosis);
    check_display(panel.display, diagnosis);
    return diagnosis;
}

/// A failed probe says only that the chip did not answer; the bus can tell more.
void explain_touch_probe(const TouchFacts& touch, Diagnosis& diagnosis) {
    const std::uint32_t address = touch.binding.address.value_or(0);
    Finding& finding = diagnosis.findings.back();
    if (!touch.answering) {
        diagnosis.unchecked.emplace_back("Whether the chip is at its other address. Run 'sudo "
                                         "modprobe i2c-dev', and this again with sudo.");
    } else if (touch.answering->empty()) {
        finding = {"touch-absent", "Nothing answers at 0x5d or 0x14.",
                   "Check the touch cable, its supply, SDA and SCL with their pull-ups, and that "
                   "its reset is high. If the driver switches that supply, it has switched it off "
                   "again: make the regulator always-on, and run this again.",
                   finding.log};
    } else if (std::ranges::count(*touch.answering, address) == 0) {
        finding = {
            "touch-address",
            fmt::format("The node says {:#04x}, but the chip answers at {:#04x}.", address,
                        touch.answering->front()),
            fmt::format("Set reg = <{0:#04x}>, or touch-addr={0:#04x} on the dtoverlay line. "
                        "The level of INT at the end of a reset selects the address, so {1}.",
                        touch.answering->front(),
                        touch.host_selects_address
                            ? "check that INT and RST are wired as the node says"
                            : "wiring both as irq-gpios and reset-gpios also mends it")};
    }
}

Diagnosis diagnose_touch(const TouchFacts& touch, const Facts& facts) {
    Diagnosis diagnosis{"touchscreen", touch.binding.node};
    if (!check_binding(touch.binding, facts, diagnosis)) {
        if (diagnosis.findings.back().id == "probe-failed")
            explain_touch_probe(touch, diagnosis);
    } else if (touch.input) {
        check_access(*touch.input, diagnosis);
    } else {
        diagnosis.findings.push_back(
            {"no-touch-input", "The driver has the chip, but there is no event device.",
             "Run 'sudo modprobe evdev'. Just after boot, the driver may still be waiting for its "
             "optional goodix_*_cfg.bin file.",
             touch.binding.log});
    }
    return diagnosis;
}

} // namespace

std::vector<Diagnosis> diagnose(const Facts& facts) {
    // A board's own tree may keep a disabled node for a panel that is not fitted.
    const bool any_enabled = std::ranges::any_of(
        facts.panels, [](const PanelFacts& panel) { return panel.binding.enabled; });
    std::vector<Diagnosis> diagnoses;
    if (facts.panels.empty() && (facts.whole_tree || facts.touchscreens.empty()))
        diagnoses.push_back({.subject = "board", .findings = {no_panel(facts)}});
    for (const PanelFacts& panel : facts.panels)
        if (panel.binding.enabled || !any_enabled)
            diagnoses.push_back(diagnose_panel(panel, facts));
    for (const TouchFacts& touch : facts.touchscreens)
        if (touch.binding.enabled)
            diagnoses.push_back(diagnose_touch(touch, facts));
    return diagnoses;
}

Verdict verdict_of(const std::vector<Diagnosis>& diagnoses) {
    if (std::ranges::any_of(diagnoses, [](const Diagnosis& one) { return !one.findings.empty(); }))
        return Verdict::fail;
    return std::ranges::any_of(diagnoses, &Diagnosis::incomplete) ? Verdict::none : Verdict::pass;
}

} // namespace panelkit::doctor
