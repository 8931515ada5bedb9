// SPDX-License-Identifier: MIT
#include "input/evdev.h"

#include "base/error.h"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>
#include <ctime>
#include <filesystem>

namespace panelkit {
namespace {

std::vector<std::string> event_paths() {
    std::vector<std::string> paths;
    std::error_code no_input_devices;
    for (const auto& entry : std::filesystem::directory_iterator("/dev/input", no_input_devices))
        if (entry.path().filename().string().starts_with("event"))
            paths.push_back(entry.path());
    std::ranges::sort(paths, {},
                      [](const std::string& path) { return std::pair(path.size(), path); });
    return paths;
}

InputEvent convert(const input_event& event) {
    return {event.input_event_sec + event.input_event_usec / 1e6, event.type, event.code,
            event.value};
}

} // namespace

Evdev::Evdev(const std::string& path) : path_(path) {
    fd_.reset(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    if (!fd_)
        throw os_error(ExitCode::device, "open", path, errno);
    libevdev* device = nullptr;
    if (libevdev_new_from_fd(fd_.get(), &device) < 0)
        throw device_error(path + " is not an input device; those are /dev/input/eventN");
    device_.reset(device);
    if (const int status = libevdev_set_clock_id(device, CLOCK_MONOTONIC); status < 0)
        throw os_error(ExitCode::device, "choose the clock of", path, -status);
}

std::vector<Evdev> Evdev::open_all() {
    std::vector<Evdev> devices;
    for (const std::string& path : event_paths()) {
        try {
            devices.emplace_back(path);
        } catch (const Error&) {
            // Forbidden or just unplugged: the others may still serve.
        }
    }
    return devices;
}

std::vector<std::string> Evdev::forbidden_paths() {
    std::vector<std::string> paths = event_paths();
    std::erase_if(paths, [](const std::string& path) { return ::access(path.c_str(), R_OK) == 0; });
    return paths;
}

std::vector<InputEvent> Evdev::read() {
    std::vector<InputEvent> events;
    input_event event{};
    int status = 0;
    while ((status = libevdev_next_event(get(), LIBEVDEV_READ_FLAG_NORMAL, &event)) >= 0) {
        events.push_back(convert(event));
        if (status != LIBEVDEV_READ_STATUS_SYNC)
            continue;
        events.push_back({events.back().time_s, EV_SYN, SYN_REPORT, 0});
        while (libevdev_next_event(get(), LIBEVDEV_READ_FLAG_SYNC, &event) ==
               LIBEVDEV_READ_STATUS_SYNC) {
            // Protocol A keeps no state to catch up with, and a report that lists no finger
            // would lift them all.
            if (has(EV_ABS, ABS_MT_SLOT) || !has(EV_ABS, ABS_MT_POSITION_X) ||
                (has(EV_KEY, BTN_TOUCH) && !libevdev_get_event_value(get(), EV_KEY, BTN_TOUCH) &&
                 event.type != EV_ABS))
                events.push_back(convert(event));
        }
    }
    if (status != -EAGAIN)
        throw os_error(ExitCode::device, "read", path_, -status);
    return events;
}

bool Evdev::has(unsigned type, unsigned code) const {
    return libevdev_has_event_code(get(), type, code);
}

} // namespace panelkit
