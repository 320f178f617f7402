#!/usr/bin/env bats
# What follows an edit of plain fields.

load ../support/common
load edit

@test "the 4:2:0 map and the 3D entries follow their codes" {
	edit tv.bin codes=97,96,32,4,16*,95,93
	decodes 'Capability Map Data Block: VIC 97: [^V]* VIC 96: [^V]* YCbCr 4:2:0 Video'
	decodes 'these capabilities: VIC 32: [^V]* VIC 16:'
	decodes 'VIC 4: [^V]* \(frame packing\) VIC 32: [^V]* \(side-by-side'
	edit tv.bin drop-mode=vic:4 drop-mode=vic:97
	decodes 'Capability Map Data Block: VIC 96: [^V]* YCbCr 4:2:0 Video'
	decodes 'specific capabilities: VIC 32:'
	never_decodes 'frame packing|VIC 97'
}

@test "a map that is set along with the codes stays as it is set" {
	edidflash --generate tv.bin --set ycbcr420-positions=1 --set codes=97,96,16 -o out.bin
	decodes 'Capability Map Data Block: VIC 97: [^V]* YCbCr 4:2:0 Video'
}

@test "a map of all codes does not come to mark a new one" {
	edidflash --generate tv.bin --set ycbcr420-positions=all -o all.bin
	edit all.bin add-mode=vic:31
	never_decodes 'Capability Map.* VIC 31'
	decodes 'Capability Map.* VIC 93'
}

@test "a mode for 4:2:0 only that is added goes on taking 4:2:0" {
	edit tv.bin add-mode=vic:118
	decodes 'Capability Map.* VIC 118'
	never_decodes '4:2:0 Video Data'
}

@test "a lower extension count cuts the EDID, HF-EEODB included, and lists the modes that go" {
	edit four.bin extensions=1
	size_is 256
	decodes 'EDID Extension Block Count: 1'
	says 'dropped 2560x1600@239.95, 2560x1440@144.01'
	edit four.bin extension-count=2
	size_is 384
}

@test "a field that puts a mode past a limit draws a warning that names it" {
	expect 0 edidflash --generate monitor.bin --set descriptor-1.clock=180 -o out.bin
	says "warning: 1920x1080@72.73 (180 MHz) goes past the display's max-clock 170 MHz"
	expect 0 edidflash --generate monitor.bin --set descriptor-1.clock=180 --set max-clock=180 -o out.bin
	never_says warning
}

@test "turning off the CTA flags for YCbCr points to rgb-only where more is left" {
	expect 0 edidflash --generate tv.bin --set ycbcr444=no --set ycbcr422=no -o out.bin
	says '--set rgb-only=yes'
}
