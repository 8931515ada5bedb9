// SPDX-License-Identifier: MIT
#include "metrology/spectrum.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <memory>
#include <numbers>

namespace panelkit {
namespace {

constexpr double turn = 2 * std::numbers::pi;

/// Padding interpolates the spectrum of a short capture, and spares a long one the quadratic time
/// that a prime length would cost.
std::size_t padded_size(std::size_t count) {
    const std::size_t wanted = std::max(count, std::min<std::size_t>(8 * count, 1 << 20));
    return kiss_fftr_next_fast_size_real(static_cast<int>(wanted));
}

std::vector<kiss_fft_cpx> transform(const std::vector<float>& samples) {
    const std::unique_ptr<kiss_fftr_state, decltype(&std::free)> plan(
        kiss_fftr_alloc(static_cast<int>(samples.size()), 0, nullptr, nullptr), &std::free);
    if (!plan)
        throw std::bad_alloc();
    std::vector<kiss_fft_cpx> bins(samples.size() / 2 + 1);
    kiss_fftr(plan.get(), samples.data(), bins.data());
    return bins;
}

} // namespace

Spectrum::Spectrum(std::span<const double> samples, double rate_hz, double highest_hz)
    : rate_hz_(rate_hz), count_(samples.size()), windowed_(padded_size(count_)) {
    double window_sum = 0;
    for (std::size_t at = 0; at < count_; ++at) {
        windowed_[at] = 1 - std::cos(turn * at / count_);
        window_sum += windowed_[at];
        mean_ += windowed_[at] * samples[at];
    }
    mean_ /= window_sum;
    if (mean_ == 0)
        return;
    for (std::size_t at = 0; at < count_; ++at)
        windowed_[at] *= samples[at] / mean_ - 1;

    const double step_hz = rate_hz / windowed_.size();
    for (const kiss_fft_cpx& bin : transform(windowed_)) {
        const double frequency_hz = bins_.size() * step_hz;
        bins_.push_back({frequency_hz, std::hypot(bin.r, bin.i) * mean_ / count_});
        if (frequency_hz > highest_hz + 2 * step_hz)
            break;
    }
}

std::vector<Tone> Spectrum::peaks() const {
    std::vector<Tone> found;
    for (std::size_t at = 1; at < bins_.size(); ++at) {
        Tone peak = bins_[at];
        const double below = bins_[at - 1].level;
        // The spectrum of real samples is mirrored at half the sampling rate.
        const bool last = at + 1 == bins_.size();
        const double above = last ? below : bins_[at + 1].level;
        if (peak.level <= below || peak.level < above || (last && 2 * at != windowed_.size()))
            continue;
        // The window's main lobe is nearly a parabola in dB. A neighbour far down is outside it.
        if (std::min(below, above) > peak.level / 10) {
            const double left = std::log(below / peak.level);
            const double right = std::log(above / peak.level);
            const double offset = (left - right) / (2 * (left + right));
            peak.frequency_hz += offset * bins_[1].frequency_hz;
            peak.level *= std::exp((right - left) * offset / 4);
        }
        found.push_back(peak);
    }
    return found;
}

double Spectrum::level_at(double frequency_hz) const {
    const std::complex<double> step = std::polar(1.0, -turn * frequency_hz / rate_hz_);
    std::complex<double> phase = 1;
    std::complex<double> sum = 0;
    for (std::size_t at = 0; at < count_; ++at) {
        sum += phase * double{windowed_[at]};
        phase *= step;
    }
    return std::abs(sum) * mean_ / count_;
}

} // namespace panelkit
