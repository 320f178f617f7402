// SPDX-License-Identifier: MIT
/*
 * PostgreSQL's client library, loaded when a line is first used. It brings TLS, Kerberos and LDAP
 * with it, which would slow the start of every other command. pq->exec is PQexec, and so on.
 */
#ifndef EDIDFLASH_LINE_LIBPQ_H
#define EDIDFLASH_LINE_LIBPQ_H

#include <libpq-fe.h>

#include "base/error.h"

/* clang-format off */
#define LIBPQ_FUNCTIONS(X) \
	X(clear) X(connectdbParams) X(conninfoFree) X(conninfoParse) X(consumeInput) X(errorMessage) \
	X(finish) X(flush) X(freemem) X(getResult) X(getisnull) \
	X(getlength) X(getvalue) X(isBusy) X(ntuples) X(parameterStatus) \
	X(pingParams) X(resultErrorField) X(resultStatus) X(sendQuery) X(sendQueryParams) \
	X(setNoticeProcessor) X(setSingleRowMode) X(setnonblocking) X(socket)
/* clang-format on */

struct libpq {
#define LIBPQ_MEMBER(name) __typeof__(PQ##name) *(name);
	LIBPQ_FUNCTIONS(LIBPQ_MEMBER)
#undef LIBPQ_MEMBER
};

/* Usable once libpq_load() has succeeded. */
extern const struct libpq *const pq;

int libpq_load(struct error *err);

#endif
