# SPDX-License-Identifier: MIT
"""The parameters of the Raspberry Pi overlays."""

from itertools import product
from unittest import TestCase

import boards
from devicetree import Node, changed_nodes, pack
from pins import Pins

SPI = "panelkit-mi0283aat-7-spi-4wire"
LVDS = "panelkit-afy1280800a0-lvds"
GAMMA = bytes(range(15))
PANEL, TOUCH, LIGHT = "panel", "touchscreen", "backlight"
ON, GONE = b"", None

# Parameters, and the properties that they must leave on a node that is known by its name's start.
SETTINGS: dict[str, tuple[str, dict[str, bytes | None]]] = {
    "rotate=270": (PANEL, {"rotation": pack(270)}),
    "invert": (PANEL, {"panelkit,invert-colors": ON}),
    "mirror-x": (PANEL, {"panelkit,mirror-x": ON}),
    "mirror-y": (PANEL, {"panelkit,mirror-y": ON}),
    "bgr": (PANEL, {"panelkit,swap-red-blue": ON}),
    "vcom=0x28": (PANEL, {"panelkit,vcom": pack(40)}),
    "chip-id=0x858553": (PANEL, {"panelkit,chip-id": pack(0x858553)}),
    "firmware=batch.bin": (PANEL, {"firmware-name": b"batch.bin\0"}),
    "write-only": (PANEL, {"write-only": ON}),
    "wire-format=rgb666": (PANEL, {"panelkit,wire-format": b"rgb666\0"}),
    "no-scroll": (PANEL, {"panelkit,no-hardware-scroll": ON}),
    "check-ms=500": (PANEL, {"panelkit,check-interval-ms": pack(500)}),
    "refresh-ms=5000": (PANEL, {"panelkit,refresh-interval-ms": pack(5000)}),
    "speed=4000000": (PANEL, {"spi-max-frequency": pack(4_000_000)}),
    "cpol,cpha": (PANEL, {"spi-cpol": ON, "spi-cpha": ON}),
    "cs=1": (PANEL, {"reg": pack(1)}),
    "read-dummy-bits=16": (PANEL, {"panelkit,read-dummy-bits": pack(16)}),
    "interface-ii": (PANEL, {"panelkit,interface-ii": ON}),
    "no-reset": (PANEL, {"reset-gpios": GONE}),
    "no-rd": (PANEL, {"rd-gpios": GONE}),
    "no-cs": (PANEL, {"cs-gpios": GONE}),
    "no-backlight": (PANEL, {"backlight": GONE}),
    "backlight-pwm": (LIGHT, {"compatible": b"pwm-backlight\0", "gpios": GONE}),
    "rgb565": (PANEL, {"panelkit,bus-format": b"rgb565\0"}),
    "lsb-first": (PANEL, {"panelkit,lsb-first": ON}),
    "swap-on-off": (PANEL, {"panelkit,swap-display-on-off": ON}),
    "mix-mode": (PANEL, {"panelkit,mix-mode": ON}),
    "reset-hold-ms=7": (PANEL, {"panelkit,reset-ms": pack(7, 20)}),
    "reset-wait-ms=7": (PANEL, {"panelkit,reset-ms": pack(50, 7)}),
    "layer-switch-us=0": (PANEL, {"panelkit,layer-switch-us": pack(0)}),
    "data-mapping=jeida-24": (PANEL, {"data-mapping": b"jeida-24\0"}),
    "rail-delay-ms=8": (PANEL, {"panelkit,rail-delay-ms": pack(8)}),
    "no-bias": (PANEL, {f"{rail}-supply": GONE for rail in ("vgl", "avdd", "vgh", "vcom")}),
    "bridge-addr=0x2d": ("bridge@2d", {"reg": pack(0x2d)}),
    "touch-addr=0x14": ("touchscreen@14", {"reg": pack(0x14)}),
    "touch-rotate=180": (TOUCH, {"touchscreen-inverted-x": ON, "touchscreen-inverted-y": ON}),
    "invx": (TOUCH, {"touchscreen-inverted-x": ON}),
    "invy": (TOUCH, {"touchscreen-inverted-y": ON}),
    "swapxy": (TOUCH, {"touchscreen-swapped-x-y": ON}),
    "no-touch-reset": (TOUCH, {"reset-gpios": GONE}),
}
# NAME-gpio moves this line; dN-gpio moves data line N.
LINES = {
    "reset": "reset-gpios", "dc": "dc-gpios", "wr": "wr-gpios", "rd": "rd-gpios", "cs": "cs-gpios",
    "sck": "sck-gpios", "sda": "mosi-gpios", "backlight": "backlight-panelkit:gpios",
    "touch-irq": "irq-gpios", "touch-reset": "5d:reset-gpios", "bridge": "enable-gpios",
    **{rail: f"{rail}:gpio" for rail in ("vdd", "vgl", "avdd", "vgh", "vcom")},
}
TESTED_APART = {"gamma-positive", "gamma-negative", "reset-active-high", "no-touch"}


def names(setting: str) -> set[str]:
    return {parameter.partition("=")[0] for parameter in setting.split(",")}


