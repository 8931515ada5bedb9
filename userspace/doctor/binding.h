// SPDX-License-Identifier: MIT
#pragma once

#include "doctor/facts.h"
#include "doctor/finding.h"

#include <optional>

namespace panelkit::doctor {

/// The first thing that keeps a node from its driver; none if it has it.
[[nodiscard]] std::optional<Finding> why_unbound(const BindingFacts& binding,
                                                 const std::string& kernel_release);

} // namespace panelkit::doctor
