#!/usr/bin/env bats
# The intents mode, add-mode, drop-mode and refresh, and the SOURCE mode:M.

load ../support/common
load edit

@test "refresh keeps the blanking, and warns of the datasheet's limit" {
	edit B154EW07V2 refresh=75
	decodes 'DTD 1: 1280x800 74.99.* 88.880000 MHz \(331 mm x 207 mm\) Hfront 48 Hsync 32 Hback 80'
	says 'dropped 1280x800@60.00'
	says "clock is 88.88, outside the datasheet's"
	[ "$(cmp -l in.bin out.bin | wc -l)" = 3 ]
}

@test "mode puts the timing first and keeps the old one" {
	edit b154.bin mode=1024x768@60,rb
	decodes 'DTD 1: 1024x768 59.* \(331 mm x 207 mm\).* DTD 2: 1280x800 60.00'
	size_is 128
	edit tv.bin mode=2560x1440@60,rb
	decodes 'Blocks are parsed: DTD 1: 2560x1440'
	never_decodes '\(native\)'
}

@test "mode takes the display's own timing of that size and rate" {
	edit four.bin mode=2560x1440@144
	decodes 'DTD 1: 2560x1440 144.013517'
	decodes 'DisplayID Blocks are parsed: DTD: 2560x1440'
	never_says added
}

@test "a mode that no descriptor holds goes to DisplayID, behind a block map in EDID 1.3" {
	edit monitor.bin mode=5120x2880@60
	size_is 512
	decodes 'Block Map Extension Block: Block 2: CTA-861 Extension Block Block 3: DisplayID'
	decodes 'DisplayID Blocks are parsed: DTD: 5120x2880 (59.9|60.0)'
	says 'grows from 256 to 512 bytes'
	cp out.bin large.bin
	edit large.bin drop-mode=5120x2880
	never_decodes 5120x2880
}

@test "add-mode widens the limits and the HDMI ceiling, and says so" {
	edit monitor.bin add-mode=2560x1440@120,rb
	decodes '56-120 Hz V, 30-183 kHz H, max dotclock 500 MHz'
	decodes 'Maximum TMDS clock: 340 MHz .* Maximum TMDS Character Rate: 500 MHz SCDC Present'
	says "goes past the display's max-v-rate 76 Hz, max-h-rate 83 kHz, max-clock 170 MHz"
}

@test "add-mode uses a code for a listed timing, and adds an extension only when it must" {
	edit b154.bin add-mode=1024x768@60 add-mode=1600x900@60 add-mode=800x480@60
	decodes 'Established Timings I & II: DMT 0x10.*Standard Timings: DMT 0x53.*DTD 2: 800x480'
	size_is 128
	cp out.bin full.bin
	edit full.bin add-mode=960x600@60
	decodes 'Block 1, DisplayID.* 1280x800 .* preferred.* 960x600'
	edit full.bin add-mode=640x480@60 add-mode=960x600@60
	decodes 'Block 1, CTA.* DTD 3: 960x600'
}

@test "a full CTA extension gives up descriptors that its codes repeat before the EDID grows" {
	edit monitor.bin add-mode=1000x1000@60 add-mode=1100x1000@60 add-mode=1200x1000@60
	size_is 256
	says 'without a descriptor of its own'
	never_says dropped
}

@test "a mode is taken as people write it" {
	edidflash --generate mode:1920x1080@60 -o expected.bin
	while read -r mode; do
		edidflash --generate "mode:$mode" | cmp - expected.bin
	done <<-'END'
		1920X1080 @ 60 Hz
		1920×1080p@60,EXACT
		VIC:16
		dmt:0x52
		148.5 1920 2008 2052 2200 1080 1084 1089 1125 +HSync +VSync
		Modeline "full hd"  148.50  1920 2008 2052 2200  1080 1084 1089 1125 +hsync +vsync # comment
	END
	edidflash --generate mode:vic:5 -o expected.bin
	edidflash --generate 'mode:x 74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace +hsync +vsync' | cmp - expected.bin
	edit b154.bin add-mode=1920x1080@59.94
	decodes '148.350000 MHz.* Hfront 88'
	says 'rounded to 148.35'
	edit monitor.bin add-mode=640x400@50.01
}

