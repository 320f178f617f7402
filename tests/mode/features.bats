#!/usr/bin/env bats
# The intents audio, hdr, vrr and rgb-only.

load ../support/common
load edit

@test "audio sets formats, speakers and the basic flag together" {
	edit tv.bin audio=7.1
	decodes 'Linear PCM: Max channels: 8 .* AC-3'
	decodes 'BL/BR - Back Left/Right RLC/RRC'
	edit tv.bin audio=stereo
	never_decodes 'AC-3|LFE'
	says 'Audio: 5.1 (pcm, ac-3) -> stereo (pcm)'
	edit tv.bin audio=no
	never_decodes 'Audio Data|Speaker|Basic audio|audio sample'
}

@test "audio on a DVI display brings the CTA extension and the HDMI block that it needs" {
	edit b154.bin audio=5.1
	decodes 'Basic audio support.* Max channels: 6.* Source physical address: 1.0.0.0'
	says 'added 640x480@59.94'
	edit mode:1920x1080@60 audio=stereo
	says 'put --set interface=hdmi-a first'
	edidflash --generate mode:1920x1080@60 --set interface=hdmi-a --set audio=stereo -o out.bin
	decodes 'Source physical address'
}

@test "hdr adds HDR10 with BT.2020, or takes every kind away" {
	edit B156HAT01.0 hdr=hdr10
	decodes 'SMPTE ST2084 .* Static metadata type 1 .* BT2020RGB'
	edit tv.bin hdr=no
	never_decodes 'HDR|Dolby|ST 2084'
}

@test "vrr says one range in every place that holds one" {
	edit tv.bin vrr=45-100
	decodes 'VRRmin: 45 Hz VRRmax: 100 Hz.* Minimum Refresh Rate: 45 Hz Maximum Refresh Rate: 100 Hz'
	decodes 'Min Refresh Rate: 45 Hz Max Refresh Rate: 100 Hz.* Minimum Vertical Refresh Rate: 45 Hz'
	edit tv.bin vrr=no
	never_decodes 'VRRm|AMD|Adaptive Sync|Dynamic Video'
	edit tv.bin vrr=60-360
	never_decodes VRRmin
	edidflash --decode out.bin --format json | jq -e '.vrr | startswith("60-360 Hz (FreeSync")'
}

@test "vrr gives an EDID 1.4 the range limits that Linux reads" {
	edit B156HAT01.0 vrr=40-60
	decodes 'continuous frequency.* Monitor ranges \(Bare Limits\): 40-60 Hz V'
	says 'did not declare variable refresh'
	cp out.bin variable.bin
	edit variable.bin vrr=no
	never_decodes 'continuous frequency'
}

@test "intents reach CTA blocks that overrun the DisplayID block around them" {
	{
		edidflash --generate B156HAT01.0 --format panel
		printf '[extension-1]\ntype = displayid\nversion = 2.0\n[extension-1.block-1]\ntype = other\ntag = cta\n'
		echo 'data = e3 06 05 01 72 1a 00 00 03 01 28 3c 00 00 50 40 50 40 3c 00'
	} >overrun.panel
	edit overrun.panel vrr=30-60
	decodes 'Minimum Refresh Rate: 30 Hz'
	edit overrun.panel vrr=no
	never_decodes AMD
	edit overrun.panel hdr=no
	never_decodes HDR
	says 'HDR: HDR10 -> none'
	edit overrun.panel audio=no
	cmp in.bin out.bin
}

@test "rgb-only leaves no offer of YCbCr anywhere" {
	edit tv.bin rgb-only=yes
	never_decodes 'Supports YCbCr|YCC|Y444|4:2:0|YUV|YCbCr quantization: Sel'
	says 'dropped 3840x2160@120.00'
	edit mode:1920x1080@60 encodings=rgb+ycbcr444 rgb-only=yes
	never_decodes YCrCb
}

@test "an intent is taken as people type it" {
	edidflash --generate tv.bin --set audio=stereo --set vrr=48-120 --set hdr=no --set rgb-only=yes -o expected.bin
	edidflash --generate tv.bin --set 'Audio = "Stereo"' --set 'VRR=48 – 120 Hz' --set hdr=OFF --set rgb_only=true |
		cmp - expected.bin
}

@test "a feature that cannot be had is refused" {
	edidflash --generate b154.bin --set signal=analog -o analog.bin
	refuses <<-'END'
		analog.bin|audio=stereo|analog link
		analog.bin|hdr=hdr10|analog link
		analog.bin|vrr=48-75|analog link
		b154.bin|audio=51|choose from stereo
		b154.bin|hdr=dolby|choose from hdr10
		b154.bin|vrr=144-48|such as 48-144
		b154.bin|vrr=47.5-60|whole Hz
		b154.bin|rgb-only=no|takes only "yes"
	END
}
