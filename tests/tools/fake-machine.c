// SPDX-License-Identifier: MIT
/*
 * The kernel's side of /dev/i2c-N, under umockdev: each ioctl is checked as i2c-dev checks it and
 * answered by a mock bus. It prints the test bed's folder, in which the caller lays out sysfs, and
 * then obeys lines of standard input, answering each with "ok":
 *
 *   attach NODE SPEC     answer the node with this mock; log each open file's calls to NODE.calls
 *   uevent PATH ACTION   send a udev event
 *   victim N             after N more writes, kill the process whose id is in the file "victim"
 */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <umockdev.h>

#include "bus/mock/mock.h"

#define MAX_LENGTH 8192

struct node {
	struct bus *bus;
	char *log;
};

static GMutex mutex;
static char *root;
static long writes_to_kill;

static void note_call(const struct node *node, const char *what)
{
	FILE *log = fopen(node->log, "ae");

	if (log) {
		fprintf(log, "%s\n", what);
		fclose(log);
	}
}

static void count_write(long result)
{
	g_autofree char *path = g_build_filename(root, "victim", NULL);
	g_autofree char *text = NULL;

	if (result >= 0 && writes_to_kill > 0 && !--writes_to_kill &&
	    g_file_get_contents(path, &text, NULL, NULL))
		kill((pid_t)g_ascii_strtoll(text, NULL, 10), SIGKILL);
}

