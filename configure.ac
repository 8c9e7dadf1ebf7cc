AC_INIT([lkpt], [0.1.0])
AC_CONFIG_SRCDIR([include/lkpt/host.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

dnl In a git clone, make renews the real script and not ./configure, which stands in for it.
AS_CASE([$[0]], [*/build-aux/configure],
  [AUTOCONF="$AUTOCONF -o build-aux/configure && touch configure"])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static dlopen])
PKG_PROG_PKG_CONFIG

PKG_CHECK_MODULES([GMP], [gmp])
PKG_CHECK_MODULES([FFI], [libffi])
AC_SEARCH_LIBS([dlopen], [dl])
AC_CHECK_HEADER([uthash.h], [], [AC_MSG_ERROR([uthash.h is missing; Debian has it in uthash-dev])])

dnl LKPT_OPTIONAL(NAME, FEATURE, TEST): unless --without-NAME is given, runs the test, which sets
dnl have_NAME to yes if the library is there. With --with-NAME, it must be.
AC_DEFUN([LKPT_OPTIONAL],
  [AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [leave out $2])])
   have_$1=no
   AS_IF([test "$with_$1" != no], [$3])
   AS_IF([test "$have_$1" = yes], [],
     [test "${with_$1-no}" = no], [left_out="$left_out${left_out:+; }$2 ($1)"],
     [AC_MSG_ERROR([--with-$1 was given, but its libraries are missing; see docs/install.md])])])
left_out=

dnl Without one of these, a file packed that way is refused by name.
AC_DEFUN([LKPT_COMPRESSION],
  [LKPT_OPTIONAL([$1], [reading $2 files],
    [AC_CHECK_HEADER([$3], [AC_CHECK_LIB([$4], [$5],
      [AC_DEFINE(m4_toupper([have_$1]))
       have_$1=yes COMPRESSION_LIBS="$COMPRESSION_LIBS -l$4"])])])])
LKPT_COMPRESSION([zlib], [.gz], [zlib.h], [z], [inflate])
LKPT_COMPRESSION([lzma], [.xz], [lzma.h], [lzma], [lzma_stream_decoder])
LKPT_COMPRESSION([bzip2], [.bz2], [bzlib.h], [bz2], [BZ2_bzDecompress])
AC_SUBST([COMPRESSION_LIBS])

dnl FLINT 2 comes with Arb and Calcium as libraries apart.
AC_ARG_VAR([FLINT_CFLAGS], [where the headers of FLINT, Arb and Calcium are])
AC_ARG_VAR([FLINT_LIBS], [how to link FLINT, Arb and Calcium])
: "${FLINT_CFLAGS=-isystem /usr/include/calcium}" "${FLINT_LIBS=-lcalcium -lflint-arb -lflint}"
LKPT_OPTIONAL([flint], [nonlinear arithmetic],
  [AC_MSG_CHECKING([for FLINT and Calcium])
   saved_cppflags=$CPPFLAGS saved_libs=$LIBS
   CPPFLAGS="$CPPFLAGS $FLINT_CFLAGS" LIBS="$FLINT_LIBS $GMP_LIBS $LIBS"
   AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <flint/fmpz_mpoly_factor.h>
#include <qqbar.h>]], [[qqbar_t q; qqbar_init(q); return fmpz_mpoly_resultant(0, 0, 0, 0, 0);]])],
     [have_flint=yes])
   CPPFLAGS=$saved_cppflags LIBS=$saved_libs
   AC_MSG_RESULT([$have_flint])])
AS_IF([test "$have_flint" = yes], [AC_DEFINE([HAVE_FLINT])])
AM_CONDITIONAL([HAVE_FLINT], [test "$have_flint" = yes])

dnl Without it the shell reads plain lines, and says what to install.
LKPT_OPTIONAL([libedit], [history and completion in the shell],
  [PKG_CHECK_MODULES([EDIT], [libedit], [have_libedit=yes; AC_DEFINE([HAVE_LIBEDIT])], [:])])

dnl Without these, `lkpt serve` is refused by name.
LKPT_OPTIONAL([web], [lkpt serve],
  [PKG_CHECK_MODULES([WEB], [libmicrohttpd >= 0.9.74 jansson >= 2.14], [have_web=yes], [:])])
AM_CONDITIONAL([HAVE_WEB], [test "$have_web" = yes])

LKPT_OPTIONAL([cmocka], [the unit tests],
  [PKG_CHECK_MODULES([CMOCKA], [cmocka], [have_cmocka=yes], [:])])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])

AC_REQUIRE_AUX_FILE([tap-driver.sh])
AC_CONFIG_FILES([Makefile])
AC_CONFIG_FILES([lkpt.pc:frontend/lkpt.pc.in lkpt-uninstalled.pc:frontend/lkpt-uninstalled.pc.in])
AC_CONFIG_FILES([lkpt-ipasir.pc:frontend/ipasir/lkpt-ipasir.pc.in])
AC_OUTPUT
AS_IF([test -n "$left_out"], [AC_MSG_NOTICE([left out: $left_out])])
