// SPDX-License-Identifier: MIT
#pragma once

#include "metrology/measurement.h"
#include "metrology/waveform.h"

namespace panelkit {

/// What a flicker of no measurable size is reported as.
inline constexpr double flicker_floor_db = -120;

enum class FlickerMethod { jeita, vesa, contrast };

/// The eye's sensitivity: 1 up to 20 Hz, 0.01 at 60 Hz and 0 above.
[[nodiscard]] double flicker_weight(double frequency_hz);

/// JEITA, VESA, contrast (FMA) and RMS flicker of a capture whose dark level is zero.
[[nodiscard]] Measurement measure_flicker(Waveform waveform);

/// A flicker meter's own figure: dB, or per cent for the contrast method.
[[nodiscard]] Measurement flicker_from_meter(double reading, FlickerMethod method);

} // namespace panelkit
