// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/bench.h"

namespace panelkit::inspection {

/// Takes the operator through the checks that have no answer yet, saving after every entry.
/// `record.finished` stays empty if the operator leaves before the end.
void run_procedure(Record& record, Bench& bench);

} // namespace panelkit::inspection
