AM_CPPFLAGS = -I$(srcdir)/src -DSYSCONFDIR='"$(sysconfdir)"' $(DEPS_CFLAGS)
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
AM_LDFLAGS = -Wl,--as-needed
ARFLAGS = cr
libraries = libedidflash.a $(DEPS_LIBS)

# Everything below the command line; the program and the tests link it. It is not installed.
noinst_LIBRARIES = libedidflash.a
nodist_libedidflash_a_SOURCES = bundled.c
libedidflash_a_SOURCES = \
	src/base/alloc.c src/base/alloc.h src/base/buf.c src/base/buf.h src/base/clock.c \
	src/base/clock.h src/base/error.c src/base/error.h src/base/file.c src/base/file.h \
	src/base/findings.c src/base/findings.h src/base/inifile.c src/base/inifile.h \
	src/base/json.c src/base/json.h src/base/signals.c src/base/signals.h src/base/text.c \
	src/base/text.h
libedidflash_a_SOURCES += \
	src/edid/check.c src/edid/check.h src/edid/contents.c src/edid/contents.h src/edid/diff.c \
	src/edid/diff.h src/edid/edit.c src/edid/edit.h src/edid/encode.c src/edid/encode.h \
	src/edid/field-format.c src/edid/field-parse.c src/edid/field.c src/edid/field.h \
	src/edid/image.c src/edid/image.h src/edid/layout-base.c src/edid/layout-cta.c \
	src/edid/layout-descriptor.c src/edid/layout-displayid.c src/edid/layout-extension.c \
	src/edid/layout.h src/edid/part.c src/edid/part.h src/edid/repair.c src/edid/repair.h \
	src/edid/split.c src/edid/split.h src/edid/summary.c src/edid/summary.h src/edid/timing.c \
	src/edid/timing.h
libedidflash_a_SOURCES += \
	src/formats/base64.c src/formats/columns.c src/formats/columns.h src/formats/dump.c \
	src/formats/dump.h src/formats/escaped.c src/formats/export.c src/formats/export.h \
	src/formats/found.c src/formats/found.h src/formats/guess.c src/formats/ihex.c \
	src/formats/import.c src/formats/import.h src/formats/learn.c src/formats/offsets.c \
	src/formats/offsets.h src/formats/readers.h src/formats/record.c src/formats/record.h \
	src/formats/reflow.c src/formats/row.c src/formats/row.h src/formats/rows.c \
	src/formats/settle.c src/formats/settle.h src/formats/start.c src/formats/start.h \
	src/formats/stream.c src/formats/stream.h src/formats/table.c src/formats/trial.c \
	src/formats/trial.h src/formats/word.c src/formats/word.h
libedidflash_a_SOURCES += \
	src/panel/bundled.h src/panel/catalogue.c src/panel/catalogue.h src/panel/facts.c \
	src/panel/facts.h src/panel/panel.c src/panel/panel.h src/panel/source.c \
	src/panel/source.h
libedidflash_a_SOURCES += \
	src/bus/bus.c src/bus/bus.h src/bus/classify.c src/bus/classify.h src/bus/discover.c \
	src/bus/discover.h src/bus/i2cdev.c src/bus/i2cdev.h src/bus/mock-chip.c \
	src/bus/mock-chip.h src/bus/mock-traits.c src/bus/mock-traits.h src/bus/mock.c \
	src/bus/mock.h src/bus/monitor.c src/bus/monitor.h src/bus/select.c src/bus/select.h
libedidflash_a_SOURCES += \
	src/eeprom/eeprom.c src/eeprom/eeprom.h src/eeprom/reader.c src/eeprom/reader.h \
	src/store/backup.c src/store/backup.h src/store/database.c src/store/database.h \
	src/store/ledger.c src/store/ledger.h src/store/serials.c src/store/serials.h
libedidflash_a_SOURCES += \
	src/flash/commit.c src/flash/flash.c src/flash/flash.h src/flash/guard.c \
	src/flash/leavings.c src/flash/leavings.h src/flash/locate.c src/flash/locate.h \
	src/flash/plan.c src/flash/plan.h src/flash/program.c src/flash/program.h \
	src/flash/record.c src/flash/repair.c src/flash/repair.h src/flash/resume.c \
	src/flash/session.h src/flash/survey.c src/flash/survey.h
libedidflash_a_SOURCES += \
	src/station/attempt-facts.c src/station/attempt-facts.h src/station/attempt.c \
	src/station/attempt.h src/station/barcode.c src/station/barcode.h src/station/client.c \
	src/station/client.h src/station/config-reader.h src/station/config-slot.c \
	src/station/config.c src/station/config.h src/station/hook.c src/station/hook.h \
	src/station/job.c src/station/job.h src/station/requests.c src/station/requests.h \
	src/station/server.c src/station/server.h src/station/service.c src/station/service.h \
	src/station/slot.c src/station/slot.h src/station/state.c src/station/state.h \
	src/station/station.c src/station/station.h src/station/target.c

bin_PROGRAMS = edidflash
edidflash_LDADD = $(libraries)
edidflash_SOURCES = \
	src/cli/board-draw.c src/cli/board-font.c src/cli/board-font.h src/cli/board.c \
	src/cli/board.h src/cli/check.c src/cli/cli.h src/cli/daemon.c src/cli/decode.c \
	src/cli/diff.c src/cli/fix.c src/cli/generate.c src/cli/help.c src/cli/history-row.c \
	src/cli/history-row.h src/cli/history.c src/cli/list-panels.c src/cli/list.c \
	src/cli/main.c src/cli/operand.c src/cli/operand.h src/cli/options.c src/cli/options.h \
	src/cli/output.c src/cli/output.h src/cli/read.c src/cli/restore.c src/cli/status.c \
	src/cli/verify.c src/cli/view-json.c src/cli/view-text.c src/cli/view.c src/cli/view.h \
	src/cli/write.c src/cli/writer.c src/cli/writer.h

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
	docs/architecture.md docs/performance.md docs/recipes.md
exampledir = $(docdir)/examples
dist_example_DATA = data/station.conf

CLEANFILES = bundled.c $(udevrules_DATA) $(systemdsystemunit_DATA)
EXTRA_DIST = \
	.clang-format .clang-tidy LICENSE data/edidflash.service.in scripts/build scripts/demo \
	scripts/embed-panels scripts/fetch-kernel scripts/fuzz scripts/lint scripts/packages \
	scripts/test scripts/test-package udev/90-edidflash.rules.in

include tests/local.am
