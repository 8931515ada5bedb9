// SPDX-License-Identifier: MIT
#pragma once

#include "kms/output.h"

namespace panelkit::kms {

/// Fills in the device, compatible and driver rotation of a built-in output from sysfs. `root`
/// stands for "/".
void identify_panel(Output& output, const std::string& root = "/");

} // namespace panelkit::kms
