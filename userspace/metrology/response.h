// SPDX-License-Identifier: MIT
#pragma once

#include "metrology/measurement.h"
#include "metrology/waveform.h"

namespace panelkit {

/// The times between 10 % and 90 % of the settled levels, for each direction that the capture
/// holds. Of several edges in one direction the median counts.
[[nodiscard]] Measurement measure_response(const Waveform& waveform);

struct ResponseTimes {
    std::optional<double> white_to_black_ms;
    std::optional<double> black_to_white_ms;
    std::optional<double> total_ms; ///< Used only where an edge is unknown.
};

[[nodiscard]] Measurement response_from_meter(const ResponseTimes& times);

} // namespace panelkit
