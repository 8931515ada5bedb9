// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace panelkit {

struct Tone {
    double frequency_hz = 0;
    double level = 0; ///< |DFT| / N, so half a sine's amplitude.
};

/// The spectrum of evenly spaced samples under a Hann window, which need not hold whole periods.
class Spectrum {
public:
    Spectrum(std::span<const double> samples, double rate_hz, double highest_hz);

    /// The mean under the window, which a part of a period hardly moves.
    [[nodiscard]] double mean() const { return mean_; }
    /// From 0 Hz up, with the mean taken out.
    [[nodiscard]] const std::vector<Tone>& bins() const { return bins_; }
    /// The local maxima, placed between the bins. Their levels are good to about 0.3 dB.
    [[nodiscard]] std::vector<Tone> peaks() const;
    /// Exact, at the price of a pass over the samples.
    [[nodiscard]] double level_at(double frequency_hz) const;

private:
    double rate_hz_;
    double mean_ = 0;
    std::size_t count_;
    std::vector<float> windowed_; ///< As fractions of the mean, padded with zeros.
    std::vector<Tone> bins_;
};

} // namespace panelkit
