// SPDX-License-Identifier: MIT
#include "kms/card.h"

#include "base/error.h"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>

namespace panelkit::kms {

Card::Card(std::string path)
    : path_(std::move(path)), fd_(open(path_.c_str(), O_RDWR | O_CLOEXEC | O_NONBLOCK)),
      error_number_(fd_ ? 0 : errno) {
    if (fd_)
        drmSetClientCap(fd(), DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1);
}

std::string Card::driver() const {
    const Owned<drmVersion, drmFreeVersion> version(drmGetVersion(fd()));
    return version && version->name ? version->name : "";
}

Properties Card::properties(std::uint32_t object, std::uint32_t type) const {
    const Owned<drmModeObjectProperties, drmModeFreeObjectProperties> list(
        drmModeObjectGetProperties(fd(), object, type));
    Properties found;
    for (std::uint32_t i = 0; list && i < list->count_props; ++i)
        if (const Owned<drmModePropertyRes, drmModeFreeProperty> property{
                drmModeGetProperty(fd(), list->props[i])})
            found[property->name] = {property->prop_id, list->prop_values[i]};
    return found;
}

std::uint32_t Card::current_crtc(const drmModeConnector& connector) const {
    const Owned<drmModeEncoder, drmModeFreeEncoder> encoder(
        drmModeGetEncoder(fd(), connector.encoder_id));
    return encoder ? encoder->crtc_id : 0;
}

std::uint32_t Card::choose_crtc(const drmModeConnector& connector) const {
    if (const std::uint32_t current = current_crtc(connector))
        return current;
    const Resources all = resources();
    const std::uint32_t possible = drmModeConnectorGetPossibleCrtcs(fd(), &connector);
    std::uint32_t busy = 0;
    for (int i = 0; all && i < all->count_crtcs; ++i) {
        const Crtc crtc(drmModeGetCrtc(fd(), all->crtcs[i]));
        if (!crtc || (possible >> i & 1) == 0)
            continue;
        if (!crtc->mode_valid)
            return crtc->crtc_id;
        busy = crtc->crtc_id;
    }
    return busy;
}

Plane Card::primary_plane(std::uint32_t crtc) const {
    const Resources all = resources();
    const Owned<drmModePlaneRes, drmModeFreePlaneResources> planes(drmModeGetPlaneResources(fd()));
    if (!all || !planes || crtc == 0)
        return nullptr;
    const auto index = std::find(all->crtcs, all->crtcs + all->count_crtcs, crtc) - all->crtcs;
    Plane idle;
    for (const std::uint32_t id : std::span(planes->planes, planes->count_planes)) {
        Plane plane(drmModeGetPlane(fd(), id));
        if (!plane || (plane->possible_crtcs >> index & 1) == 0 ||
            properties(id, DRM_MODE_OBJECT_PLANE)["type"].value != DRM_PLANE_TYPE_PRIMARY)
            continue;
        if (plane->crtc_id == crtc)
            return plane;
        if (plane->crtc_id == 0 && !idle)
            idle = std::move(plane);
    }
    return idle;
}

void Card::check(int result, const char* operation) const {
    if (result < 0)
        throw os_error(ExitCode::device, operation, path_, errno);
}

const drmModeModeInfo& preferred_mode(const drmModeConnector& connector) {
    for (const auto& mode : std::span(connector.modes, connector.count_modes))
        if (mode.type & DRM_MODE_TYPE_PREFERRED)
            return mode;
    return connector.modes[0];
}

} // namespace panelkit::kms
