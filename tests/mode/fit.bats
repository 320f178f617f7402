#!/usr/bin/env bats
# The intents fit-clock and fit-bytes.

load ../support/common
load edit

@test "fit-clock drops what needs more, lists it, and lowers the ceilings" {
	edit tv.bin fit-clock=148.5
	never_decodes '3840x2160|1920x1200|Character Rate|Fixed Rate Link|4:2:0 (Video|Capability)'
	decodes 'VIC 16: .* Maximum TMDS clock: 150 MHz'
	says 'dropped 3840x2160@120.00, 3840x2160@60.00, 3840x2160@50.00, 3840x2160@30.00, 3840x2160@24.00, 1920x1200@59.95'
	edit monitor.bin 'fit-clock=74.25 MHz'
	decodes 'DTD 1: 1280x720 .* max dotclock 80 MHz'
}

@test "fit-bytes repacks before it drops" {
	edit four.bin fit-bytes=256
	size_is 256
	decodes 'EDID Extension Block Count: 1 .* VTDB 1: 2560x1600 239.9.* DTD 4: 2560x1440 144.0'
	never_says dropped
	edit four.bin fit-bytes=384
	size_is 384
	never_says dropped
}

@test "fit-bytes keeps a computed timing as its formula" {
	edit monitor.bin add-mode=3840x2160@144,rb2
	cp out.bin large.bin
	edit large.bin fit-bytes=256
	decodes 'Type X Video Timing Data Block: .*3840x2160 (143.99|144.00)'
}

@test "fit-bytes lets the least useful modes give way, and says all that goes" {
	edit monitor.bin add-mode=1001x701@60 add-mode=1002x702@60 add-mode=1003x703@60 add-mode=1004x704@60 add-mode=2560x1440@60
	cp out.bin large.bin
	edit large.bin fit-bytes=256
	decodes 2560x1440
	says 'dropped 100'
	edit monitor.bin fit-bytes=128
	decodes 'Standard Timings: .* 1280x720'
	says 'dropped 3840x2160@60.00, 1920x1080i@60.00'
	says 'Audio: 5.1 (pcm, ac-3) -> none'
}

@test "a bound that cannot be kept is refused" {
	refuses <<-'END'
		b154.bin|fit-clock=50|no other mode could take its place
		b154.bin|fit-clock=-1|not a clock in MHz
		four.bin|fit-bytes=200|whole blocks
	END
	expect 2 edidflash --generate b154.bin --set fit-bytes=128 --set audio=stereo
	says 'put it last'
	never_says note
}
