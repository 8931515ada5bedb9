// SPDX-License-Identifier: MIT
#pragma once

#include "base/geometry.h"
#include "kms/card.h"

#include <optional>
#include <vector>

namespace panelkit::kms {

/// The CRTC and plane that feed one connector, and the commits that put a framebuffer on them.
class Pipeline {
public:
    Pipeline(const Card& card, std::uint32_t connector, bool try_atomic);

    [[nodiscard]] bool atomic() const { return atomic_; }
    [[nodiscard]] Size size() const { return {mode_.hdisplay, mode_.vdisplay}; }
    [[nodiscard]] std::uint32_t crtc() const { return crtc_; }
    /// 0 on a driver that shows no planes.
    [[nodiscard]] std::uint32_t plane() const { return plane_; }

    /// The first call sets the mode. True if a flip event will follow.
    bool present(std::uint32_t framebuffer, std::optional<Rect> damage);

private:
    int commit(std::uint32_t framebuffer, std::optional<Rect> damage, std::uint32_t flags);
    bool present_atomic(std::uint32_t framebuffer, std::optional<Rect> damage);
    bool present_legacy(std::uint32_t framebuffer);

    const Card& card_;
    std::uint32_t connector_;
    std::uint32_t crtc_ = 0;
    std::uint32_t plane_ = 0;
    drmModeModeInfo mode_{};
    bool atomic_ = false;
    bool mode_is_set_ = false;
    Properties connector_properties_;
    Properties crtc_properties_;
    Properties plane_properties_;
};

/// Puts back what a pipeline showed before it was used: as a rule, the console. Closing the device
/// would do that only if no other process had it open.
class SavedState {
public:
    SavedState(const Card& card, const Pipeline& pipeline);
    SavedState(const SavedState&) = delete;
    SavedState& operator=(const SavedState&) = delete;
    ~SavedState();

private:
    const Card& card_;
    Crtc crtc_;
    std::vector<std::uint32_t> connectors_;
    std::vector<Property> power_states_; ///< DPMS, for each of those connectors
    std::uint32_t plane_;
    Property plane_rotation_;
};

} // namespace panelkit::kms
