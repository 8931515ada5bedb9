# SPDX-License-Identifier: MIT
# The device-tree overlays, which need only cpp and dtc, and the checks of dt-bindings/.

OVERLAY_SOURCES := $(wildcard dt-bindings/overlays/*/*.dtso)
OVERLAY_INCLUDES := $(wildcard $(addprefix dt-bindings/overlays/,*.h *.dtsi */*.h */*.dtsi))
OVERLAYS := $(patsubst %.dtso,build/overlays/%.dtbo,$(notdir $(OVERLAY_SOURCES)))
DTC ?= dtc

vpath %.dtso $(sort $(dir $(OVERLAY_SOURCES)))

.PHONY: overlays overlay-tools

overlays: $(OVERLAYS) ## build/overlays/*.dtbo

overlay-tools:
	@command -v $(DTC) >/dev/null && command -v cpp >/dev/null || scripts/setup.sh overlays

# dtc's checks that are switched off need the board's tree; tests/boards makes them after merging.
build/overlays/%.dtbo: %.dtso $(OVERLAY_INCLUDES) | overlay-tools
	@mkdir -p $(@D)
	@echo "  DTC     $@"
	@cpp -nostdinc -undef -x assembler-with-cpp $< | \
		$(DTC) -@ -Wno-unit_address_vs_reg -Wno-graph_port -I dts -O dtb -o $@ -
