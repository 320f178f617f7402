// SPDX-License-Identifier: MIT
#include "station/socket/server.h"

#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/clock.h"
#include "base/file.h"
#include "station/socket/client.h"
#include "station/socket/requests.h"

#define MAX_REQUEST 4096
#define CLIENT_LIFE MILLISECONDS(5000)

/* One request and one answer for each connection. */
struct connection {
	int fd; /* -1 if unused */
	int64_t opened;
	struct buf request;
	struct buf answer;
	size_t sent;
};

struct server {
	int fd;
	char *path;
	struct connection connections[SERVER_MAX_CLIENTS];
};

/*
 * As client_connect(). A hook that a killed station was just starting holds the socket open for a
 * moment more, and then drops the connection where a station would answer.
 */
static int connect_to_other(const char *path)
{
	int fd = client_connect(path);
	char answer;

	if (fd < 0 || (send(fd, "\n", 1, MSG_NOSIGNAL) == 1 &&
		       (recv(fd, &answer, 1, 0) > 0 || errno == EAGAIN)))
		return fd;
	close(fd);
	return client_connect(path);
}

static int make_way(const char *path, struct error *err)
{
	char *folder = file_folder(path);
	int status = file_make_folder(folder, err);
	int other = connect_to_other(path);
	struct stat st;

	free(folder);
	if (other >= 0) {
		close(other);
		return error_set(err, STATUS_BUS, CAUSE_BUSY, "another station is running on %s",
				 path);
	}
	if (status || lstat(path, &st))
		return status;
	if (!S_ISSOCK(st.st_mode))
		return error_input(err, "%s exists and is not a socket", path);
	/* Left by a station that was killed. */
	if (other == -ECONNREFUSED)
		unlink(path);
	return 0;
}

static int listen_on(const char *path, const struct group *group)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	struct sockaddr_un address = client_address(path);
	mode_t mask = umask(0117);
	bool good = fd >= 0 && !bind(fd, (struct sockaddr *)&address, sizeof(address)) &&
		    (!group || !chown(path, (uid_t)-1, group->gr_gid)) && !listen(fd, 64);
	int code = errno;

	umask(mask);
	if (!good && fd >= 0)
		close(fd);
	return good ? fd : -code;
}

int server_open(const char *path, const char *group_name, struct server **server, struct error *err)
{
	const struct group *group = group_name ? getgrnam(group_name) : NULL;
	int fd;

	if (group_name && !group)
		return error_input(err, "socket-group: there is no group \"%s\"", group_name);
	if (make_way(path, err))
		return err->status;
	fd = listen_on(path, group);
	if (fd < 0)
		return error_input(err, "cannot listen on %s: %s", path, strerror(-fd));
	*server = alloc_zero(sizeof(**server));
	(*server)->fd = fd;
	(*server)->path = alloc_string(path);
	for (size_t i = 0; i < SERVER_MAX_CLIENTS; i++)
		(*server)->connections[i].fd = -1;
	return 0;
}

static void hang_up(struct connection *connection)
{
	if (connection->fd >= 0)
		close(connection->fd);
	buf_free(&connection->request);
	buf_free(&connection->answer);
	*connection = (struct connection){ .fd = -1 };
}

void server_close(struct server *server)
{
	if (!server)
		return;
	for (size_t i = 0; i < SERVER_MAX_CLIENTS; i++)
		hang_up(&server->connections[i]);
	unlink(server->path);
	close(server->fd);
	free(server->path);
	free(server);
}

void server_prepare(const struct server *server, struct pollfd fds[static SERVER_POLL_COUNT])
{
	fds[0] = (struct pollfd){ .fd = server->fd, .events = POLLIN };
	for (size_t i = 0; i < SERVER_MAX_CLIENTS; i++)
		fds[1 + i] =
			(struct pollfd){ .fd = server->connections[i].fd,
					 .events = server->connections[i].answer.size ? POLLOUT
										      : POLLIN };
}

/* Returns whether the connection goes on. */
static bool converse(struct connection *c, struct station *station)
{
	char piece[MAX_REQUEST];
	ssize_t done;

	if (!c->answer.size) {
		done = recv(c->fd, piece, sizeof(piece), 0);
		if (done < 0)
			return errno == EAGAIN;
		buf_add(&c->request, piece, (size_t)done);
		if (done && !memchr(piece, '\n', (size_t)done) && c->request.size <= MAX_REQUEST)
			return true;
		json_add_line(&c->answer,
			      requests_answer(station, c->request.data,
					      c->request.size > MAX_REQUEST
						      ? 0
						      : strcspn(c->request.data, "\n")));
	}
	done = send(c->fd, c->answer.data + c->sent, c->answer.size - c->sent, MSG_NOSIGNAL);
	if (done < 0)
		return errno == EAGAIN;
	c->sent += (size_t)done;
	return c->sent < c->answer.size;
}

/* With no room, the one that has dawdled longest makes way. */
static void admit(struct server *server)
{
	struct connection *oldest = server->connections;
	int fd = accept4(server->fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);

	if (fd < 0)
		return;
	for (size_t i = 1; i < SERVER_MAX_CLIENTS; i++)
		if (server->connections[i].opened < oldest->opened)
			oldest = &server->connections[i];
	hang_up(oldest);
	oldest->fd = fd;
	oldest->opened = clock_now();
}

void server_serve(struct server *server, const struct pollfd fds[static SERVER_POLL_COUNT],
		  struct station *station)
{
	int64_t now = clock_now();

	for (size_t i = 0; i < SERVER_MAX_CLIENTS; i++) {
		struct connection *connection = &server->connections[i];

		if (connection->fd >= 0 &&
		    ((fds[1 + i].revents && !converse(connection, station)) ||
		     now - connection->opened > CLIENT_LIFE))
			hang_up(connection);
	}
	if (fds[0].revents)
		admit(server);
}
