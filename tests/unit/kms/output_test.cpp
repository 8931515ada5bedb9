// SPDX-License-Identifier: MIT
// What needs no DRM device. The rest is in tests/selftests/paneltest.
#include "kms/holder.h"
#include "kms/output.h"
#include "scratch.h"

#include <gmock/gmock.h>

namespace panelkit {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

const Output monitor{
    .card = "/dev/dri/card0", .driver = "vc4", .connector = "HDMI-A-1", .connected = true};
const Output lvds{.card = "/dev/dri/card0",
                  .driver = "vc4",
                  .connector = "LVDS-1",
                  .built_in = true,
                  .connected = true,
                  .device_name = "panel",
                  .compatible = {"orient-display,afy1280800a0"}};

Output spi(int card) {
    return {.card = "/dev/dri/card" + std::to_string(card),
            .driver = "panelkit",
            .connector = "SPI-1",
            .built_in = true,
            .connected = true,
            .device_name = "spi0." + std::to_string(card)};
}

std::string chosen(const OutputScan& scan, std::string_view selector = "",
                   const std::vector<std::string>& preferred = {}) {
    const Output output = choose_output(scan, selector, preferred);
    return output.card.substr(9) + ":" + output.connector;
}

auto fails_with(const std::string& cause) {
    return ThrowsMessage<Error>(HasSubstr(cause));
}

TEST(ChooseOutput, APanelComesBeforeAMonitorInEitherOrder) {
    EXPECT_EQ(chosen({{monitor, spi(1)}}), "card1:SPI-1");
    EXPECT_EQ(chosen({{spi(1), monitor}}), "card1:SPI-1");
    EXPECT_EQ(chosen({{monitor, lvds}}), "card0:LVDS-1");
    EXPECT_EQ(chosen({{monitor}}), "card0:HDMI-A-1");
    EXPECT_EQ(chosen({{lvds, spi(1)}}, "", lvds.compatible), "card0:LVDS-1");
}

TEST(ChooseOutput, ByAnyNameThatListShows) {
    const OutputScan scan{{monitor, lvds, spi(1), spi(11)}};
    for (const char* name : {"/dev/dri/card1", "card1", "1", "spi0.1", "card1:spi-1"})
        EXPECT_EQ(chosen(scan, name), "card1:SPI-1") << name;
    EXPECT_EQ(chosen(scan, "hdmi-a-1"), "card0:HDMI-A-1");
    EXPECT_EQ(chosen(scan, "vc4"), "card0:LVDS-1");
}

TEST(ChooseOutput, NeverGuesses) {
    EXPECT_THAT([] { chosen({{spi(1), spi(2)}}); }, fails_with("choose one with --device"));
    EXPECT_THAT([] { chosen({{monitor}}, "card3"); }, fails_with("card0:HDMI-A-1 (vc4)"));
    EXPECT_THAT([] { chosen({}); }, fails_with("no KMS device"));
    EXPECT_THAT(
        [] {
            chosen({{monitor}, {{"/dev/dri/card1", EACCES}}});
        },
        fails_with("join the group 'video'"));
}

TEST(Holders, AreTheMastersInDebugfsOrElseWhoeverHasTheCardOpen) {
    const test::Scratch root;
    root.write("proc/412/comm", "weston\n");
    std::filesystem::create_directory(root.path("proc/412/fd"));
    std::filesystem::create_symlink("/dev/dri/card1", root.path("proc/412/fd/7"));
    EXPECT_EQ(describe_holders(find_holders("/dev/dri/card1", root.path())), "weston (pid 412)");
    EXPECT_EQ(describe_holders(find_holders("/dev/dri/card0", root.path())), "another program");

    root.write("sys/kernel/debug/dri/1/clients",
               "             command  tgid dev master a   uid      magic\n"
               "              weston   412   1   n    y     0          0\n"
               "            my kiosk 4194305   1   y    y  1000          0\n");
    EXPECT_THAT(find_holders("/dev/dri/card1", root.path()),
                ElementsAre(Holder{4194305, "my kiosk"}));
}

} // namespace
} // namespace panelkit