@test "mode:M is conformant, and takes --set" {
	for mode in 1366x768@60 2560x1440@144 1080x1920@60,cvt 7680x4320@60; do
		edit "mode:$mode" name=Mine interface=displayport audio=stereo hdr=hdr10
		edid-decode --check out.bin >/dev/null
		decodes "Preferred Video Timing.* ${mode%@*} "
	done
}

@test "drop-mode takes out every form of a mode, and a successor becomes preferred" {
	edit tv.bin drop-mode=3840x2160@30 drop-mode=1440x900@50 drop-mode=1920x1200 drop-mode=1280x1024@60
	never_decodes '3840x2160 30|1440x900 49|1920x1200|1280x1024'
	decodes 'HDMI VICs: HDMI VIC 3'
	edit monitor.bin drop-mode=1920x1080@60
	decodes 'DTD 1: 1680x1050 .* \(531 mm x 299 mm\)'
	says '1680x1050@59.95 is now the preferred timing'
	size_is 256
}

@test "an intent reaches the chip in one command" {
	cp b154.bin chip.bin
	expect 0 edidflash --bus mock:chip.bin --edit --set refresh=48
	says 'dropped 1280x800@60.00'
	edid-decode chip.bin | grep -qE 'DTD 1: +1280x800 +4(7.99|8.00)'
}

@test "what cannot be done is refused with the reason" {
	cp b154.bin damaged.bin
	poke damaged.bin 0x20 00
	edidflash --generate monitor.bin --set descriptor-offset=6 -o cut.bin
	refuses <<-'END'
		b154.bin|mode=big|is not a mode
		b154.bin|mode=1920x1080|give a rate too
		b154.bin|mode=1920x1080@0|1 to 1000 Hz
		b154.bin|mode=1920x1080@59,94|a rate has a decimal point
		b154.bin|mode=1920x1080,rb|needs a rate
		b154.bin|mode=1234x567@60,exact|neither DMT nor CTA-861
		b154.bin|mode=1000x1000i@60|interlaced mode must be a listed one
		b154.bin|mode=16x16@60,gtf|no sound timing
		b154.bin|mode=vic:128|from 1 to 127
		b154.bin|mode=Modeline "x" 100 800 900|eight lengths
		b154.bin|mode=100 800 700 900 1000 600 601 602 610|must rise
		b154.bin|mode=100 800 810 900 1000 600 601 602 610 DoubleScan|not a flag
		b154.bin|mode=100 800 810 900 1000 600 602 604 610 interlace|odd number of lines
		b154.bin|mode=vic:60|sources would go on choosing
		b154.bin|refresh=5|under 10 MHz
		b154.bin|refresh=fast|is not a rate
		b154.bin|drop-mode=1280x800|no other mode could take its place
		damaged.bin|refresh=50|must be sound first
		cut.bin|drop-mode=vic:4|extension-1 is malformed
	END
	expect 2 edidflash --generate mode:64x64@30
	says 'at least 10 MHz'
}

@test "a display whose only timing is in DisplayID can be retimed, and is never left without one" {
	edidflash --generate mode:3120x2080@120 --set descriptor-1.type=dummy -o only.bin
	edit only.bin refresh=110
	decodes 'DisplayID Blocks are parsed: DTD: 3120x2080 (109.99|110.00)'
	says 'dropped 3120x2080@120'
	refuses <<-'END'
		only.bin|fit-clock=340|no other mode could take its place
		only.bin|fit-bytes=128|none of this EDID's modes
	END
}

@test "a blank extension is used before the EDID grows" {
	edidflash --generate b154.bin --set extensions=1 -o declared.bin
	head -c 128 /dev/zero >>declared.bin
	edit declared.bin audio=stereo
	size_is 256
}
