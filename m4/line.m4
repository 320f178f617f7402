dnl A line of stations needs libpq. Only its header is used here: the program loads the library when
dnl a line is first used.
AC_ARG_WITH([libpq], [AS_HELP_STRING([--without-libpq], [leave out lines of stations on PostgreSQL])],
	[], [with_libpq=check])
AS_IF([test "$with_libpq" != no],
	[PKG_CHECK_MODULES([LIBPQ], [libpq], [have_libpq=yes],
		[AS_IF([test "$with_libpq" = yes], [AC_MSG_ERROR([libpq is missing (Debian: libpq-dev)])])])])
AM_CONDITIONAL([HAVE_LIBPQ], [test "$have_libpq" = yes])
