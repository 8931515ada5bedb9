// SPDX-License-Identifier: MIT
// kms-client CARD: a KMS client that shares no code with paneltest. It obeys one command for each
// line of standard input and answers each with "ok" or with what went wrong.
//   show FORMAT SEED FILE    flips to noise in XR24, RG16 or R1, and saves it as bare XRGB8888
//   patch X Y W H SEED FILE  flips to the same picture with new noise in that rectangle
//   flips COUNT FILE         flips to new noise that many times
//   overlay SEED FILE        puts noise on the overlay plane; overlay-off removes it
//   dpms on|off
//   capture FILE             saves what any client, or the console, has on the display
#include "client/connection.h"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include <cstring>
#include <iostream>
#include <memory>

namespace panelkit::bench {
namespace {

constexpr std::uint32_t format_r1 = fourcc_code('R', '1', ' ', ' ');

template <typename Object>
auto owned(Object* object, void (*release)(Object*), const char* what) {
    checked(object ? 0 : -1, what);
    return std::unique_ptr<Object, void (*)(Object*)>(object, release);
}

int bits_per_pixel(std::uint32_t format) {
    switch (format) {
    case DRM_FORMAT_XRGB8888:
    case DRM_FORMAT_ARGB8888:
        return 32;
    case DRM_FORMAT_RGB565:
        return 16;
    case format_r1:
        return 1;
    default:
        throw std::invalid_argument("a format other than XR24, AR24, RG16 and R1");
    }
}

/// A mapped framebuffer. The card's descriptor owns its handle.
class Framebuffer {
public:
    /// A new one.
    Framebuffer(int card, const drmModeModeInfo& mode, std::uint32_t format) : card_(card) {
        info_ = {.width = mode.hdisplay, .height = mode.vdisplay, .pixel_format = format};
        std::uint64_t size = 0;
        checked(drmModeCreateDumbBuffer(card, info_.width, info_.height, bits_per_pixel(format), 0,
                                        info_.handles, info_.pitches, &size),
                "create a buffer");
        checked(drmModeAddFB2(card, info_.width, info_.height, format, info_.handles, info_.pitches,
                              info_.offsets, &info_.fb_id, 0),
                "add a framebuffer");
        map();
    }
    /// Another client's.
    Framebuffer(int card, std::uint32_t id)
        : card_(card), info_(*owned(drmModeGetFB2(card, id), drmModeFreeFB2, "get framebuffer")) {
        info_.fb_id = 0;
        map();
    }
    Framebuffer(const Framebuffer&) = delete;
    Framebuffer& operator=(const Framebuffer&) = delete;
    ~Framebuffer() {
        munmap(bytes_, size());
        if (info_.fb_id != 0)
            drmModeRmFB(card_, info_.fb_id);
        drmCloseBufferHandle(card_, info_.handles[0]);
    }

    [[nodiscard]] std::uint32_t id() const { return info_.fb_id; }
    [[nodiscard]] std::uint32_t format() const { return info_.pixel_format; }
    void copy(const Framebuffer& other) { std::memcpy(bytes_, other.bytes_, size()); }

    void draw_noise(int left, int top, int width, int height, std::uint32_t seed) {
        const int bits = bits_per_pixel(format());
        for (int y = top; y < top + height; ++y) {
            std::uint8_t* const end = row(y) + (left + width) * bits / 8;
            for (std::uint8_t* byte = row(y) + left * bits / 8; byte < end; ++byte)
                *byte = (seed = seed * 1664525 + 1013904223) >> 24;
        }
    }

    void save(const std::string& path, int left, int top, int width, int height) const {
        std::vector<std::uint32_t> pixels(width * height);
        for (int y = 0; y < height; ++y) {
            if (bits_per_pixel(format()) == 32)
                std::memcpy(&pixels[y * width], row(top + y) + 4 * left, 4 * width);
            else
                for (int x = 0; x < width; ++x)
                    pixels[y * width + x] = narrow_pixel(row(top + y), left + x);
        }
        write_file(path, {reinterpret_cast<const char*>(pixels.data()), 4 * pixels.size()});
    }

private:
    [[nodiscard]] std::size_t size() const {
        return info_.offsets[0] + info_.pitches[0] * info_.height;
    }
    [[nodiscard]] std::uint8_t* row(int y) const {
        return bytes_ + info_.offsets[0] + y * info_.pitches[0];
    }
    [[nodiscard]] std::uint32_t narrow_pixel(const std::uint8_t* bytes, int x) const {
        if (format() == format_r1)
            return bytes[x / 8] & 0x80 >> x % 8 ? 0xffffff : 0;
        const std::uint32_t word = bytes[2 * x] | bytes[2 * x + 1] << 8;
        const std::uint32_t high = (word & 0xf800) << 8 | (word & 0x7e0) << 5 | (word & 0x1f) << 3;
        return high | (high >> 5 & 0x070007) | (high >> 6 & 0x000300);
    }
    void map() {
        std::uint64_t offset = 0;
        checked(drmModeMapDumbBuffer(card_, info_.handles[0], &offset), "find a buffer");
        void* bytes = mmap64(nullptr, size(), PROT_READ | PROT_WRITE, MAP_SHARED, card_, offset);
        checked(bytes == MAP_FAILED ? -1 : 0, "map a buffer");
        bytes_ = static_cast<std::uint8_t*>(bytes);
    }

