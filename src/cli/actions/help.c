// SPDX-License-Identifier: MIT
/* --help and --version */
#include "cli/cli.h"

int action_help(struct cli *cli)
{
	/* clang-format off */
	buf_add_text(&cli->out,
"Examples:\n"
"  edidflash --list                             find the displays and their buses\n"
"  edidflash --bus 3 --repair                   mend a damaged EDID\n"
"  edidflash --bus 3 --write B101AW06V4         back up, write and verify\n"
"  edidflash -b eDP-1 --edit --set refresh=75   change what the chip offers\n"
"\n"
"Usage: edidflash ACTION [OPTION...]\n"
"A SOURCE is a panel's name or part number, a dump, a definition, a datasheet,\n"
"library:ID, mode:1920x1080@60, or - for standard input.\n"
"\n"
"Look at a display or a SOURCE\n"
"  --list [--all]         the buses            --decode [SOURCE...]  show fields\n"
"  --read [--cached]      the chip's EDID      --check [SOURCE...]   find faults\n"
"  --verify SOURCE        compare with it      --diff A [B]          compare two\n"
"Change a chip, with a backup first            [--dry-run] shows the changes only\n"
"  --repair [SOURCE] [--like SOURCE]           restore damaged bytes\n"
"  --fix-checksum [SOURCE]                     seal after an edit by hand\n"
"  --write SOURCE [--keep serial,date,colour]  program it\n"
"  --edit                                      apply --set to what it holds\n"
"  --restore [ID]                              undo a write\n"
"  --test-write                                see whether it can be written\n"
"  --override SOURCE|none [--persist]          leave it, and tell the kernel\n"
"Find or make an image\n"
"  --learn [PATH...]      add dumps            --find TEXT           by its label\n"
"  --forget SOURCE...     take them out        --list-panels [TEXT]  definitions\n"
"  --generate SOURCE      convert or edit\n"
"Run a station\n"
"  --daemon --config FILE\n"
"  --status [--watch --scan CODE --slot S --operator NAME --socket PATH\n"
"            --lot NAME --quantity N --close-lot --resume --release SERIAL]\n"
"  --history [--summary --serial S --lot L --result R --since T --until T\n"
"             --limit N --line URL --station NAME]\n"
"Options\n"
"  -b, --bus BUS      3, /dev/i2c-3, eDP-1, path:PATH or mock:FILE[,TRAIT...]\n"
"  --set KEY=VALUE    mode, add-mode, drop-mode, refresh, audio, hdr, vrr,\n"
"                     rgb-only, fit-clock, fit-bytes, or any field of --decode\n"
"  -o, --output FILE  where the data goes; its extension implies a format\n"
"  --format F         bin, hex, ihex, c, panel, text, json, csv or html\n"
"  --chip 24c32       a larger part; --offset N if its EDID is not at 0\n"
"  --force GUARD      lift one guard: bus, contents or image\n"
"  --pick N  --page-size N  --panel-dir DIR  --state-dir DIR\n"
"  -q, --quiet  -v, --verbose  -h, --help  --version          More: man edidflash\n");
	/* clang-format on */
	return 0;
}

int action_version(struct cli *cli)
{
	buf_add_text(&cli->out, "edidflash " PACKAGE_VERSION "\n");
	return 0;
}
