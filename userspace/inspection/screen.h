// SPDX-License-Identifier: MIT
#pragma once

#include "inspection/prompt.h"
#include "pattern/pattern.h"
#include "pattern/text.h"

#include <optional>
#include <string>
#include <vector>

namespace panelkit::inspection {

/// A prompt as the panel shows it, and what taps on it mean. Images and taps are upright.
class Screen {
public:
    struct Button {
        Choice choice;
        Rect area;
    };

    /// Without `buttons`, answers come from the terminal, and a tap only moves the cursor.
    /// `cursor` is in the glass's axes.
    Screen(Prompt prompt, const Surface& surface, bool buttons, Point cursor);

    [[nodiscard]] Image render() const;
    /// Whether render() gives the pattern with nothing on top of it.
    [[nodiscard]] bool shows_bare_pattern() const { return stage_ == Stage::pattern; }
    void show_pattern() { stage_ = Stage::pattern; }
    [[nodiscard]] std::vector<Button> buttons() const;

    /// The answer, if this tap gives one.
    [[nodiscard]] std::optional<std::string> tap(Point point);
    /// By pixels to the right and down, as the operator sees the panel.
    void move_cursor(int right, int down);
    [[nodiscard]] Point cursor() const;
    /// The cursor as the answer to a Prompt::Kind::position.
    [[nodiscard]] std::string cursor_text() const;

private:
    enum class Stage { instructions, pattern, menu, cursor, keypad };

    [[nodiscard]] std::optional<std::string> press(const std::string& word);
    [[nodiscard]] TextStyle style() const;
    [[nodiscard]] std::string body_text() const;
    [[nodiscard]] int header_height() const;
    void draw_header(Image& image) const;
    void draw_cursor(Image& image) const;

    Prompt prompt_;
    Surface surface_;
    Size size_;
    bool has_buttons_;
    Point cursor_;
    Stage stage_ = Stage::menu;
    Image pattern_;
    std::string typed_;
};

} // namespace panelkit::inspection
