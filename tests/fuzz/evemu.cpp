// SPDX-License-Identifier: MIT
#include "touch/evemu.h"

#include "target.h"

#include <cmath>

void panelkit::fuzz::try_input(std::string_view bytes) {
    const Text text = decode_text(bytes, "input");
    static_cast<void>(has_evemu_header(text));
    for (const TouchFrame& frame : parse_evemu({&text, 1}).frames)
        require(std::isfinite(frame.time_s), "times are finite");
}
