#!/bin/busybox sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2154 # the kernel's command line sets host and size
# The first process on one of QEMU's boards. No panel is attached there, so it follows a frame as
# far as the board's own controller, whose driver is named by $host.
/bin/busybox mkdir -p /proc /sys /tmp
/bin/busybox mount -t proc proc /proc
/bin/busybox --install -s /bin
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
mount -t devtmpfs devtmpfs /dev
# shellcheck source=tests/selftests/lib/ktap.sh
. /ktap.sh

FRAME_BYTES=153600

# As udev does; the second round finds what the first one's controllers have added.
for _ in 1 2; do
    cat /sys/bus/platform/devices/*/modalias /sys/bus/spi/devices/*/modalias 2>/dev/null |
        sort -u | tr '\n' '\0' | xargs -0 modprobe -qa
done

driver_of() { basename "$(readlink "$1/driver")"; }

binds() {
    wait_until test -e /dev/fb0
    expect "the panel's driver" "$(driver_of /sys/class/graphics/fb0/device)" = panelkit
    expect "the size" "$(cat /sys/class/graphics/fb0/virtual_size)" = "$size"
    for supplier in /sys/class/graphics/fb0/device/supplier:*/supplier; do
        driver_of "$supplier"
    done >/tmp/drivers
    driver_of /sys/class/graphics/fb0/device/../../.. >>/tmp/drivers
    expect_text /tmp/drivers "^$host\$"
}

counter() { field /sys/kernel/debug/panelkit/*/counters "$1"; }
is_idle() { grep -qx 'idle: yes' /sys/kernel/debug/panelkit/*/status; }
has_sent() { [ "$(counter pixel-bytes)" -ge "$1" ] && is_idle; }

# fill OCTAL: every byte of the frame.
fill() {
    local before
    wait_until is_idle
    before=$(counter pixel-bytes)
    head -c $FRAME_BYTES /dev/zero | tr '\0' "\\$1" >/tmp/frame
    dd if=/tmp/frame of=/dev/fb0 bs=$FRAME_BYTES 2>/dev/null
    within 120 has_sent $((before + FRAME_BYTES)) || fail "the frame was not sent"
    expect "bus errors" "$(counter bus-errors)" -eq 0
}

spi_sends() {
    local statistics=/sys/class/graphics/fb0/device/statistics before
    wait_until is_idle
    before=$(cat $statistics/bytes_tx)
    fill 245
    expect "bytes through the controller" $(($(cat $statistics/bytes_tx) - before)) -ge $FRAME_BYTES
    expect "errors and time-outs" "$(cat $statistics/errors $statistics/timedout | xargs)" = "0 0"
}

# The pin controller's level register holds the frame's last byte on GPIO 23 to 16.
gpio_sends() {
    fill 261
    expect "D0 to D7" "$(awk '$2 >= 16 && $2 <= 23 && $1 == "pin" {
        printf "%d", / in hi/ }' /sys/kernel/debug/pinctrl/*.gpio-*/pins)" = 10001101
}

stays_healthy() {
    dmesg | sed -n '/Run \/init/,$p' >/tmp/log
    expect_text /tmp/log "Initialized panelkit"
    ! grep -E -A20 'WARNING:|BUG:|Oops' /tmp/log || fail "the kernel complains"
}

echo "KTAP version 1"
check "the driver autoloads and binds, on top of $host" binds
if [ "$host" = spi_imx ]; then
    check "a frame goes through the controller" spi_sends
else
    check "a frame goes through the controller" gpio_sends
fi
check "the kernel reports no warning" stays_healthy
dmesg | tail -n 25
(finish)
sleep 600
