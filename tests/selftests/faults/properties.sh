# SPDX-License-Identifier: MIT
# shellcheck shell=dash source=tests/selftests/lib/faults.sh
# Wrong and contradictory device-tree properties fail the probe, with a message that names them.
. /selftests/lib/faults.sh

while read -r station message; do
    check "refused: $message" refused "$station" "$message" </dev/null
done <<'END'
rotation    rotation: 45 is not 0, 90, 180 or 270
cells       rotation: must hold 1 cell
flag        panelkit,mirror-x: takes no value
misspelt    panelkit,invert-colours: is unknown
foreign     panelkit,lsb-first: is unknown, or does not apply
vcom        panelkit,vcom: 64 is outside 0 to 63
gamma       panelkit,gamma-negative: must hold 14 bytes
format      panelkit,wire-format: "rgb888" is not one of rgb565 rgb666 rgb444
unreadable  panelkit,check-interval-ms: this bus is write-only
hasty       panelkit,refresh-interval-ms: under 200 ms
dummy       panelkit,read-dummy-bits: must be 8 or 16
identity    panelkit,chip-id: 16777216 is outside
mode        spi-cpol and spi-cpha: give both or neither
clock       spi-max-frequency: 15 is outside
unconnected cannot get reset-gpios
dangling    io-supply: is not the phandle of a regulator
no_spi      compatible: the rfj280e has no SPI interface
no_wr       wr-gpios: an 8080 bus needs it
no_dc       dc-gpios: an 8080 bus needs it
no_data     data-gpios: an 8080 bus needs either this or reg
four        data-gpios: has 4 lines
nine        data-gpios: the rfj280e has no 9-bit 8080 interface
shared      EBUSY: cannot get wr-gpios
twelve      panelkit,wire-format: rgb444 needs an ST7789V
ported      port: RGB mode needs the panel on an SPI bus
second      panelkit,wire-format: must be rgb666 with panelkit,interface-ii
both        data-gpios: .* and not both
unnamed     reg-names: no range of reg is named "data"
wide        reg-io-width: 4 is outside
odd         reg: .* is no register of reg-io-width 2
lamp        backlight: the afa480272ct switches its own
set_up      firmware-name: this controller has no set-up
pulse       panelkit,reset-ms: must hold 2 cell
grey        panelkit,vcom: is unknown, or does not apply
no_port     port: the afy240320a0 needs a display controller
with_dc     dc-gpios: the afy240320a0 has no spi-4wire interface
serial      panelkit,bus-format: the afy240320a0 has no 6-bit bus
wired       panelkit,wire-format: is unknown, or does not apply
fast        panel-timing: clock-frequency is 9000000, outside
porch       panel-timing: hsync-len . hback-porch is 40, outside
laced       panel-timing: .*only plain progressive video
partial     panel-timing: is incomplete
mapping     data-mapping: "vesa-18" is not one of
total       panel-timing: the horizontal total is 1512, outside
latch       panelkit,rail-order: vgh before vgl
twice       panelkit,rail-order: "vgl" is repeated
missing     panelkit,rail-order: leaves out vcom
slow        panelkit,rail-delay-ms: 11 is outside
high        panelkit,vcom-microvolt: 3400000 is outside
fixed       panelkit,vcom-microvolt: needs vcom-supply
END
finish
