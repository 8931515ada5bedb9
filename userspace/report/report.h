// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/lot.h"

#include <string>

namespace panelkit::report {

/// One printable page that needs no other file, and runs no script.
[[nodiscard]] std::string unit_html(const inspection::Record& record);
/// The lot, and then each unit that did not pass.
[[nodiscard]] std::string lot_html(const inspection::Lot& lot);

/// A row for each unit, and for each of its limits and defects.
[[nodiscard]] std::string unit_csv(const inspection::Record& record);
[[nodiscard]] std::string lot_csv(const inspection::Lot& lot);

} // namespace panelkit::report