def with_parameter(name: str) -> list[tuple[str, str]]:
    return [(boards.boards_for(overlay)[0], overlay) for overlay in boards.overlays("rpi")
            if name in boards.parameters(overlay)]


def node_called(board: str, tree: Node, start: str) -> Node:
    if start == PANEL:
        return boards.panel(tree)
    [node] = (node for node in changed_nodes(boards.base(board), tree)
              if node.name.startswith(start))
    return node


def lines(tree: Node) -> dict[tuple[str, int], str]:
    """The pad of each entry of each GPIO list."""
    pins = Pins(tree)
    return {(f"{node.path}:{name}", index): pad for node in tree.walk() if node.enabled
            for _, name in pins.gpio_uses(node) if name.endswith(("gpio", "gpios"))
            for index, pad in enumerate(pins.gpios(node, name))}


class Parameters(TestCase):
    def test_none_goes_untested(self) -> None:
        tested = TESTED_APART.union(*map(names, SETTINGS), (f"{line}-gpio" for line in LINES),
                                    (f"d{bit}-gpio" for bit in range(18)))
        self.assertEqual(set().union(*map(boards.parameters, boards.overlays("rpi"))), tested)

    def test_each_setting_has_its_effect_and_leaves_a_valid_tree(self) -> None:
        for setting, (start, wanted) in SETTINGS.items():
            for board, overlay in with_parameter(min(names(setting))):
                with self.subTest(overlay=overlay, setting=setting):
                    tree = boards.merged(board, f"{overlay},{setting}")
                    node = node_called(board, tree, start)
                    self.assertEqual({name: node.properties.get(name) for name in wanted}, wanted)
                    self.assertEqual(boards.faults(board, tree), [])

    def test_each_pin_parameter_moves_its_line_and_no_other(self) -> None:
        moves = {**{f"{line}-gpio": (end, 0) for line, end in LINES.items()},
                 **{f"d{bit}-gpio": ("data-gpios", bit) for bit in range(18)}}
        for name, (end, index) in moves.items():
            for board, overlay in with_parameter(name):
                with self.subTest(overlay=overlay, parameter=name):
                    tree = boards.merged(board, f"{overlay},{name}=1")
                    [((where, place), pad)] = (lines(tree).items()
                                               - lines(boards.merged(board, overlay)).items())
                    self.assertEqual((where[-len(end):], place, pad), (end, index, "GPIO1"))

    def test_the_touch_interrupt_follows_its_line(self) -> None:
        [touch] = boards.merged("cm4", f"{LVDS},touch-irq-gpio=17").compatible("goodix,gt928")
        self.assertEqual(touch.cells("interrupts")[0], 17)

    def test_gamma_tables_are_bytes(self) -> None:
        for name in ("gamma-positive", "gamma-negative"):
            for board, overlay in with_parameter(name):
                table = GAMMA if "rfj280e" in overlay else GAMMA[:14]
                tree = boards.merged(board, f"{overlay},{name}={table.hex()}")
                self.assertEqual(boards.panel(tree).properties[f"panelkit,{name}"], table)
                self.assertEqual(boards.faults(board, tree), [])

    def test_reset_is_active_low_unless_told(self) -> None:
        for board, overlay in with_parameter("reset-active-high"):
            flags = [boards.panel(boards.merged(board, line)).cells("reset-gpios")[1:]
                     for line in (overlay, f"{overlay},reset-active-high")]
            self.assertEqual(flags, [[24, 1], [24, 0]])

    def test_touch_can_be_left_out(self) -> None:
        self.assertEqual(boards.merged("cm4", f"{LVDS},no-touch").compatible("goodix,gt928"), [])

    def test_16_bit_rgb_frees_two_pins(self) -> None:
        line = "panelkit-afy240320a0-rgb,rgb565,sck-gpio=20,sda-gpio=21"
        self.assertEqual(boards.faults("pi4-no-console", boards.merged("pi4-no-console", line)), [])

    def test_two_panels_share_the_spi_bus(self) -> None:
        tree = boards.merged("pi4", SPI, f"{SPI},cs=1,dc-gpio=23,reset-gpio=22,backlight-gpio=13")
        panels = tree.compatible("multi-inno,mi0283aat-7")
        self.assertEqual(len({panel.properties["backlight"] for panel in panels}), 2)
        self.assertEqual(boards.faults("pi4", tree), [])

    def test_rotate_turns_picture_and_touch_together(self) -> None:
        for degrees, right, low in product((0, 90, 180, 270), (False, True), (False, True)):
            tree = boards.merged("cm4", f"{LVDS},rotate={degrees}")
            # Where that corner of the picture lies on the glass: clockwise, a quarter at a time.
            x, y = right, low
            for _ in range(boards.panel(tree).cells("rotation")[0] // 90):
                x, y = not y, x
            # What the input core reports for a finger there.
            [touch] = tree.compatible("goodix,gt928")
            x ^= "touchscreen-inverted-x" in touch.properties
            y ^= "touchscreen-inverted-y" in touch.properties
            if "touchscreen-swapped-x-y" in touch.properties:
                x, y = y, x
            self.assertEqual((x, y), (right, low), degrees)
