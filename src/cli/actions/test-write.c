// SPDX-License-Identifier: MIT
/* --test-write */
#include "cli/writer.h"

int action_test_write(struct cli *cli)
{
	struct writer writer;
	int status = writer_open(cli, &writer);

	writer.job.purpose = LINEAGE_TEST;
	if (!status)
		status = writer_run(&writer);
	writer_close(&writer);
	return status;
}
