// SPDX-License-Identifier: MIT
#pragma once

#include "models/registers.h"

namespace panelkit::models {

/// The picture that a running chip puts on glass with the given flips.
[[nodiscard]] Image scan_out(const FrameMemory& memory, const Registers& registers, Flips glass);

} // namespace panelkit::models
