// SPDX-License-Identifier: MIT
#pragma once

#include "doctor/facts.h"
#include "doctor/finding.h"

#include <vector>

namespace panelkit::doctor {

/// One diagnosis for each panel and touchscreen, with causes before their consequences.
[[nodiscard]] std::vector<Diagnosis> diagnose(const Facts& facts);

/// Fails on any finding; none if there is no finding but a second run could check more.
[[nodiscard]] Verdict verdict_of(const std::vector<Diagnosis>& diagnoses);

} // namespace panelkit::doctor
