// SPDX-License-Identifier: MIT
#pragma once

#include "kms/card.h"
#include "pattern/image.h"

#include <functional>

namespace panelkit::kms {

/// The one owner of something that the kernel knows by a number.
class KernelObject {
public:
    using Release = int (*)(int fd, std::uint32_t id);

    KernelObject(const Card& card, Release release) : fd_(card.fd()), release_(release) {}
    KernelObject(const KernelObject&) = delete;
    KernelObject& operator=(const KernelObject&) = delete;
    ~KernelObject() {
        if (id_ != 0)
            release_(fd_, id_);
    }

    [[nodiscard]] std::uint32_t id() const { return id_; }
    /// For the call that creates the object.
    [[nodiscard]] std::uint32_t* receiver() { return &id_; }

private:
    int fd_;
    Release release_;
    std::uint32_t id_ = 0;
};

/// A mapped dumb buffer in XRGB8888, the format that every driver takes.
class Framebuffer {
public:
    Framebuffer(const Card& card, Size size);

    [[nodiscard]] std::uint32_t id() const { return framebuffer_.id(); }
    /// Only writes, and row by row: the memory may be uncached.
    void copy(const Image& image, Rect area);

private:
    KernelObject buffer_;
    KernelObject framebuffer_;
    std::uint32_t pitch_bytes_ = 0;
    std::unique_ptr<void, std::function<void(void*)>> mapping_;
};

} // namespace panelkit::kms
