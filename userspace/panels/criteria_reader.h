// SPDX-License-Identifier: MIT
#pragma once

#include "panels/criteria.h"
#include "panels/toml_section.h"

namespace panelkit {

/// A profile's conditions, [sampling], [[defect]], [[rule]] and [[check]].
[[nodiscard]] Criteria read_criteria(const TomlSection& profile);

/// The section's `class`.
[[nodiscard]] DefectClass read_class(const TomlSection& section);

/// A name that is also typed on command lines and in lists: lower case, digits and hyphens.
[[nodiscard]] std::string read_id(const TomlSection& section, std::string_view key);

/// The quantity called `name`, which was found under the section's `key`.
[[nodiscard]] Quantity read_quantity(const TomlSection& section, std::string_view key,
                                     std::string_view name);

} // namespace panelkit
