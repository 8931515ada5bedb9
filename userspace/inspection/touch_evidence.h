// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/record.h"
#include "touch/result.h"

namespace panelkit::inspection {

/// Puts a touch test, in the glass's axes, in the place of the check's last attempt: its traces as
/// evidence and its faults as defects.
void record_touch_test(Record& record, const Check& check, const TouchResult& result);

} // namespace panelkit::inspection
