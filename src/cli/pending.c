// SPDX-License-Identifier: MIT
/* Actions whose options are parsed, and which are not built yet. */
#include "cli/cli.h"

__attribute__((weak)) int action_learn(struct cli *cli)
{
	return error_input(&cli->err, "--learn is not built yet");
}

__attribute__((weak)) int action_forget(struct cli *cli)
{
	return error_input(&cli->err, "--forget is not built yet");
}

__attribute__((weak)) int action_find(struct cli *cli)
{
	return error_input(&cli->err, "--find is not built yet");
}

__attribute__((weak)) int action_repair(struct cli *cli)
{
	return error_input(&cli->err, "--repair is not built yet");
}

__attribute__((weak)) int action_test_write(struct cli *cli)
{
	return error_input(&cli->err, "--test-write is not built yet");
}

__attribute__((weak)) int action_override(struct cli *cli)
{
	return error_input(&cli->err, "--override is not built yet");
}
