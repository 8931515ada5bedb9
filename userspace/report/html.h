// SPDX-License-Identifier: MIT
#pragma once

#include "base/verdict.h"

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace panelkit::report {

/// Markup. Plain text gets into it only by being escaped, so that what users wrote stays text.
class Html {
public:
    Html() = default;
    // Implicit, so that a table's cells can be given as text and markup alike.
    Html(const std::string& text) : Html(text.c_str()) {}
    Html(const char* text);

    /// Fills in a literal of markup: numbers and Html as they are, text escaped.
    template <std::size_t size, typename... Values>
    [[nodiscard]] static Html fill(const char (&markup)[size], const Values&... values) {
        Html html;
        html.markup_ = fmt::format(fmt::runtime(markup), prepare(values)...);
        return html;
    }

    Html& operator+=(const Html& other) {
        markup_ += other.markup_;
        return *this;
    }
    [[nodiscard]] const std::string& markup() const { return markup_; }
    [[nodiscard]] bool empty() const { return markup_.empty(); }

private:
    template <typename T>
    static auto prepare(const T& value) {
        if constexpr (std::is_arithmetic_v<T>)
            return value;
        else if constexpr (std::is_same_v<T, Html>)
            return value.markup_;
        else
            return Html(std::string(value)).markup_;
    }

    std::string markup_;
};

/// The pieces below are empty where they would have no content.
[[nodiscard]] Html section(const char* title, const Html& body);
[[nodiscard]] Html table(const std::vector<const char*>& headings, const Html& rows);
/// Tinted unless it passes.
[[nodiscard]] Html row(const std::vector<Html>& cells, Verdict tone = Verdict::pass);
[[nodiscard]] Html facts(const std::vector<std::pair<const char*, std::string>>& entries);
[[nodiscard]] Html with_detail(const Html& main, const std::string& detail);

/// "Pass", "Fail" or "No verdict", in its colour.
[[nodiscard]] Html badge(Verdict verdict);
[[nodiscard]] Html heading(const std::string& kind, const std::string& title, const char* stamp,
                           Verdict verdict);
[[nodiscard]] Html summary(Verdict verdict, const std::string& lead,
                           const std::vector<std::string>& points);
[[nodiscard]] Html signatures();

/// With the signs that profiles and terminals spell in ASCII.
[[nodiscard]] std::string typeset(const std::string& text);

/// "2026-01-31 09:30 UTC" for a record's time.
[[nodiscard]] std::string time_text(const std::string& time);

/// A whole document, which needs no other file.
[[nodiscard]] std::string page(const std::string& title, const Html& body);

} // namespace panelkit::report
