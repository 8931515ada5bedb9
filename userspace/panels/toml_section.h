// SPDX-License-Identifier: MIT
#pragma once

#include "base/error.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace panelkit {

/// A table of a TOML file. Every error names the file, the line and the key.
class TomlSection {
public:
    [[nodiscard]] static TomlSection parse(std::string_view toml, const std::string& source);

    [[nodiscard]] bool has(std::string_view key) const;
    [[nodiscard]] bool holds_text(std::string_view key) const;
    [[nodiscard]] std::vector<std::string> keys() const;
    /// A misspelt key would otherwise drop a limit without a word.
    void allow_only(const std::vector<std::string_view>& known) const;

    [[nodiscard]] std::string text(std::string_view key) const;
    [[nodiscard]] std::string text_or_empty(std::string_view key) const;
    /// The position of the key's text in `choices`.
    [[nodiscard]] std::size_t choice(std::string_view key,
                                     const std::vector<std::string_view>& choices) const;
    [[nodiscard]] bool flag(std::string_view key) const;
    [[nodiscard]] int integer(std::string_view key, int min, int max) const;
    [[nodiscard]] double positive(std::string_view key) const;
    [[nodiscard]] std::optional<double> number(std::string_view key) const;

    /// The lists are empty where the key is absent.
    [[nodiscard]] std::vector<std::string> texts(std::string_view key) const;
    [[nodiscard]] std::vector<TomlSection> sections(std::string_view key) const;
    [[nodiscard]] TomlSection section(std::string_view key) const;

    /// `problem` continues a sentence that starts with the key.
    [[nodiscard]] Error error(std::string_view key, std::string_view problem) const;

private:
    struct Table;
    explicit TomlSection(std::shared_ptr<const Table> table) : table_(std::move(table)) {}

    std::shared_ptr<const Table> table_;
};

} // namespace panelkit
