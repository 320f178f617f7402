#!/usr/bin/env bats
# Timings and intents at large, with edid-decode as the judge. "make sweep" takes them all.

load ../support/common
load edit

@test "CVT, GTF and the VIC and DMT tables equal edid-decode's" {
	need python3
	python3 "$SOURCE/tests/mode/timings.py" --every "${CORPUS_EVERY:-1}"
}

@test "on real displays each intent does what was said or is refused" {
	need python3
	need_shared corpus
	python3 "$SOURCE/tests/mode/sweep.py" "$SHARED/corpus/edids.tsv" --every $((61 * ${CORPUS_EVERY:-1}))
}
