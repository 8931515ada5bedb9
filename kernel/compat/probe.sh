#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# probe.sh FOLDER COMPILER [FLAG...]: prints "#define HAVE_NAME" for each FOLDER/name.c that the
# kernel's headers accept. Stable series take backports, so a version number says too little.
set -eu
folder=$1
shift

# Without this, a broken compiler or flag would read as "the kernel has no such feature".
echo '#include <linux/module.h>' | "$@" -fsyntax-only -x c -

for probe in "$folder"/*.c; do
	if "$@" -fsyntax-only -Wno-error -Werror=implicit-function-declaration \
		-Werror=incompatible-pointer-types -Werror=int-conversion "$probe" 2>/dev/null; then
		echo "#define HAVE_$(basename "$probe" .c | tr '[:lower:]' '[:upper:]')"
	fi
done
