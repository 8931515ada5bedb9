// SPDX-License-Identifier: MIT
#pragma once

#include "kms/display.h"
#include "scene/scene.h"

#include <optional>

namespace panelkit {

struct SpiTraffic {
    double bytes = 0;
    double transfers = 0;
};

struct SceneRate {
    int frames = 0;
    double frames_per_second = 0;
    /// The mean of a frame, as the kernel's SPI core counts it; nothing on other buses.
    std::optional<SpiTraffic> spi;
};

/// Flips through the scene for that long, as fast as the driver allows and with no damage clips.
/// Each frame is drawn while the one before waits for its flip.
[[nodiscard]] SceneRate play_scene(Display& display, const Scene& scene, double seconds);

} // namespace panelkit
