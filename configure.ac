AC_PREREQ([2.69])
AC_INIT([edidflash], [0.2.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_AWK
AC_PROG_SED
AM_PROG_AR
AC_PROG_RANLIB
AC_DEFINE([_GNU_SOURCE])
AC_DEFINE([_FILE_OFFSET_BITS], [64])

m4_ifndef([PKG_CHECK_MODULES], [m4_fatal([pkg-config is needed; scripts/packages names all that is])])
PKG_CHECK_MODULES([DEPS], [libudev libmd inih jansson >= 2.11 sqlite3 >= 3.32])
AC_CHECK_LIB([i2c], [i2c_smbus_read_byte_data], [DEPS_LIBS="$DEPS_LIBS -li2c"],
	[AC_MSG_ERROR([libi2c of i2c-tools is needed (Debian: libi2c-dev)])])
AC_SEARCH_LIBS([dlopen], [dl])

m4_include([m4/library.m4])
m4_include([m4/line.m4])

# The tests' libraries. Without one, the tests that need it are left out with a notice.
PKG_CHECK_MODULES([CHECK], [check >= 0.12], [have_check=yes],
	[AC_MSG_NOTICE([Check is missing, so "make check" will run no unit test])])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
PKG_CHECK_MODULES([UMOCKDEV], [umockdev-1.0 >= 0.16 gobject-2.0], [have_umockdev=yes],
	[AC_MSG_NOTICE([umockdev is missing, so "make check" will skip the i2c-dev tests])])
AM_CONDITIONAL([HAVE_UMOCKDEV], [test "$have_umockdev" = yes])

# Every default lies within the prefix; a distribution names its own places.
AC_DEFUN([EDIDFLASH_DIR], [
	AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1=DIR], [$3])], [$1=$withval], [$1='$2'])
	AC_SUBST([$1])
])
EDIDFLASH_DIR([udevrulesdir], [${prefix}/lib/udev/rules.d], [where udev rules go])
EDIDFLASH_DIR([systemdsystemunitdir], [${prefix}/lib/systemd/system], [where the systemd unit goes])
EDIDFLASH_DIR([sysusersdir], [${prefix}/lib/sysusers.d], [where the sysusers.d entry goes])
EDIDFLASH_DIR([modulesloaddir], [${prefix}/lib/modules-load.d], [where the modules-load.d entry goes])
EDIDFLASH_DIR([bashcompletiondir], [${datadir}/bash-completion/completions], [where bash's completion goes])
EDIDFLASH_DIR([zshcompletiondir], [${datadir}/zsh/site-functions], [where zsh's completion goes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
