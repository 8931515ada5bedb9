// SPDX-License-Identifier: MIT
#include "panels/condition.h"

#include <charconv>
#include <cmath>

namespace panelkit {
namespace {

struct Comparison {
    bool less;
    bool strict;
};

class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    bool take(std::string_view token) {
        skip_spaces();
        if (!rest_.starts_with(token))
            return false;
        rest_.remove_prefix(token.size());
        return true;
    }

    std::optional<double> number() {
        skip_spaces();
        double value = 0;
        const auto [end, failure] = std::from_chars(rest_.data(), rest_.data() + rest_.size(),
                                                    value, std::chars_format::fixed);
        if (failure != std::errc() || !std::isfinite(value) || value < 0)
            return std::nullopt;
        rest_.remove_prefix(end - rest_.data());
        return value;
    }

    std::optional<Comparison> comparison() {
        if (take("<=") || take("≤"))
            return Comparison{true, false};
        if (take(">=") || take("≥"))
            return Comparison{false, false};
        if (take("<"))
            return Comparison{true, true};
        if (take(">"))
            return Comparison{false, true};
        return std::nullopt;
    }

    std::optional<char> letter() {
        if (done() || rest_.front() < 'A' || rest_.front() > 'Z')
            return std::nullopt;
        const char found = rest_.front();
        rest_.remove_prefix(1);
        return found;
    }

    bool done() {
        skip_spaces();
        return rest_.empty();
    }

private:
    void skip_spaces() {
        while (rest_.starts_with(' '))
            rest_.remove_prefix(1);
    }

    std::string_view rest_;
};

/// False where that end is already set.
bool set_end(Range& range, bool upper, bool strict, double value) {
    auto& end = upper ? range.max : range.min;
    if (end)
        return false;
    end = value;
    (upper ? range.max_excluded : range.min_excluded) = strict;
    return true;
}

bool read_condition(Scanner& scanner, std::map<char, Range>& ranges) {
    const auto before = scanner.number();
    const auto first = before ? scanner.comparison() : std::nullopt;
    const auto letter = scanner.letter();
    if (!letter || (before && !first))
        return false;
    Range& range = ranges[*letter];
    if (first && !set_end(range, !first->less, first->strict, *before))
        return false;
    if (const auto second = scanner.comparison()) {
        const auto after = scanner.number();
        if (!after || !set_end(range, second->less, second->strict, *after))
            return false;
    }
    if (range.min && range.max)
        return range.contains((*range.min + *range.max) / 2);
    return range.bounded();
}

} // namespace

std::optional<std::map<char, Range>> parse_conditions(std::string_view text) {
    Scanner scanner(text);
    std::map<char, Range> ranges;
    do {
        if (!read_condition(scanner, ranges))
            return std::nullopt;
    } while (scanner.take(","));
    return scanner.done() ? std::optional(ranges) : std::nullopt;
}

} // namespace panelkit
