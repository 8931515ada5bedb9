// SPDX-License-Identifier: MIT
#pragma once

#include "base/error.h"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

// Included once by each target, which defines try_input().

namespace panelkit::fuzz {

void try_input(std::string_view bytes);

inline void require(bool holds, const char* property) {
    if (holds)
        return;
    std::fprintf(stderr, "broken property: %s\n", property);
    std::abort();
}

/// Whether `work` got through. An Error is how a parser refuses; any other exception is a finding.
template <typename Work>
bool accepted(const Work& work) {
    try {
        work();
        return true;
    } catch (const Error& error) {
        require(*error.what() != '\0', "a refusal names its cause");
        return false;
    }
}

} // namespace panelkit::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace panelkit::fuzz;
    accepted([&] { try_input({reinterpret_cast<const char*>(data), size}); });
    return 0;
}
