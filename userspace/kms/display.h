// SPDX-License-Identifier: MIT
#pragma once

#include "kms/output.h"
#include "pattern/image.h"

#include <memory>
#include <optional>

namespace panelkit {

/// Control of one output. What was on it before comes back when this is destroyed; it holds a
/// SignalGuard, so that a signal gets there too.
class Display {
public:
    enum class Api { best, legacy };

    /// Throws a device error, which names the program that holds the display if one does.
    explicit Display(Output output, Api api = Api::best);
    Display(Display&&) noexcept;
    Display& operator=(Display&&) noexcept;
    Display(const Display&) = delete;
    Display& operator=(const Display&) = delete;
    ~Display();

    [[nodiscard]] const Output& output() const;
    [[nodiscard]] Size size(Axes axes) const { return output().size(axes); }
    [[nodiscard]] bool atomic() const;

    /// Shows an image of size(axes) and waits for the flip. `damage` bounds what differs from the
    /// last image, in the same axes; without it the driver gets no damage clips.
    void show(const Image& image, Axes axes, std::optional<Rect> damage = {});

    /// The same without waiting, for a loop that polls fd() and calls dispatch() when it is
    /// readable. Images that come faster than the display takes them are merged.
    void submit(const Image& image, Axes axes, std::optional<Rect> damage = {});
    [[nodiscard]] int fd() const;
    void dispatch();
    /// True until the last image has been flipped to.
    [[nodiscard]] bool busy() const;
    void wait();

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace panelkit
