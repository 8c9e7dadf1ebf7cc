lib_LTLIBRARIES += liblkpt-ipasir.la
liblkpt_ipasir_la_SOURCES = frontend/ipasir/ipasir.c \
	frontend/ipasir/learned.c frontend/ipasir/learned.h
liblkpt_ipasir_la_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/frontend/ipasir
liblkpt_ipasir_la_LIBADD = frontend/libsupport.la liblkpt.la $(GMP_LIBS)
liblkpt_ipasir_la_LDFLAGS = -version-info 0:0:0 -no-undefined

# In a folder of its own, since other solvers install a header of this name.
ipasirdir = $(includedir)/lkpt-ipasir
ipasir_HEADERS = frontend/ipasir/ipasir.h
pkgconfig_DATA += lkpt-ipasir.pc
