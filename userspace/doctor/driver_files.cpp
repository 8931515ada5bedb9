// SPDX-License-Identifier: MIT
#include "doctor/driver_files.h"

#include "kms/pseudo_file.h"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <sstream>

namespace panelkit::doctor {
namespace {

unsigned long number(const std::string& text, int base) {
    return std::strtoul(text.c_str(), nullptr, base);
}

Words words_of(const std::string& text) {
    Words words;
    std::istringstream stream(text);
    for (std::uint32_t word = 0; stream >> std::hex >> word;)
        words.push_back(word);
    return words;
}

Words bytes_of(const std::string& digits) {
    Words bytes;
    for (std::size_t at = 0; at < digits.size(); at += 2)
        bytes.push_back(number(digits.substr(at, 2), 16));
    return bytes;
}

} // namespace

std::optional<ChipFacts> ask_driver(const std::filesystem::path& folder) {
    auto status = kms::read_fields(folder / "status");
    if (status.empty())
        return std::nullopt;
    auto counters = kms::read_fields(folder / "counters");
    ChipFacts chip{.chip = status["chip"],
                   .bus = status["bus"],
                   .bus_width = std::clamp<int>(number(status["bus-width"], 10), 8, 18),
                   .wire_format = status["wire-format"],
                   .readable = status["readable"] == "yes",
                   .powered = status["power"] == "on",
                   .identity = status["identity"],
                   .bus_errors = number(counters["bus-errors"], 10),
                   .recoveries = number(counters["recoveries"], 10)};
    for (char& letter : chip.chip)
        letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    chip.identity_command = number(status["identity-command"], 16);
    chip.identity_expected = number(status["identity-expected"], 16);
    chip.identity_read = number(status["identity-read"], 16);
    for (const auto& [command, answer] : kms::read_fields(folder / "command"))
        chip.registers[number(command, 16)] = bytes_of(answer);
    auto readback = kms::read_fields(folder / "readback");
    chip.sent = words_of(readback["sent"]);
    chip.read_back = words_of(readback["read"]);
    return chip;
}

} // namespace panelkit::doctor
