// SPDX-License-Identifier: MIT
#include "pattern/charts.h"

#include "pattern/draw.h"
#include "pattern/text.h"

#include <fmt/core.h>

#include <cstdlib>

namespace panelkit {
namespace {

using namespace colours;

class TestCard {
public:
    TestCard(Image& image, bool mono)
        : image_(image), mono_(mono), centre_(image.bounds().centre()),
          unit_(std::max(std::min(image.width(), image.height()) / 12, 2)), radius_(unit_ * 21 / 4),
          hairline_(1 + unit_ / 40) {}

    void paint() {
        // The disc's bands are painted square, and the surround then covers their corners.
        paint_cap(band(0, 25));
        paint_gratings(band(25, 33));
        if (mono_)
            paint_shades(band(33, 57));
        else
            paint_primaries(band(33, 57));
        paint_title(band(57, 70));
        draw_ramp(image_, band(70, 78), white, mono_ ? 256 : 16);
        paint_black_and_white(band(78, 100));
        paint_surround();
        draw_circle(image_, centre_, radius_ + 1, white, hairline_ + 1);
        paint_edges();
        paint_corners();
    }

private:
    /// Across the disc's square, between two percentages of its height.
    [[nodiscard]] Rect band(int from, int to) const {
        const int side = 2 * radius_ + 1;
        const int top = side * from / 100;
        return {centre_.x - radius_, centre_.y - radius_ + top, side, side * to / 100 - top};
    }

    void label(Rect box, std::string_view text, Colour colour, int size_px) {
        draw_label(image_, box, text, {size_px, colour, Align::centre, true, !mono_});
    }

    [[nodiscard]] int small_px() const { return unit_ * 3 / 5; }

    void paint_cap(Rect area) {
        fill_rect(image_, area, white);
        const int head = area.height * 2 / 5;
        const int tip = area.y + area.height / 7;
        for (int row = 0; row < head; ++row)
            fill_rect(image_, {centre_.x - row, tip + row, 2 * row + 1, 1}, black);
        label({area.x, tip + head, area.width, area.bottom() - tip - head}, "TOP", black,
              unit_ * 4 / 5);
    }

    /// Lines of 4, 2 and 1 pixels, upright on the left and level on the right. Scaling blurs them.
    void paint_gratings(Rect area) {
        fill_rect(image_, area, black);
        int column = 0;
        for (const int line_px : {4, 2, 1}) {
            const Rect left = table_cell(area, 6, 1, column, 0);
            const Rect right = table_cell(area, 6, 1, 5 - column++, 0);
            for (int x = left.x + line_px; x < left.right(); x += 2 * line_px)
                fill_rect(image_, intersection({x, left.y, line_px, left.height}, left), white);
            for (int y = right.y + line_px; y < right.bottom(); y += 2 * line_px)
                fill_rect(image_, intersection({right.x, y, right.width, line_px}, right), white);
        }
    }

    void paint_primaries(Rect area) {
        const Rect named{area.x, area.y, area.width, area.height * 3 / 4};
        const Rect ramps{area.x, named.bottom(), area.width, area.height - named.height};
        int column = 0;
        for (const auto& [name, colour] :
             {std::pair{"RED", red}, {"GREEN", green}, {"BLUE", blue}}) {
            const Rect patch = table_cell(named, 3, 1, column, 0);
            fill_rect(image_, patch, colour);
            label(patch, name, colour == green ? black : white, unit_ * 3 / 4);
            draw_ramp(image_, table_cell(ramps, 3, 1, column++, 0), colour);
        }
    }

    void paint_shades(Rect area) {
        for (int column = 0; column < 3; ++column) {
            const Rect patch = table_cell(area, 3, 1, column, 0);
            const Rect plate = patch.inset(unit_ * 3 / 4);
            fill_rect(image_, patch, grey(64 * (column + 1)));
            fill_rect(image_, plate, black);
            label(plate, fmt::format("{}%", 25 * (column + 1)), white, small_px());
        }
    }

    void paint_title(Rect area) {
        fill_rect(image_, area, black);
        label(area, fmt::format("{} × {}", image_.width(), image_.height()), white, unit_);
    }