static long answer_rdwr(struct bus *bus, UMockdevIoctlData *arg)
{
	g_autoptr(UMockdevIoctlData) data =
		umockdev_ioctl_data_resolve(arg, 0, sizeof(struct i2c_rdwr_ioctl_data), NULL);
	const struct i2c_rdwr_ioctl_data *request = (void *)data->data;
	g_autoptr(UMockdevIoctlData) list = NULL;
	struct i2c_msg *messages;
	int code;

	if (!request->nmsgs || request->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	list = umockdev_ioctl_data_resolve(data, 0, request->nmsgs * sizeof(*messages), NULL);
	messages = (void *)list->data;
	for (size_t i = 0; i < request->nmsgs; i++) {
		if (messages[i].len > MAX_LENGTH)
			return -EINVAL;
		if (messages[i].len)
			umockdev_ioctl_data_unref(umockdev_ioctl_data_resolve(
				list, i * sizeof(*messages) + offsetof(struct i2c_msg, buf),
				messages[i].len, NULL));
	}
	code = bus->ops->transfer(bus, messages, request->nmsgs);
	if (!(messages[request->nmsgs - 1].flags & I2C_M_RD) &&
	    messages[request->nmsgs - 1].len > 1)
		count_write(code);
	return code ? code : (long)request->nmsgs;
}

static long answer_smbus(struct bus *bus, UMockdevIoctlData *arg)
{
	g_autoptr(UMockdevIoctlData) data =
		umockdev_ioctl_data_resolve(arg, 0, sizeof(struct i2c_smbus_ioctl_data), NULL);
	const struct i2c_smbus_ioctl_data *request = (void *)data->data;
	bool is_read = request->read_write == I2C_SMBUS_READ;
	g_autoptr(UMockdevIoctlData) payload = NULL;
	uint8_t *bytes;

	if (request->size != I2C_SMBUS_BYTE_DATA && request->size != I2C_SMBUS_I2C_BLOCK_DATA &&
	    request->size != I2C_SMBUS_I2C_BLOCK_BROKEN)
		return -EOPNOTSUPP;
	payload = umockdev_ioctl_data_resolve(data, offsetof(struct i2c_smbus_ioctl_data, data),
					      sizeof(union i2c_smbus_data), NULL);
	bytes = payload->data;
	if (request->size == I2C_SMBUS_BYTE_DATA)
		return bus->ops->smbus(bus, is_read, request->command, bytes, 1);
	if (request->size == I2C_SMBUS_I2C_BLOCK_BROKEN && is_read)
		bytes[0] = I2C_SMBUS_BLOCK_MAX;
	return bus->ops->smbus(bus, is_read, request->command, bytes + 1, bytes[0]);
}

static long answer_ioctl(const struct node *node, UMockdevIoctlClient *client)
{
	UMockdevIoctlData *arg = umockdev_ioctl_client_get_arg(client);
	g_autoptr(UMockdevIoctlData) functions = NULL;
	struct bus *bus = node->bus;
	unsigned long value;

	memcpy(&value, arg->data, sizeof(value));
	switch (umockdev_ioctl_client_get_request(client)) {
	case I2C_FUNCS:
		note_call(node, "funcs");
		functions = umockdev_ioctl_data_resolve(arg, 0, sizeof(bus->functions), NULL);
		memcpy(functions->data, &bus->functions, sizeof(bus->functions));
		return 0;
	case I2C_SLAVE:
		note_call(node, "slave");
		return bus->ops->claim(bus, (uint8_t)value);
	case I2C_RDWR:
		note_call(node, "rdwr");
		return answer_rdwr(bus, arg);
	case I2C_SMBUS:
		note_call(node, "smbus");
		return answer_smbus(bus, arg);
	default:
		note_call(node, "unexpected");
		return -ENOTTY;
	}
}

static gboolean complete(UMockdevIoctlClient *client, long result)
{
	g_mutex_unlock(&mutex);
	umockdev_ioctl_client_complete(client, result < 0 ? -1 : result,
				       result < 0 ? (int)-result : 0);
	return TRUE;
}

static gboolean on_ioctl(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, gpointer node)
{
	(void)handler;
	g_mutex_lock(&mutex);
	return complete(client, answer_ioctl(node, client));
}

static gboolean answer_plain(const struct node *node, UMockdevIoctlClient *client, bool is_read)
{
	UMockdevIoctlData *arg = umockdev_ioctl_client_get_arg(client);
	int code;

	g_mutex_lock(&mutex);
	note_call(node, is_read ? "read" : "write");
	code = node->bus->ops->plain(node->bus, is_read, arg->data, (size_t)arg->data_len);
	return complete(client, code ? code : arg->data_len);
}

static gboolean on_read(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, gpointer node)
{
	(void)handler;
	return answer_plain(node, client, true);
}

static gboolean on_write(UMockdevIoctlBase *handler, UMockdevIoctlClient *client, gpointer node)
{
	(void)handler;
	return answer_plain(node, client, false);
}

static void attach(UMockdevTestbed *bed, GHashTable *nodes, const char *path, const char *spec)
{
	struct node *node = g_hash_table_lookup(nodes, path);
	struct error err;

	if (!node) {
		UMockdevIoctlBase *handler = umockdev_ioctl_base_new();

		node = g_new0(struct node, 1);
		node->log = g_strconcat(root, path, ".calls", NULL);
		g_hash_table_insert(nodes, g_strdup(path), node);
		g_signal_connect(handler, "handle-ioctl", G_CALLBACK(on_ioctl), node);
		g_signal_connect(handler, "handle-read", G_CALLBACK(on_read), node);
		g_signal_connect(handler, "handle-write", G_CALLBACK(on_write), node);
		umockdev_testbed_attach_ioctl(bed, path, handler, NULL);
	}
	g_mutex_lock(&mutex);
	bus_close(node->bus);
	if (mock_open(spec, &node->bus, &err))
		g_error("%s", err.text);
	g_mutex_unlock(&mutex);
}

int main(void)
{
	UMockdevTestbed *bed = umockdev_testbed_new();
	GHashTable *nodes = g_hash_table_new(g_str_hash, g_str_equal);
	char line[4096];

	root = umockdev_testbed_get_root_dir(bed);
	puts(root);
	fflush(stdout);
	while (fgets(line, sizeof(line), stdin) && strcmp(line, "quit\n") != 0) {
		g_auto(GStrv) words = g_strsplit(g_strchomp(line), " ", 3);

		if (!strcmp(words[0], "attach"))
			attach(bed, nodes, words[1], words[2]);
		else if (!strcmp(words[0], "uevent"))
			umockdev_testbed_uevent(bed, words[1], words[2]);
		else
			writes_to_kill = (long)g_ascii_strtoll(words[1], NULL, 10);
		puts("ok");
		fflush(stdout);
	}
	g_object_unref(bed);
	return 0;
}
