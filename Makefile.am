AM_CPPFLAGS = -I$(srcdir)/src -I$(srcdir)/tests -DSYSCONFDIR='"$(sysconfdir)"' $(DEPS_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
AM_LDFLAGS = -Wl,--as-needed
ARFLAGS = cr
libraries = libedidflash.a $(DEPS_LIBS)

# Everything below the command line; the program and the tests link it. It is not installed.
noinst_LIBRARIES = libedidflash.a
nodist_libedidflash_a_SOURCES = bundled.c
libedidflash_a_SOURCES =

bin_PROGRAMS = edidflash
edidflash_LDADD = $(libraries)
edidflash_SOURCES =

pkglibexec_PROGRAMS = edidflash-id
edidflash_id_LDADD = $(libraries)
edidflash_id_SOURCES = udev/edidflash-id.c

paneldir = $(pkgdatadir)/panels
dist_panel_DATA = \
	data/panels/B101AW06V4.panel data/panels/B154EW07V2.panel data/panels/B154SW01V1.panel \
	data/panels/B154SW01V8.panel data/panels/B156HAT01.0.panel

bundled.c: $(dist_panel_DATA) scripts/embed-panels Makefile
	$(AM_V_GEN)(cd $(srcdir) && sh scripts/embed-panels $(dist_panel_DATA)) >$@.tmp && mv $@.tmp $@

substitute = $(SED) -e 's|@bindir[@]|$(bindir)|g' -e 's|@sysconfdir[@]|$(sysconfdir)|g' \
	-e 's|@pkglibexecdir[@]|$(pkglibexecdir)|g'

udevrules_DATA = 90-edidflash.rules
90-edidflash.rules: udev/90-edidflash.rules.in Makefile
	$(AM_V_GEN)$(substitute) $(srcdir)/udev/$@.in >$@

systemdsystemunit_DATA = edidflash.service
edidflash.service: data/edidflash.service.in Makefile
	$(AM_V_GEN)$(substitute) $(srcdir)/data/$@.in >$@

dist_sysusers_DATA = data/sysusers/edidflash.conf
dist_modulesload_DATA = data/modules-load/edidflash.conf
dist_bashcompletion_DATA = data/completion/edidflash
dist_zshcompletion_DATA = data/completion/_edidflash
dist_man_MANS = man/edidflash.1 man/edidflash-panel.5 man/edidflash-station.5

dist_doc_DATA = README.md
guidedir = $(docdir)/docs
dist_guide_DATA = \
	docs/architecture.md docs/performance.md docs/recipes.md docs/repair.md
exampledir = $(docdir)/examples
dist_example_DATA = data/station.conf

CLEANFILES = bundled.c $(udevrules_DATA) $(systemdsystemunit_DATA)
EXTRA_DIST = \
	.clang-format .clang-tidy LICENSE data/edidflash.service.in scripts/build scripts/build-released scripts/demo \
	scripts/embed-panels scripts/fetch-kernel scripts/fuzz scripts/lint scripts/packages \
	scripts/test scripts/test-package udev/90-edidflash.rules.in

# The layers, lowest first. A folder includes only those before it.
include src/base/local.am
include src/edid/local.am
include src/mode/local.am
include src/formats/local.am
include src/panel/local.am
include src/library/local.am
include src/bus/local.am
include src/eeprom/local.am
include src/discover/local.am
include src/override/local.am
include src/store/local.am
include src/flash/local.am
include src/line/local.am
include src/station/local.am
include src/cli/local.am

include tests/local.am
include rescue/local.am
