# SPDX-License-Identifier: MIT
"""Each check, on a tree that it must refuse."""

from unittest import TestCase

import boards
import lvds_clock
from devicetree import Node

SPI = "panelkit-mi0283aat-7-spi-4wire"
RGB = "panelkit-afy240320a0-rgb"
BUS = "panelkit-rfj280e-8080-8bit"
MONO = "panelkit-afa480272ct-8080-8bit"
LVDS = "panelkit-afy1280800a0-lvds"
WEIM = "panelkit-rfj280e-weim-16bit-imx6ull"

# An overlay line, further source in which PANEL is the panel's node, and the fault to be found.
Cases = list[tuple[str, str, str]]
PINS: Cases = [
    (f"{SPI},dc-gpio=24", "", "GPIO24 is taken by .*dc-gpios and .*reset-gpios"),
    (f"{SPI},dc-gpio=10", "", "GPIO10 is taken by .* but muxed to spi0-pins"),
    (f"{SPI},dc-gpio=45", "", "not on the header"),
    (f"{LVDS},touch-irq-gpio=2", "", "GPIO2 is taken by .* but muxed"),
    (RGB, '&spi0 { status = "okay"; };', "GPIO9 is muxed by .* and "),
    (WEIM, '&lcdif { status = "okay"; };', "LCD_DATA08 is muxed by .* and "),
    (WEIM, "PANEL { reset-gpios = <&gpio3 6 1>; };", "LCD_DATA01 is taken by .* but not muxed"),
    (WEIM, "&iomuxc { panelkitgrp { fsl,pins = <0x118 0x3a4 0 15 0 0>; }; };", "no function"),
]
BUSES: Cases = [
    (SPI, '&spidev0 { status = "okay"; };', "2 devices share address 0x0"),
    (SPI, "PANEL { reg = <2>; };", "has no chip select 2"),
    (SPI, "PANEL { reg = <2>; };", "Warning .spi_bus_reg"),
    (SPI, '&vdd_3v3_reg { status = "disabled"; };', "wait for ever for its power-supply"),
    (RGB, '&dpi { status = "disabled"; };', "fed by a disabled device"),
    (RGB, "&dpi { port { endpoint { remote-endpoint = <&dpi>; }; }; };", "does not link back"),
]
SCHEMAS: Cases = [
    (SPI, "PANEL { panelkit,mirror-z; };", "'panelkit,mirror-z' was unexpected"),
    (f"{SPI},rotate=45", "", "rotation.*45"),
    (f"{SPI},vcom=64", "", "vcom.*64"),
    (f"{BUS},vcom=0", "", "vcom.*0"),
    (f"{SPI},cpol", "", "'spi-cpha' is a dependency"),
    (f"{SPI},refresh-ms=199", "", "refresh-interval-ms"),
    (f"{SPI},write-only,check-ms=500", "", "check-interval-ms"),
    (f"{SPI},read-dummy-bits=12", "", "read-dummy-bits.*12"),
    (f"{SPI},gamma-positive={'00' * 15}", "", r"gamma-positive: \[\[0"),
    (f"{BUS},wire-format=rgb444", "", "wire-format.*rgb444"),
    ("panelkit-mi0283aat-7-8080-16bit,wire-format=rgb444", "", "data-gpios.*too long"),
    ("panelkit-mi0283aat-7-8080-9bit,interface-ii,wire-format=rgb565", "", "wire-format"),
    (BUS, "PANEL { data-gpios = <&gpio 16 0>; };", "data-gpios"),
    (f"{MONO},reset-hold-ms=0", "", "reset-ms"),
    (f"{MONO},layer-switch-us=100001", "", "layer-switch-us"),
    (MONO, 'PANEL { firmware-name = "a.bin"; };', "'firmware-name' was unexpected"),
    (RGB, 'PANEL { panelkit,bus-format = "rgb666-serial"; };', "bus-format"),
    (RGB, "PANEL { panelkit,no-hardware-scroll; };", "False schema"),
    (WEIM, "PANEL { reg-io-width = <4>; };", "reg-io-width"),
    (f"{LVDS},rail-delay-ms=11", "", "rail-delay-ms.*11"),
    (f"{LVDS},touch-addr=0x38", "", "touchscreen@38: reg"),
]


def broken(line: str, source: str) -> tuple[str, Node]:
    board = boards.boards_for(line.partition(",")[0])[0]
    tree = boards.merged(board, line)
    source = source.replace("PANEL", f"&{{{boards.panel(tree).path}}}")
    return board, boards.amended(tree, source) if source else tree


class Checks(TestCase):
    def refuse(self, cases: Cases) -> None:
        for line, source, fault in cases:
            with self.subTest(line=line, source=source):
                self.assertRegex("\n".join(boards.faults(*broken(line, source))), fault)

    def test_clashing_pins_are_found(self) -> None:
        self.refuse(PINS)

    def test_clashing_chip_selects_and_dead_links_are_found(self) -> None:
        self.refuse(BUSES)

    def test_the_bindings_refuse_what_the_drivers_refuse(self) -> None:
        self.refuse(SCHEMAS)

    def test_rgb_clashes_with_the_serial_console(self) -> None:
        self.assertRegex("\n".join(boards.faults("pi4", boards.merged("pi4", RGB))), "GPIO14")

    def test_a_wrong_lvds_clock_is_found(self) -> None:
        for line, source in [
            (LVDS, "&i2c_csi_dsi { bridge@2c { ports { port@0 { endpoint { data-lanes = <1 2>; "
                   "}; }; }; }; };"),
            (f"{LVDS}-imx6q", "&clks { assigned-clock-parents = <&clks 172>, <&clks 172>; };"),
            (f"{LVDS}-imx8mp", "&lvds_bridge { assigned-clock-rates = <1039500000 0>; };"),
        ]:
            with self.subTest(line=line), self.assertRaises(ValueError):
                lvds_clock.pixel_hz(broken(line, source)[1])

    def test_an_unknown_parameter_or_value_is_refused(self) -> None:
        self.assertRaises(LookupError, boards.merged, "pi4", f"{SPI},rotation=90")
        self.assertRaises(ValueError, boards.merged, "pi4", f"{SPI},cs=2")