    int card_;
    drmModeFB2 info_{};
    std::uint8_t* bytes_ = nullptr;
};

class Client {
public:
    explicit Client(const char* path) : card_(checked(open(path, O_RDWR), path)) {
        const auto resources = owned(drmModeGetResources(fd()), drmModeFreeResources, path);
        crtc_ = resources->crtcs[0];
        connector_ = resources->connectors[0];
    }

    void obey(const Words& words) {
        const std::string& verb = words.at(0);
        const auto number = [&](int index) { return std::stoi(words.at(index)); };
        if (verb == "show") {
            const std::string name = words.at(1) + "  ";
            flip(noise(fourcc_code(name[0], name[1], name[2], name[3]), number(2)));
        } else if (verb == "patch") {
            auto next = std::make_unique<Framebuffer>(fd(), mode(), shown().format());
            next->copy(shown());
            next->draw_noise(number(1), number(2), number(3), number(4), number(5));
            flip(std::move(next));
        } else if (verb == "flips") {
            for (int count = number(1); count > 0; --count)
                flip(noise(shown().format(), count));
        } else if (verb == "overlay") {
            set_overlay(noise(DRM_FORMAT_XRGB8888, number(1)));
            return save(*overlay_, words.at(2));
        } else if (verb == "overlay-off") {
            return set_overlay(nullptr);
        } else if (verb == "dpms") {
            return set_dpms(words.at(1) == "on" ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
        } else if (verb == "capture") {
            const auto crtc = owned(drmModeGetCrtc(fd(), crtc_), drmModeFreeCrtc, "get the CRTC");
            return Framebuffer(fd(), crtc->buffer_id)
                .save(words.at(1), crtc->x, crtc->y, crtc->mode.hdisplay, crtc->mode.vdisplay);
        } else {
            throw std::invalid_argument("no command " + verb);
        }
        save(shown(), words.back());
    }

private:
    [[nodiscard]] int fd() const { return card_.get(); }

    [[nodiscard]] const Framebuffer& shown() const {
        if (!shown_)
            throw std::invalid_argument("nothing is shown yet");
        return *shown_;
    }

    drmModeModeInfo& mode() {
        if (mode_.hdisplay == 0) {
            const auto connector =
                owned(drmModeGetConnector(fd(), connector_), drmModeFreeConnector, "connector");
            if (connector->count_modes == 0)
                throw std::runtime_error("the connector has no mode");
            mode_ = connector->modes[0];
        }
        return mode_;
    }

    std::unique_ptr<Framebuffer> noise(std::uint32_t format, int seed) {
        auto buffer = std::make_unique<Framebuffer>(fd(), mode(), format);
        buffer->draw_noise(0, 0, mode_.hdisplay, mode_.vdisplay, seed);
        return buffer;
    }

    void save(const Framebuffer& buffer, const std::string& path) const {
        buffer.save(path, 0, 0, mode_.hdisplay, mode_.vdisplay);
    }

    void flip(std::unique_ptr<Framebuffer> next) {
        if (shown_ && shown_->format() == next->format()) {
            checked(drmModePageFlip(fd(), crtc_, next->id(), DRM_MODE_PAGE_FLIP_EVENT, nullptr),
                    "flip");
            drmEventContext ignore{.version = 1};
            checked(drmHandleEvent(fd(), &ignore), "wait for the flip");
        } else {
            checked(drmModeSetCrtc(fd(), crtc_, next->id(), 0, 0, &connector_, 1, &mode_),
                    "set the mode");
        }
        shown_ = std::move(next);
    }

    void set_overlay(std::unique_ptr<Framebuffer> next) {
        const auto planes =
            owned(drmModeGetPlaneResources(fd()), drmModeFreePlaneResources, "list planes");
        if (planes->count_planes == 0)
            throw std::runtime_error("there is no overlay plane");
        const std::uint32_t width = mode_.hdisplay;
        const std::uint32_t height = mode_.vdisplay;
        checked(drmModeSetPlane(fd(), planes->planes[0], crtc_, next ? next->id() : 0, 0, 0, 0,
                                width, height, 0, 0, width << 16, height << 16),
                "set the overlay plane");
        overlay_ = std::move(next);
    }

    void set_dpms(int value) {
        const auto connector =
            owned(drmModeGetConnector(fd(), connector_), drmModeFreeConnector, "connector");
        for (int i = 0; i < connector->count_props; ++i) {
            const auto property = owned(drmModeGetProperty(fd(), connector->props[i]),
                                        drmModeFreeProperty, "get a property");
            if (std::string_view(property->name) == "DPMS") {
                checked(drmModeConnectorSetProperty(fd(), connector_, property->prop_id, value),
                        "set DPMS");
                return;
            }
        }
        throw std::runtime_error("the connector has no DPMS");
    }

    UniqueFd card_;
    std::uint32_t crtc_ = 0;
    std::uint32_t connector_ = 0;
    drmModeModeInfo mode_{};
    std::unique_ptr<Framebuffer> shown_;
    std::unique_ptr<Framebuffer> overlay_;
};

} // namespace
} // namespace panelkit::bench

int main(int argc, char** argv) try {
    panelkit::bench::Client client(argc > 1 ? argv[1] : "/dev/dri/card0");
    int status = 0;
    for (std::string line; std::getline(std::cin, line);) {
        try {
            client.obey(panelkit::bench::split(line, ' '));
            std::cout << "ok" << std::endl;
        } catch (const std::exception& error) {
            std::cout << line << ": " << error.what() << std::endl;
            status = 1;
        }
    }
    return status;
} catch (const std::exception& error) {
    std::cout << error.what() << std::endl;
    return 1;
}
