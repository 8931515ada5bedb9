// SPDX-License-Identifier: MIT
#include "touch/tap.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace panelkit {

Point Tap::pixel(Size upright) const {
    return {static_cast<int>(std::clamp(x * upright.width, 0.0, upright.width - 1.0)),
            static_cast<int>(std::clamp(y * upright.height, 0.0, upright.height - 1.0))};
}

std::optional<Tap> TapDetector::feed(const TouchFrame& frame) {
    constexpr double farthest_slip = 0.05; // of the picture

    const bool was_clear = std::exchange(was_clear_, frame.contacts.empty());
    if (frame.contacts.empty()) {
        const std::optional<Contact> lifted = std::exchange(resting_, std::nullopt);
        if (!lifted)
            return std::nullopt;
        return Tap{lifted->x, lifted->y, frame.time_s - since_s_};
    }

    const Contact& contact = frame.contacts.front();
    if (was_clear) {
        resting_ = contact;
        since_s_ = frame.time_s;
    }
    if (resting_ && (frame.contacts.size() > 1 || contact.id != resting_->id ||
                     std::hypot(contact.x - resting_->x, contact.y - resting_->y) > farthest_slip))
        resting_.reset();
    return std::nullopt;
}

double TapDetector::held_s(double now_s) const {
    return resting_ ? std::max(0.0, now_s - since_s_) : 0;
}

} // namespace panelkit
