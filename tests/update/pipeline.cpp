// SPDX-License-Identifier: MIT
#include "update/pipeline.h"

#include <array>

namespace panelkit::update {

std::uint64_t bus_time_ps(const Traffic& traffic, const pk_bus_cost& cost) {
    return traffic.bytes * cost.byte_ps + traffic.transfers * cost.transfer_ns * 1000;
}

Pipeline::Pipeline(const Setup& setup) : setup_(setup) {
    constexpr std::array formats{PK_WIRE_RGB565, PK_WIRE_RGB666, PK_WIRE_RGB444, PK_WIRE_MONO};
    constexpr std::uint8_t garbage = 0xa5;
    const pk_shadow_config config{
        formats.at(static_cast<std::size_t>(setup.depth)), static_cast<unsigned>(setup.glass.width),
        static_cast<unsigned>(setup.glass.height), setup.can_scroll, setup.cost};

    staged_memory_.assign(pk_frame_size(config.format, config.width, config.height), garbage);
    shadow_memory_.assign(pk_shadow_size(&config), garbage);
    pk_frame_init(&staged_, config.format, config.width, config.height, staged_memory_.data());
    shadow_ = pk_shadow_init(&config, shadow_memory_.data());
}

std::size_t Pipeline::memory_bytes() const {
    return staged_memory_.size() + shadow_memory_.size();
}

void Pipeline::commit(const pk_source& source, Rect clip) {
    const unsigned flags =
        pk_pack_orientation(degrees(setup_.rotation), setup_.mirror_x, setup_.mirror_y) |
        (setup_.lsb_first ? PK_PACK_LSB_FIRST : 0);
    const pk_rect rect{static_cast<unsigned>(clip.x), static_cast<unsigned>(clip.y),
                       static_cast<unsigned>(clip.right()), static_cast<unsigned>(clip.bottom())};
    const pk_rect packed = pk_pack(&staged_, &source, &rect, flags);
    pk_shadow_damage(shadow_, &packed);
}

void Pipeline::commit(const Image& image) {
    const auto pitch = static_cast<unsigned>(image.row(0).size_bytes());
    commit({PK_SOURCE_XRGB8888, image.row(0).data(), pitch, 0, 0}, image.bounds());
}

bool Pipeline::prepare() {
    return pk_shadow_prepare(shadow_, &staged_);
}

void Pipeline::invalidate() {
    pk_shadow_invalidate(shadow_);
}

const pk_plan& Pipeline::accept() {
    return *pk_shadow_accept(shadow_, &staged_);
}

void Pipeline::send(const pk_plan& plan, SimulatedPanel& panel) const {
    if (plan.set_scroll_area)
        panel.set_scroll_area(plan.scroll.top, plan.scroll.height, plan.scroll.bottom);
    if (plan.set_scroll_start)
        panel.set_scroll_start(plan.scroll.start);

    std::vector<std::uint8_t> chunk(setup_.cost.chunk_bytes);
    for (const pk_window& window : std::span(plan.windows, plan.window_count)) {
        if (window.set_columns)
            panel.set_columns(window.x, window.x_last);
        if (window.set_rows)
            panel.set_rows(window.y, window.y_last);
        if (setup_.depth == Depth::mono)
            panel.set_pointer(window.x / 8, window.y);
        else
            panel.start_write();

        pk_emitter emitter;
        pk_emit_begin(&emitter, shadow_, &window);
        while (const std::size_t length = pk_emit(&emitter, chunk.data(), chunk.size()))
            panel.write(std::span(chunk).first(length));
    }
}

} // namespace panelkit::update
