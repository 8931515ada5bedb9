// SPDX-License-Identifier: MIT
#include "host.h"

#include <utility>

namespace panelkit::models::test {
namespace {

bool has(const std::string& description, std::string_view part) {
    return description.find(part) != std::string::npos;
}

} // namespace

std::string take_rules(Findings& findings) {
    std::string names;
    for (const Finding& finding : findings.list())
        names += (names.empty() ? "" : " ") + finding.rule;
    findings.clear();
    return names;
}

Bytes nine_bit_words(const Words& words) {
    Bytes bytes;
    for (const std::uint32_t word : words)
        bytes.insert(bytes.end(), {std::uint8_t(word), std::uint8_t(word >> 8)});
    return bytes;
}

Host::Host(const std::string& description)
    : panel(make_panel(description)), parallel_(has(description, "bus=8080")),
      three_wire_(has(description, "bus=spi-3wire")), ili9341_(has(description, "rfj280e")),
      byte_shift_(has(description, "interface=ii") ? 1 : 0),
      word_holds_pixel_(has(description, "width=1")) {
    if (three_wire_)
        bits_per_word = 9;
}

void Host::pulse_reset(Nanoseconds length) {
    panel->set_reset(now, false);
    now += length;
    panel->set_reset(now, true);
}

Bytes Host::transfer(const Bytes& tx, bool dc_high, int receive) {
    Bytes rx(receive);
    panel->spi_transfer({now, clock_hz, bits_per_word, mode, dc_high, tx, rx});
    now += second * 8 * Nanoseconds(std::max(tx.size(), rx.size())) / clock_hz;
    return rx;
}

void Host::send(bool dc_high, const Bytes& bytes) {
    if (parallel_) {
        for (const std::uint8_t byte : bytes)
            panel->bus_write(now, dc_high, byte << byte_shift_);
        return;
    }
    Words words;
    for (const std::uint8_t byte : bytes)
        words.push_back(dc_high << 8 | byte);
    panel->spi_select(now, true);
    transfer(three_wire_ ? nine_bit_words(words) : bytes, dc_high);
    panel->spi_select(now, false);
}

void Host::command(std::uint8_t opcode, const Bytes& parameters) {
    send(false, {opcode});
    if (!parameters.empty())
        send(true, parameters);
}

void Host::data(const Words& words) {
    if (!parallel_)
        return send(true, Bytes(words.begin(), words.end()));
    for (const std::uint32_t word : words)
        panel->bus_write(now, true, word);
}

Words Host::read(std::uint8_t opcode, int count) {
    Words words;
    if (parallel_) {
        command(opcode);
        while (count-- > 0)
            words.push_back(panel->bus_read(now, true));
        return words;
    }
    panel->spi_select(now, true);
    transfer(three_wire_ ? nine_bit_words({opcode}) : Bytes{opcode}, false);
    const auto usual_bits = std::exchange(bits_per_word, 8);
    for (const std::uint8_t byte : transfer({}, true, count))
        words.push_back(byte);
    bits_per_word = usual_bits;
    panel->spi_select(now, false);
    return words;
}

void Host::window(int x, int y, int width, int height) {
    const auto range = [](int first, int last) {
        return Bytes{std::uint8_t(first >> 8), std::uint8_t(first), std::uint8_t(last >> 8),
                     std::uint8_t(last)};
    };
    command(0x2a, range(x, x + width - 1));
    command(0x2b, range(y, y + height - 1));
    command(0x2c);
}

void Host::start() {
    power(true);
    wait_ms(120);
}

void Host::wake() {
    start();
    command(0x3a, {0x55});
    if (ili9341_)
        command(0x36, {0x48});
    else
        command(0x21);
    command(0x11);
    wait_ms(120);
}

void Host::fill_black() {
    window(0, 0, 240, 320);
    data(Words(std::size_t{240} * 320 * (word_holds_pixel_ ? 1 : 2)));
}

void Host::show_black() {
    wake();
    fill_black();
    command(0x29);
    light(true);
}

std::uint32_t Host::pixel(int x, int y) const {
    const Image image = panel->glass();
    return image.pixels.at(y * image.width + x);
}

} // namespace panelkit::models::test
