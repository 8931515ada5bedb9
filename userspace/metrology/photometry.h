// SPDX-License-Identifier: MIT
#pragma once

#include "metrology/measurement.h"
#include "metrology/point_reading.h"

namespace panelkit {

// Measurements from readings at points. Each takes the centre or the mean of the points, as the
// profile says, and leaves the limits to apply_limits().

using PointReadings = std::vector<PointReading>;

[[nodiscard]] Measurement measure_luminance(const PointReadings& readings, const Profile& profile);
[[nodiscard]] Measurement measure_uniformity(const PointReadings& readings, const Profile& profile);
[[nodiscard]] Measurement measure_contrast(const PointReadings& readings, const Profile& profile);
[[nodiscard]] Measurement measure_colour(const PointReadings& readings, const Profile& profile);

/// The change that a window makes to the grey beside it, over that grey or else over full white.
[[nodiscard]] Measurement measure_crosstalk(const PointReadings& readings,
                                            std::optional<double> full_white_cd_m2 = {});

/// Any of the above, by its kind.
[[nodiscard]] Measurement measure_points(MeasurementKind kind, const PointReadings& readings,
                                         const Profile& profile,
                                         std::optional<double> full_white_cd_m2 = {});

/// The index of the profile's point that is nearest to the middle of the glass.
[[nodiscard]] std::size_t central_point(const Profile& profile);

} // namespace panelkit
