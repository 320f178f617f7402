dnl What the library of known images needs. Only libarchive's header is used in building: the
dnl program loads it when --learn meets an archive, so that no other action pays for it.
AC_ARG_WITH([libarchive],
	[AS_HELP_STRING([--without-libarchive], [let --learn read no tar or zip archives])],
	[], [with_libarchive=check])
AS_IF([test "$with_libarchive" != no], [
	PKG_CHECK_MODULES([ARCHIVE], [libarchive >= 3.3.3],
		[AC_DEFINE([HAVE_LIBARCHIVE]) DEPS_CFLAGS="$DEPS_CFLAGS $ARCHIVE_CFLAGS"],
		[AS_IF([test "$with_libarchive" = yes],
			[AC_MSG_ERROR([libarchive is missing (Debian: libarchive-dev)])],
			[AC_MSG_NOTICE([libarchive is missing, so --learn will read no archives])])])
])

AC_ARG_WITH([collection],
	[AS_HELP_STRING([--with-collection=PATH],
		[learn this folder or archive of dumps, and install it as the system's library])],
	[], [with_collection=no])
AS_CASE([$with_collection],
	[no], [],
	[yes], [AC_MSG_ERROR([--with-collection needs the path of a folder or an archive])],
	[/*], [COLLECTION=$with_collection],
	[COLLECTION=$(pwd)/$with_collection])
AS_IF([test -n "$COLLECTION" && test ! -r "$COLLECTION"],
	[AC_MSG_ERROR([cannot read the collection $COLLECTION])])
AC_SUBST([COLLECTION])
AM_CONDITIONAL([WITH_COLLECTION], [test -n "$COLLECTION"])
