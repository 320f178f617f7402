#!/usr/bin/env bats
# Fields under --set and in definitions, as edid-decode reads them back.

load ../support/common

@test "edid-decode sees each field that --set changes" {
	need edid-decode
	while IFS='|' read -r assignment expected; do
		edidflash --generate four.bin --set "$assignment" -o edited.bin
		edid-decode edited.bin >decoded || true
		grep -qF -- "$expected" decoded || { echo "$assignment: no \"$expected\"" && false; }
		run -1 grep -i 'should be' decoded
	done <<-'END'
		vendor=len|Manufacturer: LEN
		week=model-year|Model year: 2024
		gamma=2.35|Gamma: 2.35
		red-x=0.5|Red  : 0.5000
		signal=analog|Analog display
		power-states=suspend|DPMS levels: Suspend
		established=832x624@75|832x624
		standard-8=1440x900@75|1440x900    74.98
		descriptor-1.clock=154.12 MHz|154.120000 MHz
		descriptor-1.v-front-porch=63|Vfront   63
		descriptor-1.h-sync-width=1023|Hsync 1023
		descriptor-1.width-mm=1210|1210 mm
		max-v-rate=144|56-144 Hz V
		name=A "B" C|Display Product Name: 'A "B" C'
		serial-text=1234567890123|Serial Number: '1234567890123'
		codes=31*, 4, 219, 2, 3, 6, 7|VIC 219
		codes=31*|148.500000 MHz (native)
		extension-1.block-3.audio-2.channels=8|Max channels: 8
		extension-1.block-3.audio-1.sample-rates=192, 88.2|(kHz): 192 88.2
		speakers=lfe1, tpfc, btfc|BtFC
		speakers=fc, flw/frw|FLw/FRw
		physical-address=1.2.3.4|physical address: 1.2.3.4
		max-tmds-clock=340|TMDS clock: 340 MHz
		colorimetry=xvycc601, dci-p3|xvYCC601
		transfer-functions=hlg|Hybrid Log-Gamma
		max-luminance-code=128|(800.000 cd/m^2)
		extension-2.block-1.timing-1.clock=600.01|600.010000 MHz
		extension-3.block-1.timing-1.clock=1200.001|1200.001000 MHz
		extension-3.block-1.timing-1.h-active=3840|3840x1600
	END
}

@test "edid-decode reads each kind of descriptor as the definition meant it" {
	need edid-decode
	edidflash --generate "$DATA/descriptors-v1.panel" -o all.bin
	xxd -r -p "$DATA/descriptors-v1.hex" | cmp - all.bin
	run edid-decode all.bin
	for expected in 'Analog display' 'Aspect ratio: 1.78' '48-360 Hz V, 30-510 kHz H' 'Index: 1 White: 0.3125, 0.3291 Gamma: 2.20' \
		'Red a3  : 1.25' 'Blue a2 : -0.01' '1680x1050' '1920x1440' 'Start frequency: 80 kHz' 'M: 600%/kHz' \
		'Max active pixels per line: 2560' 'Preferred aspect ratio: 16:10' '1920x1200   59.95'; do
		says "$expected"
	done
}

@test "edid-decode reads each data block's details as the definition meant them" {
	need edid-decode
	edidflash --generate "$DATA/blocks.panel" -o blocks.bin
	run edid-decode -s blocks.bin
	output=$(tr -s ' \n' ' ' <<<"$output")
	while read -r expected; do
		says "$expected"
	done <<-'END'
		Supported Content Types: Game
		HDMI VICs: HDMI VIC 1: 3840x2160 30.0
		HDMI VIC 3: 3840x2160 24.0
		3D: Top-and-bottom 3D VIC indices that support these capabilities: VIC 16:
		74.250000 MHz (frame packing) VIC 32:
		(side-by-side, horizontal)
		Maximum TMDS Character Rate: 600 MHz SCDC Present
		6, 8 and 10 Gbps on 4 lanes Supports 10-bits/component Deep Color 4:2:0
		Auto Low-Latency Mode VRRmin: 40 Hz VRRmax: 120 Hz
		IT scan behavior: Always Underscanned CE scan behavior: Supports both
		Capability Map Data Block: VIC 97:
		4:2:0 Video Data Block: VIC 118:
		Minimum Refresh Rate: 48 Hz Maximum Refresh Rate: 120 Hz
		Application Version: 1
		Supports YUV422 12 bit DM Version: 4.x
		Interface: Standard + Low-Latency
		Target Max PQ v2: 2965
		Unique Rx, Ry: 0.67968750
		Min Refresh Rate: 48 Hz Max Refresh Rate: 120 Hz
		Maximum Pixel Clock: 1188000 kHz
		Supported bpc for RGB encoding: 8, 10
		DMT 0x09: 800x600
		DMT 0x44: 1920x1200
		FL/FR - Front Left/Right LFE1
		Multi-SST Operation: Two Streams
	END
	edidflash --generate blocks.bin -o again.panel
	run -1 grep -E '^(data|spare) ' again.panel
	edidflash --generate again.panel | cmp - blocks.bin
}

@test "a block with details keeps its type, tag and data, in JSON and under --set" {
	expect 0 edidflash --decode "$DATA/blocks.panel" --format json
	json '.fields["extension-1.block-6"] == {type: "extended", tag: "ycbcr420-map", data: "18", "ycbcr420-positions": "4, 5"}'
	expect 0 edidflash --decode "$DATA/blocks.panel" --set 'extension-1.block-8.data=01 01 28 3c 00' --set hdmi-vics=2 --format json
	json '.fields["extension-1.block-8"] | .type == "vendor" and .["freesync-max-rate"] == "60"'
	json '.fields["extension-1.block-3"] | .["hdmi-vics"] == "2" and .["3d-formats"] == "top-and-bottom"'
}

@test "a block whose details miss a bit is written as data" {
	edidflash --generate "$DATA/blocks.panel" --set 'extension-1.block-11.data=8b 84 90 01 55' -o odd.panel
	grep -qx 'data = 8b 84 90 01 55' odd.panel
}

@test "a bad value for a detail is refused" {
	while IFS='|' read -r assignment message; do
		expect 2 edidflash --generate "$DATA/blocks.panel" --set "$assignment"
		says "$message"
	done <<-'END'
		ycbcr420-positions=0|from 1 to
		hdmi-vics=1 2 3 4 1 2 3 4|0 to 7
		preference-codes=256|0 to 255
		3d-modes=17:frame-packing|position from 1 to 16
		extension-1.block-6.size=2|from 3 to 32
		extension-1.block-5.vrr-min=40|it takes tag, data, ycbcr-range-selectable
	END
}

@test "real dumps keep the last release's fields and definitions" {
	need python3
	need_shared corpus
	need_released
	python3 "$SOURCE/tests/edid/definitions.py" "$SHARED/corpus/edids.tsv" --released "$RELEASED" --every $((5 * ${CORPUS_EVERY:-1}))
}

@test "under 5% of real CTA extensions hold raw hex" {
	need python3
	need_shared corpus
	python3 "$SOURCE/tests/edid/definitions.py" "$SHARED/corpus/edids.tsv"
}
