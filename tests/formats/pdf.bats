#!/usr/bin/env bats
# Datasheets as PDFs, through the real pdftotext. test-pdf.c tests the limits that it runs under.

load ../support/common

setup() {
	common_setup
	need python3
	need pdftotext
}

# make_pdf EDID PARTS
make_pdf() {
	python3 -B "$SOURCE/tests/tools/make-pdf.py" "$@"
}

# shellcheck disable=SC2016 # the name is not meant to expand
@test "a PDF gives its table's bytes, in one part or in several side by side" {
	for parts in 1 2 3; do
		for edid in b101.bin monitor.bin; do
			make_pdf $edid $parts >'-the sheet; rev $(1).pdf'
			chmod 600 './-the sheet; rev $(1).pdf'
			expect 0 edidflash --generate './-the sheet; rev $(1).pdf' -o out.bin
			never_says warning
			cmp out.bin $edid
		done
	done
	make_pdf b154.bin 1 | edidflash --generate - | cmp - b154.bin
}

@test "a message's line is that of the text which the command that it names gives" {
	poke b101.bin 127 00
	make_pdf b101.bin 1 >sheet.pdf
	expect 0 edidflash --decode sheet.pdf
	says 'pdftotext -layout -nodiag'
	[[ $stderr =~ line\ ([0-9]+) ]]
	pdftotext -layout -nodiag sheet.pdf - | sed -n "${BASH_REMATCH[1]}p" | grep -q 7F
}

@test "a PDF that gives no EDID is refused with the cause" {
	make_pdf b101.bin 0 >scan.pdf
	expect 2 edidflash --decode scan.pdf
	says 'probably a scan'
	head -c 3 b101.bin >little.bin
	make_pdf little.bin 1 >other.pdf
	expect 2 edidflash --decode other.pdf
	says 'no EDID here'
	head -c 30 other.pdf >cut.pdf
	expect 2 edidflash --decode cut.pdf
	says damaged
	expect 2 env PATH="$PWD" "$BUILD/edidflash" --decode other.pdf
	says 'install the package poppler-utils'
}
