// SPDX-License-Identifier: MIT
#include "station/socket/client.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/text.h"

#define MAX_ANSWER (1 << 20)

struct sockaddr_un client_address(const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	TEXT_COPY(address.sun_path, path);
	return address;
}

int client_connect(const char *path)
{
	const struct timeval patience = { .tv_sec = 3 };
	struct sockaddr_un address = client_address(path);
	int code;
	int fd;

	if (strlen(path) >= sizeof(address.sun_path))
		return -ENAMETOOLONG;
	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return -errno;
	setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience));
	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	code = errno;
	close(fd);
	return -code;
}

static json_t *exchange(int fd, struct buf *text)
{
	char piece[4096];
	ssize_t done = send(fd, text->data, text->size, MSG_NOSIGNAL);

	buf_clear(text);
	while (done > 0 && text->size < MAX_ANSWER &&
	       (done = recv(fd, piece, sizeof(piece), 0)) > 0)
		buf_add(text, piece, (size_t)done);
	return json_loads(buf_text(text), 0, NULL);
}

int client_ask(const char *path, json_t *request, json_t **answer, struct error *err)
{
	int fd = client_connect(path);
	struct buf text = { 0 };
	int status = 0;

	json_add_line(&text, request);
	*answer = fd < 0 ? NULL : exchange(fd, &text);
	if (fd == -EACCES)
		status = error_set(
			err, STATUS_BUS, CAUSE_NO_PERMISSION,
			"no permission to use %s: join the group that owns it, and log in again",
			path);
	else if (!*answer)
		status = error_set(err, STATUS_BUS, CAUSE_NO_STATION,
				   "no station answers on %s (%s)", path,
				   fd < 0 ? strerror(-fd) : "no reply");
	else if (!json_is_true(json_object_get(*answer, "ok")))
		status = error_set(err, STATUS_INPUT,
				   cause_from_name(json_text_of(*answer, "cause")) ==
						   CAUSE_BAD_BARCODE
					   ? CAUSE_BAD_BARCODE
					   : CAUSE_INPUT,
				   "%s", json_text_of(*answer, "error"));
	if (status) {
		json_decref(*answer);
		*answer = NULL;
	}
	if (fd >= 0)
		close(fd);
	buf_free(&text);
	return status;
}

json_t *client_request(const char *command, const char *key, const char *value)
{
	json_t *request = json_pack("{ss}", "command", command);

	if (value)
		json_put(request, key, json_from_text(value));
	return request;
}

json_t *client_lot_request(const char *name, json_int_t quantity)
{
	json_t *request = client_request("lot", "name", name);

	json_put(request, "quantity", json_integer(quantity));
	return request;
}

json_t *client_scan_request(const char *barcode, const char *slot)
{
	return json_pack("{sssoso}", "command", "scan", "barcode", json_from_text(barcode), "slot",
			 json_from_text(slot));
}
