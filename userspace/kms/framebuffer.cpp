// SPDX-License-Identifier: MIT
#include "kms/framebuffer.h"

#include <sys/mman.h>

#include <cstring>

namespace panelkit::kms {

Framebuffer::Framebuffer(const Card& card, Size size)
    : buffer_(card, drmModeDestroyDumbBuffer), framebuffer_(card, drmModeRmFB) {
    constexpr int depth_bits = 24;
    constexpr int pixel_bits = 32;
    std::uint64_t bytes = 0;
    card.check(drmModeCreateDumbBuffer(card.fd(), size.width, size.height, pixel_bits, 0,
                                       buffer_.receiver(), &pitch_bytes_, &bytes),
               "allocate a buffer on");
    card.check(drmModeAddFB(card.fd(), size.width, size.height, depth_bits, pixel_bits,
                            pitch_bytes_, buffer_.id(), framebuffer_.receiver()),
               "add an XRGB8888 framebuffer to");

    std::uint64_t offset = 0;
    card.check(drmModeMapDumbBuffer(card.fd(), buffer_.id(), &offset), "map a buffer of");
    void* const address = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, card.fd(),
                               static_cast<off_t>(offset));
    card.check(address == MAP_FAILED ? -1 : 0, "map a buffer of");
    mapping_ = {address, [bytes](void* start) { munmap(start, bytes); }};
}

void Framebuffer::copy(const Image& image, Rect area) {
    auto* const start = static_cast<std::byte*>(mapping_.get()) + area.x * sizeof(Colour);
    for (int y = area.y; y < area.bottom(); ++y)
        std::memcpy(start + static_cast<std::size_t>(y) * pitch_bytes_,
                    image.row(y).data() + area.x, area.width * sizeof(Colour));
}

} // namespace panelkit::kms
