// SPDX-License-Identifier: MIT
#include "kms/pipeline.h"

#include "base/error.h"
#include "kms/framebuffer.h"

#include <fmt/core.h>

#include <cerrno>

namespace panelkit::kms {

Pipeline::Pipeline(const Card& card, std::uint32_t connector, bool try_atomic)
    : card_(card), connector_(connector) {
    const Connector found(drmModeGetConnectorCurrent(card.fd(), connector));
    if (!found || found->count_modes == 0)
        throw device_error(fmt::format("the display on {} has gone", card.path()));
    mode_ = preferred_mode(*found);
    crtc_ = card.choose_crtc(*found);
    if (crtc_ == 0)
        throw device_error(fmt::format("{} has no CRTC for this connector", card.path()));
    if (const Plane primary = card.primary_plane(crtc_))
        plane_ = primary->plane_id;

    atomic_ =
        try_atomic && plane_ != 0 && drmSetClientCap(card.fd(), DRM_CLIENT_CAP_ATOMIC, 1) == 0;
    connector_properties_ = card.properties(connector_, DRM_MODE_OBJECT_CONNECTOR);
    crtc_properties_ = card.properties(crtc_, DRM_MODE_OBJECT_CRTC);
    plane_properties_ = card.properties(plane_, DRM_MODE_OBJECT_PLANE);
}

bool Pipeline::present(std::uint32_t framebuffer, std::optional<Rect> damage) {
    // Where atomic refuses, the legacy call may still work: it takes a CRTC from other connectors.
    if (atomic_ && !mode_is_set_)
        atomic_ = commit(framebuffer, {}, DRM_MODE_ATOMIC_TEST_ONLY) == 0;
    const bool event_follows =
        atomic_ ? present_atomic(framebuffer, damage) : present_legacy(framebuffer);
    mode_is_set_ = true;
    return event_follows;
}

int Pipeline::commit(std::uint32_t framebuffer, std::optional<Rect> damage, std::uint32_t flags) {
    const Owned<drmModeAtomicReq, drmModeAtomicFree> request(drmModeAtomicAlloc());
    bool complete = true;
    const auto set = [&](std::uint32_t object, const Property& property, std::uint64_t value) {
        complete &= drmModeAtomicAddProperty(request.get(), object, property.id, value) >= 0;
    };
    const auto set_plane = [&](const char* name, std::uint64_t value) {
        set(plane_, plane_properties_[name], value);
    };
    set_plane("FB_ID", framebuffer);

    KernelObject mode(card_, drmModeDestroyPropertyBlob);
    if (!mode_is_set_) {
        card_.check(drmModeCreatePropertyBlob(card_.fd(), &mode_, sizeof mode_, mode.receiver()),
                    "describe the mode to");
        flags |= DRM_MODE_ATOMIC_ALLOW_MODESET;
        set(connector_, connector_properties_["CRTC_ID"], crtc_);
        set(crtc_, crtc_properties_["MODE_ID"], mode.id());
        set(crtc_, crtc_properties_["ACTIVE"], 1);
        set_plane("CRTC_ID", crtc_);
        for (const char* origin : {"SRC_X", "SRC_Y", "CRTC_X", "CRTC_Y"})
            set_plane(origin, 0);
        set_plane("SRC_W", std::uint64_t{mode_.hdisplay} << 16);
        set_plane("SRC_H", std::uint64_t{mode_.vdisplay} << 16);
        set_plane("CRTC_W", mode_.hdisplay);
        set_plane("CRTC_H", mode_.vdisplay);
        // The console turns the plane for a panel that is upside down.
        if (plane_properties_.contains("rotation"))
            set_plane("rotation", DRM_MODE_ROTATE_0);
    }

    KernelObject clips(card_, drmModeDestroyPropertyBlob);
    if (damage && plane_properties_.contains("FB_DAMAGE_CLIPS")) {
        const drm_mode_rect clip{damage->x, damage->y, damage->right(), damage->bottom()};
        card_.check(drmModeCreatePropertyBlob(card_.fd(), &clip, sizeof clip, clips.receiver()),
                    "describe the damage to");
        set_plane("FB_DAMAGE_CLIPS", clips.id());
    }
    return complete ? drmModeAtomicCommit(card_.fd(), request.get(), flags, nullptr) : -EINVAL;
}

bool Pipeline::present_atomic(std::uint32_t framebuffer, std::optional<Rect> damage) {
    int result = -EBUSY;
    if (mode_is_set_)
        result = commit(framebuffer, damage, DRM_MODE_PAGE_FLIP_EVENT | DRM_MODE_ATOMIC_NONBLOCK);
    if (result == -EBUSY)
        result = commit(framebuffer, damage, DRM_MODE_PAGE_FLIP_EVENT);
    if (result < 0)
        throw os_error(ExitCode::device, "show a picture on", card_.path(), -result);
    return true;
}

bool Pipeline::present_legacy(std::uint32_t framebuffer) {
    const int fd = card_.fd();
    if (mode_is_set_ &&
        drmModePageFlip(fd, crtc_, framebuffer, DRM_MODE_PAGE_FLIP_EVENT, nullptr) == 0)
        return true;

    // Optional steps, whose failure only means that the driver has no need of them.
    if (const auto rotation = plane_properties_.find("rotation");
        rotation != plane_properties_.end())
        drmModeObjectSetProperty(fd, plane_, DRM_MODE_OBJECT_PLANE, rotation->second.id,
                                 DRM_MODE_ROTATE_0);
    card_.check(drmModeSetCrtc(fd, crtc_, framebuffer, 0, 0, &connector_, 1, &mode_),
                "set the mode of");
    drmModeConnectorSetProperty(fd, connector_, connector_properties_["DPMS"].id, DRM_MODE_DPMS_ON);
    return false;
}

SavedState::SavedState(const Card& card, const Pipeline& pipeline)
    : card_(card), crtc_(drmModeGetCrtc(card.fd(), pipeline.crtc())), plane_(pipeline.plane()),
      plane_rotation_(card.properties(plane_, DRM_MODE_OBJECT_PLANE)["rotation"]) {
    const Resources resources = card.resources();
    for (int i = 0; resources && i < resources->count_connectors; ++i) {
        const Connector connector(drmModeGetConnectorCurrent(card.fd(), resources->connectors[i]));
        if (!connector || card.current_crtc(*connector) != pipeline.crtc())
            continue;
        connectors_.push_back(connector->connector_id);
        power_states_.push_back(
            card.properties(connector->connector_id, DRM_MODE_OBJECT_CONNECTOR)["DPMS"]);
    }
}

SavedState::~SavedState() {
    // Nothing can be done about a failure here: the device may have been unplugged. A CRTC that
    // was off goes off again when its framebuffer is removed.
    const int fd = card_.fd();
    if (!crtc_ || !crtc_->mode_valid || crtc_->buffer_id == 0 || connectors_.empty())
        return;
    drmModeSetCrtc(fd, crtc_->crtc_id, crtc_->buffer_id, crtc_->x, crtc_->y, connectors_.data(),
                   static_cast<int>(connectors_.size()), &crtc_->mode);
    if (plane_rotation_.id != 0 && plane_rotation_.value != DRM_MODE_ROTATE_0)
        drmModeObjectSetProperty(fd, plane_, DRM_MODE_OBJECT_PLANE, plane_rotation_.id,
                                 plane_rotation_.value);
    for (std::size_t i = 0; i < connectors_.size(); ++i)
        if (power_states_[i].value != DRM_MODE_DPMS_ON)
            drmModeConnectorSetProperty(fd, connectors_[i], power_states_[i].id,
                                        power_states_[i].value);
}

} // namespace panelkit::kms
