// SPDX-License-Identifier: MIT
#pragma once

#include "doctor/facts.h"
#include "doctor/finding.h"

namespace panelkit::doctor {

/// Adds what can be said of a bound panel's controller and of the wires to it.
void diagnose_chip(const PanelFacts& panel, Diagnosis& diagnosis);

} // namespace panelkit::doctor
