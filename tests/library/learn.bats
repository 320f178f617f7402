#!/usr/bin/env bats
# --learn and --forget

load library

setup() {
	common_setup
	mkdir -p 'dumps/more here'
	make_panel panel.bin
	make_other_unit other.bin
	cp monitor.bin dumps/
	xxd other.bin >'dumps/more here/other.txt'
	xxd -p panel.bin >dumps/panel.hex
	echo 'no dump' >dumps/README
	changed panel.bin dumps/broken.bin 0x3a 60
}

learns_three() {
	expect 0 edidflash --learn "$1" --format json --state-dir "$(mktemp -d -p .)"
	json '.dumps == 3 and .images == 2 and .passed_over == 2'
}

need_archives() {
	tar cf probe.tar b154.bin
	edidflash --learn probe.tar --state-dir probe &>/dev/null || skip 'libarchive is absent'
}

@test "a folder gives one entry for each model, with its origin and how often it was seen" {
	expect 0 edidflash --learn dumps
	says '3 valid dumps'
	says 'Passed over 2 files'
	says 'broken.bin: the checksum'
	expect 0 edidflash --find TST1234 --format json
	json '.seen == 2 and .origin == "monitor.bin in '"$PWD"'/dumps"'
	expect 0 edidflash --learn --format json
	json '.source == "'"$PWD"'/dumps" and .dumps == 3 and .images == 2'
}

@test "learning again adds nothing, from the same source or from a copy" {
	edidflash --learn dumps
	cp state/library first
	expect 0 edidflash --learn ./dumps/ --format json
	json '.new_dumps == 0 and .new_images == 0'
	cmp first state/library
	cp -r dumps copy
	edidflash --learn copy
	expect 0 edidflash --find TST1234 --format json
	json '.seen == 2'
}

@test "tar and zip archives are read from a file, a pipe or a folder" {
	need_archives
	tar cf dumps.tar dumps
	gzip -k dumps.tar
	xz -k dumps.tar
	python3 -m zipfile -c dumps.zip dumps
	for archive in dumps.tar dumps.tar.gz dumps.tar.xz dumps.zip; do
		learns_three $archive
		learns_three - < <(cat $archive)
	done
	mkdir outer
	mv dumps.zip outer/
	learns_three outer
	gzip panel.bin
	expect 0 edidflash --learn panel.bin.gz
	says '1 valid dump'
}

@test "an archive's names reach neither the disk nor the terminal" {
	need_archives
	tar cPf odd.tar --transform $'s|.*|../\e[2Jescaped|' panel.bin
	mkdir inner
	(cd inner && edidflash --learn ../odd.tar)
	run -1 compgen -G '*escaped'
	expect 0 edidflash --find LGD046F --verbose
	says escaped
	never_says $'\e'
}

@test "a cut archive, a missing path or a device leaves the library as it was" {
	need_archives
	edidflash --learn panel.bin
	cp state/library first
	head -c 300000 /dev/urandom >dumps/noise
	tar czf - dumps/monitor.bin dumps/noise | head -c 200000 >cut.tar.gz
	for case in 'cut.tar.gz|cut short' 'absent|No such file' '/dev/zero|not a plain file'; do
		expect 2 edidflash --learn monitor.bin "${case%|*}"
		says "${case#*|}"
		cmp first state/library
	done
}

@test "an archive past its limits is refused before it is unpacked" {
	need_archives
	truncate -s 8G huge
	tar cf - huge | head -c 100000 | gzip >huge.tar.gz
	expect 2 edidflash --learn huge.tar.gz
	says 'limit of 256 MiB'
	truncate -s 17M dumps/large
	tar czf large.tar.gz dumps
	expect 0 edidflash --learn large.tar.gz --verbose
	says 'large: it is larger than the limit of 16 MiB'
	says '3 valid dumps'
}

@test "a kill leaves the library as it was, and the next run tidies up" {
	edidflash --learn panel.bin
	cp state/library first
	mkfifo slow
	edidflash --learn monitor.bin slow 3>&- &
	exec 4>slow
	kill -KILL $!
	wait $! || true
	exec 4>&-
	cmp first state/library
	edidflash --learn monitor.bin
	[ "$(echo state/library*)" = 'state/library state/library.lock' ]
}

@test "runs at the same time lose nothing" {
	for product in 1 2 3 4 5 6; do
		variant panel.bin $product.bin 10 0$product
	done
	printf '%s\n' ?.bin | xargs -P 6 -n 1 edidflash --learn
	[ "$(id_of LP156WF6 | wc -l)" = 6 ]
}

@test "every EDID of a file is learnt, however many, and so is a definition" {
	{ xxd panel.bin && xxd monitor.bin; } >two.txt
	edidflash --generate four.bin -o four.panel
	expect 0 edidflash --learn two.txt four.panel --format json
	json '.images == 3'
	python3 - <<-'END'
		image = bytearray(open("panel.bin", "rb").read())
		with open("many.tsv", "w") as text, open("many.bin", "wb") as binary:
		    for product in range(150):
		        image[10] = product
		        image[127] = -sum(image[:127]) % 256
		        print(f"dump {product}", image.hex(), sep="\t", file=text)
		        binary.write(image)
	END
	for file in many.tsv many.bin; do
		expect 0 edidflash --learn $file --format json
		json '.dumps == 150 and .passed_over == 0'
	done
}

@test "forgetting a source keeps what another source has too" {
	edidflash --learn dumps other.bin
	rm -r dumps
	expect 2 edidflash --forget umps
	expect 0 edidflash --forget dumps/ --format json
	json '.forgotten == 1 and .images == 1'
	[ -z "$(id_of LGD046F)" ]
	expect 0 edidflash --find TST1234 --format json
	json '.seen == 1 and .origin == "'"$PWD"'/other.bin"'
	edidflash --learn - <panel.bin
	edidflash --forget other.bin -
	expect 0 edidflash --learn
	says 'Nothing has been learnt'
}

@test "another's library is read, whatever its owner's umask" {
	(umask 077 && edidflash --learn dumps --state-dir theirs)
	[ "$(stat -c %a theirs/library)" = 644 ]
	EDIDFLASH_LIBRARY_PATH=absent:theirs/library edidflash --generate LP156WF6-SPB1 | cmp - panel.bin
	[ ! -e state ]
}

@test "a damaged or newer library is named, and never overwritten" {
	edidflash --learn dumps
	cp state/library whole
	truncate -s -1 state/library
	expect 0 edidflash --find B154EW07
	says 'is damaged'
	says B154EW07V2
	changed whole state/library 20 02
	expect 2 edidflash --learn panel.bin
	says 'needs a newer edidflash'
	[ "$(xxd -s 20 -l 1 -p state/library)" = 02 ]
}

@test "a library of version 1 opens whole" {
	mkdir state
	xxd -r -p "$DATA/library-v1.hex" >state/library
	edidflash --generate LP156WF6-SPB1 | cmp - panel.bin
	expect 0 edidflash --learn other.bin --format json
	json '.new_dumps == 0 and .images == 2'
	expect 0 edidflash --find TST1234 --format json
	json '.seen == 2 and .origin == "standard input"'
}

@test "a terminal gets a progress bar" {
	need script
	run -0 script -qec 'edidflash --learn dumps' /dev/null
	says '%  '
}
