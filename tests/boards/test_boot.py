# SPDX-License-Identifier: MIT
"""An overlay on each of two boards that QEMU models, under Debian's stock kernel."""

import re
import shutil
import subprocess
from pathlib import Path
from unittest import TestCase

import boards
from devicetree import PROJECT, WORK, Node, run, to_blob

TIMEOUT_S = 600


def fetched(script: str, *arguments: str) -> Path:
    return Path(run(PROJECT / "scripts" / script, *arguments).stdout.decode().strip())


def initramfs(folder: Path, kernel: str, modules: list[str]) -> bytes:
    release = (fetched("fetch-kernel.sh", kernel) / "release").read_text().strip()
    shutil.copytree(fetched("guest-root.sh", kernel, "modules", *modules) / "lib", folder / "lib")
    for module in PROJECT.glob(f"build/{kernel}/kernel/*.ko"):
        shutil.copy(module, folder / "lib/modules" / release)
    run("/sbin/depmod", "-b", folder, release)
    (folder / "bin").mkdir()
    shutil.copy(fetched("fetch-root.sh", kernel.partition("-")[2]) / "bin/busybox", folder / "bin")
    shutil.copy(PROJECT / "tests/selftests/lib/ktap.sh", folder)
    shutil.copy(PROJECT / "tests/boards/booted.sh", folder / "init")
    names = "\n".join(str(path.relative_to(folder)) for path in sorted(folder.rglob("*")))
    return run("cpio", "--quiet", "-o", "-H", "newc", "-D", folder, stdin=names.encode()).stdout


def boot(qemu: str, kernel: str, tree: Node, modules: list[str], command_line: str) -> str:
    """The console of the board's second serial port, up to the end of booted.sh."""
    work = WORK / kernel
    shutil.rmtree(work, ignore_errors=True)
    (work / "root").mkdir(parents=True)
    (work / "initramfs").write_bytes(initramfs(work / "root", kernel, modules))
    (work / "board.dtb").write_bytes(to_blob(tree))
    console = ""
    with subprocess.Popen(
            ["timeout", str(TIMEOUT_S), *qemu.split(), "-display", "none", "-nic", "none",
             "-serial", "null", "-serial", "stdio", "-icount", "shift=0,sleep=off",
             "-kernel", fetched("fetch-kernel.sh", kernel) / "vmlinuz",
             "-dtb", work / "board.dtb", "-initrd", work / "initramfs", "-append",
             f"{command_line} loglevel=4 maxcpus=1 cryptomgr.notests fbcon=map:1 "
             "panelkit.fbdev_bpp=16"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True, errors="replace") as machine, open(work / "console.log", "w", 1) as log:
        # Neither machine exits when its guest powers off.
        for line in machine.stdout or ():
            console += line
            log.write(line)
            if re.match(r"1\.\.\d|.*end Kernel panic", line):
                break
        machine.terminate()
    return console


class Boots(TestCase):
    def expect_success(self, console: str) -> None:
        self.assertEqual(re.findall(r"^(?:not )?ok \d|^1\.\.\d", console, re.MULTILINE),
                         ["ok 1", "ok 2", "ok 3", "1..3"], console)

    def test_spi_on_the_sabre_lite(self) -> None:
        tree = boards.with_fdtoverlay("imx6q", "panelkit-mi0283aat-7-spi-4wire-imx6q").copy()
        # QEMU has no model of the DMA engine.
        for name in ("dmas", "dma-names"):
            del tree.labelled("ecspi3").properties[name]
        self.expect_success(boot("qemu-system-arm -M sabrelite -m 512", "6.12-armhf", tree,
                                 ["gpio-mxc", "spi-imx", "pwm-imx27", "pwm_bl"],
                                 "console=ttymxc1 host=spi_imx size=240,320"))

    def test_8080_on_the_raspberry_pi_3(self) -> None:
        # With no module attached, a read would give the last byte written.
        tree = boards.merged("pi3", "panelkit-rfj280e-8080-8bit,rotate=90,no-rd")
        self.expect_success(boot("qemu-system-aarch64 -M raspi3b", "6.12-arm64", tree,
                                 ["fixed", "gpio_backlight"],
                                 "console=ttyS1 host=pinctrl-bcm2835 size=320,240"))
