// SPDX-License-Identifier: MIT
#pragma once

#include "scene/scene.h"

namespace panelkit::update {

/// Content made to keep the planner as busy as it can be.
[[nodiscard]] std::span<const Scene> hard_scenes();

/// One of those, or one of paneltest's.
[[nodiscard]] const Scene& find_any_scene(std::string_view name);

} // namespace panelkit::update
