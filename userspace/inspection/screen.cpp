// SPDX-License-Identifier: MIT
#include "inspection/screen.h"

#include "pattern/draw.h"

#include <fmt/core.h>

#include <algorithm>

namespace panelkit::inspection {
namespace {

// The screen's own buttons. No profile can use these words: its ids hold no spaces.
const Choice look_button{"show pattern", "Look again"};
const std::vector<Choice> cursor_keys{{"go left", "←"},  {"go up", "↑"},       {"go down", "↓"},
                                      {"go right", "→"}, {"cancel", "Cancel"}, {"ok", "Mark"}};

std::vector<Choice> keypad_keys() {
    std::vector<Choice> keys;
    for (const char key : std::string_view("789456123-0."))
        keys.push_back({{key}, {key}});
    keys.insert(keys.end(), {{"cancel", "Cancel"}, {"rub out", "←"}, {"ok", "OK"}});
    return keys;
}

std::vector<Screen::Button> lay_out(const std::vector<Choice>& choices, Rect area, int columns,
                                    int tallest) {
    const int rows = (static_cast<int>(choices.size()) + columns - 1) / columns;
    const int height = std::min(area.height / std::max(rows, 1), tallest);
    const int width = area.width / columns;
    std::vector<Screen::Button> buttons;
    for (const auto& choice : choices) {
        const int index = static_cast<int>(buttons.size());
        buttons.push_back({choice,
                           {area.x + index % columns * width,
                            area.bottom() - (rows - index / columns) * height, width, height}});
    }
    return buttons;
}

Colour opposite_of(Colour background) {
    const bool light = (background >> 8 & 0xff) > 150;
    return light ? colours::black : colours::white;
}

} // namespace

Screen::Screen(Prompt prompt, const Surface& surface, bool buttons, Point cursor)
    : prompt_(std::move(prompt)), surface_(surface), size_(surface.size(Axes::upright)),
      has_buttons_(buttons), cursor_(rotated(cursor, surface.glass, inverse(surface.rotation))) {
    if (!prompt_.pattern.empty()) {
        const Pattern pattern = make_pattern(prompt_.pattern, surface);
        pattern_ = pattern.render();
        if (pattern.axes == Axes::glass && surface.rotation != Rotation::none)
            pattern_ = rotated(pattern_, inverse(surface.rotation));
    }
    if (prompt_.kind == Prompt::Kind::position)
        stage_ = Stage::cursor;
    else if (prompt_.kind == Prompt::Kind::look)
        stage_ = buttons && !prompt_.repeated ? Stage::instructions : Stage::pattern;
    else if (prompt_.kind == Prompt::Kind::number && buttons)
        stage_ = Stage::keypad;
    else if (!prompt_.pattern.empty())
        stage_ = Stage::pattern;
}

Point Screen::cursor() const {
    return rotated(cursor_, size_, surface_.rotation);
}

std::string Screen::cursor_text() const {
    return fmt::format("{} {}", cursor().x, cursor().y);
}

void Screen::move_cursor(int right, int down) {
    cursor_ = {std::clamp(cursor_.x + right, 0, size_.width - 1),
               std::clamp(cursor_.y + down, 0, size_.height - 1)};
}

TextStyle Screen::style() const {
    return {.size_px = std::max(12, std::min(size_.width, size_.height) / 28),
            .smooth = !surface_.mono};
}

std::string Screen::body_text() const {
    const int em = style().size_px;
    std::string text = prompt_.text;
    if (stage_ == Stage::instructions)
        text += "\n\nWhen you have looked, tap a defect, or anywhere if there is none. "
                "To pause, hold a finger down.";
    text = wrap_text(text, size_.width - em, style());
    // The buttons need the rest of the screen.
    const int room = (stage_ == Stage::instructions || !has_buttons_ ? 3 : 1) * size_.height / 4;
    while (text_size(text, style()).height > room && text.find('\n') != std::string::npos)
        text = text.substr(0, text.rfind('\n')) + " …";
    return text;
}

int Screen::header_height() const {
    const int em = style().size_px;
    return em * 3 + text_size(body_text(), style()).height + (stage_ == Stage::keypad ? em * 2 : 0);
}

std::vector<Screen::Button> Screen::buttons() const {
    if (!has_buttons_ || stage_ == Stage::pattern)
        return {};
    const int tallest = style().size_px * 4;
    if (stage_ == Stage::cursor) {
        const int top = cursor_.y < size_.height / 2 ? size_.height - tallest : 0;
        return lay_out(cursor_keys, {0, top, size_.width, tallest}, 6, tallest);
    }
    const int top = header_height();
    const Rect area{0, top, size_.width, size_.height - top};
    if (stage_ == Stage::keypad)
        return lay_out(keypad_keys(), area, 3, tallest);
    if (stage_ == Stage::instructions)
        return lay_out({{look_button.word, "Show the pattern"}}, area, 1, tallest);
    auto choices = prompt_.choices;
    if (prompt_.kind == Prompt::Kind::look)
        choices.push_back(look_button);
    const int columns = size_.width > size_.height ? 4 : 2;
    return lay_out(choices, area, std::clamp(static_cast<int>(choices.size()), 1, columns),
                   tallest);
}

std::optional<std::string> Screen::tap(Point point) {
    for (const auto& button : buttons())
        if (button.area.contains(point))
            return press(button.choice.word);
    if (stage_ == Stage::pattern || stage_ == Stage::cursor)
        move_cursor(point.x - cursor_.x, point.y - cursor_.y);
    if (stage_ == Stage::pattern && has_buttons_)
        stage_ = Stage::menu;
    return std::nullopt;
}

std::optional<std::string> Screen::press(const std::string& word) {
    if (word == look_button.word)
        stage_ = Stage::pattern;
    else if (stage_ == Stage::menu || word == "cancel")
        return word;
    else if (word == "ok")
        return stage_ == Stage::cursor ? cursor_text() : typed_;
    else if (stage_ == Stage::cursor)
        move_cursor((word == "go right") - (word == "go left"),
                    (word == "go down") - (word == "go up"));
    else if (word != "rub out")
        typed_ += word;
    else if (!typed_.empty())
        typed_.pop_back();
    return std::nullopt;
}

void Screen::draw_header(Image& image) const {
    const int em = style().size_px;
    TextStyle large = style();
    large.size_px = em * 5 / 4;
    large.bold = true;
    const Rect title{0, 0, size_.width, em * 2};
    if (!surface_.mono)
        fill_rect(image, title, 0x1d3b5c);
    draw_label(image, title.inset(2), prompt_.title, large);
    draw_text(image, {em / 2, em * 5 / 2}, body_text(), style());
    if (stage_ == Stage::keypad)
        draw_label(image, {0, header_height() - em * 2, size_.width, em * 2}, typed_ + "_", large);
}

/// The cursor's arms stop short of its middle, which leaves the defect itself in sight.
void Screen::draw_cursor(Image& image) const {
    const int em = style().size_px;
    for (const Point mark : prompt_.marks) {
        const Point at = rotated(mark, surface_.glass, inverse(surface_.rotation));
        draw_circle(image, at, em / 2, opposite_of(pattern_.at(at.x, at.y)));
    }
    const Colour ink = opposite_of(pattern_.at(cursor_.x, cursor_.y));
    for (const Point way : {Point{1, 0}, Point{-1, 0}, Point{0, 1}, Point{0, -1}})
        draw_line(image, {cursor_.x + way.x * 3, cursor_.y + way.y * 3},
                  {cursor_.x + way.x * em * 2, cursor_.y + way.y * em * 2}, ink);
    TextStyle label = style();
    label.colour = ink;
    const bool right_half = cursor_.x > size_.width / 2;
    label.align = right_half ? Align::right : Align::left;
    draw_text(image,
              {cursor_.x + (right_half ? -em : em),
               cursor_.y + (cursor_.y > size_.height / 2 ? -em * 2 : em)},
              cursor_text(), label);
}

Image Screen::render() const {
    if (stage_ == Stage::pattern)
        return pattern_;
    Image image = stage_ == Stage::cursor ? pattern_ : Image(size_);
    if (stage_ == Stage::cursor)
        draw_cursor(image);
    else
        draw_header(image);
    const int gap = std::max(1, style().size_px / 6);
    for (const auto& [choice, area] : buttons()) {
        const Rect face = area.inset(gap);
        const Colour colour = choice.word == "ok"       ? 0x1c6b3a
                              : choice.word == "reject" ? 0x9c2a22
                                                        : 0x30363d;
        fill_rect(image, face, surface_.mono ? colours::black : colour);
        draw_rect(image, face, surface_.mono ? colours::white : grey(140));
        draw_label(image, face.inset(gap), wrap_text(choice.label, face.width - 2 * gap, style()),
                   style());
    }
    return image;
}

} // namespace panelkit::inspection
