// SPDX-License-Identifier: MIT
#include "cli/cli.h"

int action_help(struct cli *cli)
{
	/* clang-format off */
	buf_add_text(&cli->out,
"Examples:\n"
"  edidflash --list                             find the displays and their buses\n"
"  edidflash --read -o panel.bin                save the built-in panel's EDID\n"
"  edidflash --bus 3 --write B101AW06V4         back up, write and verify\n"
"  edidflash -b eDP-1 --edit --set vendor=LEN   change one field on the chip\n"
"\n"
"Usage: edidflash ACTION [OPTION...]\n"
"A SOURCE is a panel's name, a definition, a dump, a datasheet's text, or -.\n"
"  --list [--all]         the buses           --list-panels [TEXT]  the catalogue\n"
"  --read                 the chip's EDID     --generate SOURCE     convert\n"
"  --write SOURCE         program the chip    --decode [SOURCE...]  show fields\n"
"  --verify SOURCE        compare with it     --check [SOURCE...]   find faults\n"
"  --edit                 apply --set to it   --diff A [B]          compare\n"
"  --restore [ID]         put a backup back   --fix-checksum [SOURCE]\n"
"  --history [--serial S --slot S --result R --since T --until T --limit N\n"
"             --summary]                      the ledger of attempts\n"
"  --daemon --config FILE                     run a rework station\n"
"  --status [--watch --scan CODE --slot S --operator NAME --socket PATH]\n"
"Options:\n"
"  -b, --bus BUS      3, /dev/i2c-3, eDP-1, path:PATH or mock:FILE[,TRAIT...]\n"
"  -o, --output FILE  where the data goes; its extension implies a format\n"
"  --format F         bin, hex, ihex, c, panel, text, json or csv\n"
"  --set KEY=VALUE    vendor, product, serial, name, or any key of --decode\n"
"  --keep FIELDS      carry serial, date or identity over from the chip\n"
"  --dry-run          show the changes and the pages; write nothing\n"
"  --force GUARD      lift one guard: bus, contents or image\n"
"  --pick N           choose among the EDIDs in one file\n"
"  --cached           read the kernel's copy instead of the chip\n"
"  --page-size N  --panel-dir DIR  --state-dir DIR\n"
"  -q, --quiet  -v, --verbose  -h, --help  --version      More: man edidflash\n");
	/* clang-format on */
	return 0;
}

int action_version(struct cli *cli)
{
	buf_add_text(&cli->out, "edidflash " PACKAGE_VERSION "\n");
	return 0;
}