    void paint_black_and_white(Rect area) {
        const int width = radius_ * 3 / 5;
        const int height = area.height * 3 / 5;
        fill_rect(image_, table_cell(area, 2, 1, 0, 0), black);
        fill_rect(image_, table_cell(area, 2, 1, 1, 0), white);
        label({centre_.x - width, area.y, width, height}, "BLACK", white, small_px());
        label({centre_.x, area.y, width, height}, "WHITE", black, small_px());
    }

    /// A grid of squares about the centre, with diagonals, everywhere but on the disc.
    void paint_surround() {
        const Colour ground = mono_ ? black : rgb(40, 44, 56);
        const Colour line = mono_ ? white : rgb(120, 128, 144);
        const int width = image_.width();
        const int height = image_.height();
        const int pitch = unit_ * 3 / 2;
        const auto on_grid = [pitch](int offset) { return offset % pitch == 0; };

        std::vector<Colour> between(width);
        std::vector<Colour> along(width);
        for (int x = 0; x < width; ++x) {
            between[x] = on_grid(x - centre_.x) ? line : ground;
            along[x] = mono_ && (x - centre_.x) % 3 != 0 ? ground : line;
        }
        const std::vector<Colour> gap(width, ground);
        for (int y = 0; y < height; ++y) {
            const bool dotted_gap = mono_ && (y - centre_.y) % 3 != 0;
            const auto& source = on_grid(y - centre_.y) ? along : dotted_gap ? gap : between;
            const int chord = half_chord(radius_, y - centre_.y);
            const int left = std::clamp(centre_.x - chord, 0, width);
            const int right = std::clamp(centre_.x + chord + 1, 0, width);
            std::copy_n(source.begin(), left, image_.row(y).begin());
            std::copy(source.begin() + right, source.end(), image_.row(y).begin() + right);

            const int from = y * width / height;
            for (int x = from; x < std::max((y + 1) * width / height, from + 1); ++x)
                if (std::abs(x - centre_.x) > chord + 1)
                    image_.at(x, y) = image_.at(width - 1 - x, y) = line;
        }
    }

    /// The outermost pixels are white and the next black: a shift of one pixel loses a line.
    /// Inside them each edge has blocks of its own colour.
    void paint_edges() {
        const Rect inner = image_.bounds().inset(2);
        const int depth = std::max(unit_ / 5, 1);
        const int pitch = unit_ * 3 / 2;
        const auto tint = [this](Colour colour) { return mono_ ? white : colour; };
        draw_rect(image_, inner, black, depth);
        for (int x = centre_.x % (2 * pitch) - pitch * 5 / 2; x < inner.right(); x += 2 * pitch) {
            fill_rect(image_, {x, inner.y, pitch, depth}, tint(yellow));
            fill_rect(image_, {x, inner.bottom() - depth, pitch, depth}, tint(cyan));
        }
        for (int y = centre_.y % (2 * pitch) - pitch * 5 / 2; y < inner.bottom(); y += 2 * pitch) {
            fill_rect(image_, {inner.x, y, depth, pitch}, tint(red));
            fill_rect(image_, {inner.right() - depth, y, depth, pitch}, tint(blue));
        }
        draw_rect(image_, image_.bounds().inset(1), black);
        draw_rect(image_, image_.bounds(), white);
    }

    /// Each corner names its own pixel.
    void paint_corners() {
        const Rect inner = image_.bounds().inset(2 + unit_ / 5 + unit_ / 4);
        const TextStyle style{unit_ / 2, white, Align::centre, true, !mono_};
        for (const int y : {0, image_.height() - 1}) {
            for (const int x : {0, image_.width() - 1}) {
                const std::string text = fmt::format("{},{}", x, y);
                const Size size = text_size(text, style);
                Rect plate{inner.x, inner.y, size.width + unit_ / 2, size.height + unit_ / 4};
                plate.x += x == 0 ? 0 : inner.width - plate.width;
                plate.y += y == 0 ? 0 : inner.height - plate.height;
                const bool origin = x == 0 && y == 0;
                fill_rect(image_, plate, origin ? white : black);
                label(plate, text, origin ? black : white, style.size_px);
            }
        }
    }

    Image& image_;
    bool mono_;
    Point centre_;
    int unit_; ///< a twelfth of the shorter side
    int radius_;
    int hairline_;
};

} // namespace

void paint_test_card(Image& image, bool mono) {
    TestCard(image, mono).paint();
}

} // namespace panelkit
