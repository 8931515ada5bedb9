// SPDX-License-Identifier: MIT
#pragma once

#include "base/error.h"

#include <string_view>

namespace panelkit {

/// `none`: no verdict is possible, as where the datasheet gives no limit.
enum class Verdict { pass, fail, none };

constexpr std::string_view to_string(Verdict verdict) {
    return verdict == Verdict::pass ? "pass" : verdict == Verdict::fail ? "fail" : "none";
}

constexpr ExitCode exit_code(Verdict verdict) {
    return verdict == Verdict::pass   ? ExitCode::success
           : verdict == Verdict::fail ? ExitCode::failed
                                      : ExitCode::no_verdict;
}

} // namespace panelkit
