# SPDX-License-Identifier: MIT
# shellcheck shell=dash source=tests/selftests/lib/faults.sh
# Drivers, modules and clients that go away at a bad moment, and two panels at once.
# modules: lvds_codec
# suites: smoke
# cmdline: slub_debug=ZP,kmalloc-*
. /selftests/lib/faults.sh

# flip COUNT: a client of the current station, in the background, that has begun to flip.
flip() {
    rm -f "$STATION.log"
    printf '%s\n' "show XR24 1 $STATION.xrgb" "flips $1 $STATION.xrgb" >"$STATION.in"
    kms-client "$CARD" <"$STATION.in" >"$STATION.log" &
    client=$!
    wait_until test -s "$STATION.log"
}

remove_drivers() {
    local name
    for name in panelkit panel_panelkit_rgb panel_panelkit_lvds; do
        [ ! -d "/sys/module/$name" ] || rmmod "$name"
    done
}

# A display controller has no console, so its panel lights only for a client.
expect_lit_again() {
    if [ -e "$BOARD/bench:$STATION:display" ]; then
        flip "$FOREVER"
        expect_state lit 1
        stop_jobs
    else
        expect_state lit 1
    fi
}

# The pauses spread the moments over a frame.
unbinds_under_flips() {
    local pause
    plug "$1"
    for pause in $2; do
        flip "$FOREVER"
        sleep "$pause"
        unbind
        expect_unpowered
        expect_status 1 wait "$client"
        expect_text "$STATION.log" "No such device"
        rebind
        expect_lit_again
    done
}

# The old device lives on in its client while the new one has the panel.
rebinds_beside_an_old_client() {
    light_up spi4
    unbind
    rebind
    flip 2
    kms_close
    wait "$client"
    expect_scanout
}

removes_modules_under_flips() {
    plug spi4
    flip "$FOREVER"
    expect_status 1 rmmod panelkit 2>/dev/null
    kill -0 "$client"
    unbind
    expect_status 1 wait "$client"
    remove_drivers
    rmmod panelkit_core
    expect_unpowered
    rebind
    expect_scanout
}

removes_a_bound_module() {
    plug spi4
    exec 9<"$FB"
    expect_status 1 rmmod panelkit 2>/dev/null
    exec 9<&-
    rmmod panelkit
    expect_unpowered
}

outlives_open_debugfs_files() {
    plug spi4
    exec 5<"$DEBUG/status" 6>"$DEBUG/command"
    unbind
    expect_status 1 cat <&5 2>/dev/null
    expect_status 1 echo 29 >&6 2>/dev/null
}

# removes_panel_module STATION MODULE: the host goes with it, and comes back with it.
removes_panel_module() {
    plug "$1"
    flip "$FOREVER"
    rmmod "$2"
    expect_unpowered
    expect_status 1 wait "$client"
    autoload
    wait_until bound
    flip 2
    wait "$client"
}

# The idle client keeps the old host's connector, which DRM has allocated on the panel.
outlives_its_module() {
    light_up "$1"
    rmmod "$2"
    expect_unpowered
    autoload
    wait_until bound
    kms_close
    kms_open
    kms show XR24 2 noise.xrgb
    expect_picture noise.xrgb
}

frees_the_core_module() {
    light_up lvds
    remove_drivers
    expect_status 1 rmmod panelkit_core 2>/dev/null
    kms_close
    rmmod panelkit_core
}

# No client stays here: the bridge's own driver frees what a client would still use.
takes_a_bridge_along() {
    modprobe -q lvds_codec || skip "this kernel has no lvds-codec"
    light_up bridged
    [ -e "$BOARD/bench:bridged:encoder/driver" ] || fail "the bridge has no driver"
    kms_close
    rmmod panel_panelkit_lvds
    expect_unpowered
    [ ! -e "$BOARD/bench:bridged:encoder/driver" ] || fail "the bridge still has the old panel"
    autoload
    wait_until bound
    kms_open
    kms show XR24 2 noise.xrgb
    expect_picture noise.xrgb
    kms_close
    unbind
}

# removes_the_host_first STATION MODULE
removes_the_host_first() {
    plug "$1"
    flip "$FOREVER"
    unbind_device "$BOARD"/*display
    expect_status 1 wait "$client"
    expect_unpowered
    rmmod "$2"
    reprobe
    rebind
    flip 2
    wait "$client"
}

survives_killed_clients() {
    local pause
    plug "$1"
    for pause in $2; do
        flip "$FOREVER"
        sleep "$pause"
        kill -9 "$client"
        expect_status 137 wait "$client" 2>/dev/null
        if [ "$FB" ]; then expect_scanout; else expect_unpowered; fi
    done
    kms_open
    kms show XR24 1 noise.xrgb
    expect_picture noise.xrgb
}

# Flips on both, then faults on one.
keeps_two_panels_apart() {
    plug "$1"
    mkfifo "$1.fifo"
    kms-client "$CARD" <"$1.fifo" >/dev/null &
    exec 6>"$1.fifo"
    printf '%s\n' "show XR24 7 other.xrgb" "flips 5 other.xrgb" >&6
    light_up spi4
    kms flips 3 noise.xrgb
    fault spi-error 9 1
    kms show XR24 9 noise.xrgb
    inject silent-reset
    expect_picture noise.xrgb
    unplug
    use "$1"
    expect_picture other.xrgb
    expect "the other panel's errors" "$(driver_counter bus-errors)" -eq 0
    expect "the times that its light came on" "$(state lightings)" -eq 1
}

check "unbinding under a flipping client: SPI" unbinds_under_flips spi4 "0.01 0.04 0.07 0.1"
check "unbinding under a flipping client: mono" unbinds_under_flips mono "0.01"
check "unbinding under a flipping client: RGB" unbinds_under_flips rgb "0.01 0.02"
check "unbinding under a flipping client: LVDS" unbinds_under_flips lvds "0.01"
check "binding again while the old client lives" rebinds_beside_an_old_client
check "rmmod is refused under a flipping client, and works after unbinding" \
    removes_modules_under_flips
check "rmmod is refused under an fbdev client, and switches a bound panel off" \
    removes_a_bound_module
check "open debugfs files fail after unbinding" outlives_open_debugfs_files
check "rmmod under a flipping client: RGB" removes_panel_module rgb panel_panelkit_rgb
check "rmmod under a flipping client: LVDS" removes_panel_module lvds panel_panelkit_lvds
check "a client outlives the module: RGB" outlives_its_module rgb panel_panelkit_rgb
check "a client outlives the module: LVDS" outlives_its_module lvds panel_panelkit_lvds
check "the core module stays until a video panel's last client has gone" frees_the_core_module
check "a bridge chip goes and returns with its panel" takes_a_bridge_along
check "the host goes under a flipping client, then the module: RGB" \
    removes_the_host_first rgb panel_panelkit_rgb
check "the host goes under a flipping client, then the module: LVDS" \
    removes_the_host_first lvds panel_panelkit_lvds
check "a killed client leaves the console: SPI" survives_killed_clients spi4 "0.01 0.05 0.09"
check "a killed client leaves the panel off: RGB" survives_killed_clients rgb 0.01
check "two panels of one kind" keeps_two_panels_apart twin
check "two panels of different kinds" keeps_two_panels_apart rgb
finish
