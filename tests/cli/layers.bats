#!/usr/bin/env bats
# The source is built in layers, with no circles.

load ../support/common

@test "includes and calls point one way" {
	need python3
	expect 0 "$BATS_TEST_DIRNAME/layers.py" "$SOURCE" "$BUILD"
}

@test "an include that points up, and a circle of files or of subfolders, are each found" {
	need python3
	mkdir -p src/{low,high/{left,right}}
	printf 'include src/%s/local.am\n' low high >Makefile.am
	header() {
		printf '// A licence\n/* Its job. */\n#include "%s.h"\n' "$2" >"src/$1.h"
	}
	echo 'int two(void); int one(void) { return two(); }' >src/low/one.c
	echo 'int one(void); int two(void) { return one(); }' >src/low/two.c
	(cd src/low && cc -c one.c two.c)
	header low/up high/left/a
	header high/left/a high/right/b
	header high/right/c high/left/d
	expect 1 "$BATS_TEST_DIRNAME/layers.py" . .
	says 'low/up uses high/left/a, which is in a higher layer'
	[[ $output =~ circle:\ low/(one|two)\ -\> && $output =~ circle:\ high/(left|right)\ -\> ]]
}
