// SPDX-License-Identifier: MIT
#pragma once

#include "pattern/image.h"

#include <random>

namespace panelkit::update {

enum class Edit { fill, noise, specks, comb, scroll_rows, scroll_columns, scroll_again, nothing };
constexpr int edit_count = 8;

/// Draws as clients do, at places chosen by a seed.
class RandomClient {
public:
    RandomClient(Size size, unsigned seed);

    /// Returns the bounds of what may have changed.
    Rect edit(Edit kind);
    Rect edit() { return edit(static_cast<Edit>(below(edit_count))); }

    [[nodiscard]] const Image& image() const { return image_; }
    int below(int limit) { return static_cast<int>(random_() % static_cast<unsigned>(limit)); }

private:
    Rect random_rect();
    Colour random_colour() { return random_() & colours::white; }
    void speckle(Rect area, int one_in);
    Rect start_scroll(bool along_rows);
    Rect scroll();

    Image image_;
    std::minstd_rand random_;
    Rect scroll_area_;
    Point scroll_step_;
};

} // namespace panelkit::update
