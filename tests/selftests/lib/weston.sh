# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# For tests with "root: clients".

export XDG_RUNTIME_DIR=/run/weston WAYLAND_DISPLAY=wayland-test

# start_weston PICTURE.png: on $CARD, with pixman, and with that picture as its whole desktop.
start_weston() {
    rm -rf $XDG_RUNTIME_DIR
    mkdir -m 700 $XDG_RUNTIME_DIR
    printf '%s\n' '[core]' require-input=false idle-time=0 \
        '[shell]' "background-image=$1" background-type=tile panel-position=none \
        startup-animation=none close-animation=none '[input-method]' path= >/tmp/weston.ini
    weston --backend=drm-backend.so --tty=2 --use-pixman --config=/tmp/weston.ini \
        "--drm-device=${CARD##*/}" --socket=$WAYLAND_DISPLAY >/out/weston.log 2>&1 &
    within 1 shows_once_a_second "$1" || fail "$(cat /tmp/difference; tail -n 20 /out/weston.log)"
}

# Each look at the glass takes the only CPU from a program that is starting.
shows_once_a_second() { sleep 1 && shows "$1"; }
