# make             the shared and static libraries, in target/release, and the manual pages
# make demo        a short C example
# make test        the main tests, on the best instruction set; REFERENCE=source builds LAPACK 3.12 for them
# make test-all    those, and then test-rest: the other instruction sets and libraries, and installing
# make check       the C harness alone, for packagers: it installs nothing, and needs no network
# make bench       the benchmark; ONLY=word,word keeps the groups with one in their name; ONLY=SciPy times SciPy, and ONLY=Rust the Rust API
# make install     also uninstall and dist; they honour PREFIX, LIBDIR, INCLUDEDIR, MANDIR, DOCDIR and DESTDIR
# make liblapack   all of reference LAPACK with latrs inside, in target/lapack; also install-liblapack and uninstall-liblapack
# make source      the source archive; make deb, Debian's packages; make wheel, the Python package. All go to target/dist.
# ILP64=1 gives the libraries with 64-bit integers, and TARGET=triple those of another platform.
# make test-source, test-clients, test-liblapack, test-packaging, test-avx512, test-windows, test-macos, test-arm64, header, clean

CARGO ?= cargo
PREFIX ?= /usr/local
# These may be given relative to PREFIX.
LIBDIR ?= lib
INCLUDEDIR ?= include
MANDIR ?= share/man
DOCDIR ?= share/doc/latrs
REFERENCE ?= system

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ABI := 0
# Only from the command line: TARGET means other things in many environments.
TRIPLE := $(if $(filter command,$(origin TARGET)),$(TARGET))
OUT := target/$(TRIPLE:%=%/)release
STAGE := target/stage/$(or $(TRIPLE),host)
WIDTH := $(if $(filter 1,$(ILP64)),64)
NAMES := latrs$(WIDTH) latrs-cond$(WIDTH) latrs-all$(WIDTH)
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src build capi -type f)

SYSTEM := $(or $(TRIPLE),$(shell uname -s))
PLATFORM := $(if $(findstring arwin,$(SYSTEM)),macos,$(if $(findstring windows,$(SYSTEM))$(findstring _NT,$(SYSTEM)),windows,linux))
MACHINE := $(if $(TRIPLE),$(firstword $(subst -, ,$(TRIPLE))),$(shell uname -m))
comma := ,

.PHONY: all demo header check source deb test test-liblapack test-packaging test-rest test-all test-source test-clients test-avx512 test-windows test-macos test-arm64 bench wheel install uninstall dist clean
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:

include packaging/$(PLATFORM).mk

libraries = $(foreach name,$1,$(OUT)/$(call shared,$(name)) $(OUT)/lib$(name).a)
NOTICES := $(OUT)/THIRD-PARTY-NOTICES.txt
MANUAL := target/man/latrs.7
all: $(call libraries,$(NAMES)) $(NOTICES) $(MANUAL)

# Windows cannot start a script as a program.
remapping = $(if $(findstring _NT,$(SYSTEM)),,USERS_RUSTC_WRAPPER='$(RUSTC_WRAPPER)' RUSTC_WRAPPER='$(CURDIR)/scripts/rustc-wrapper.sh')
# The `cc` crate reads CFLAGS, and nothing else.
building_cargo = $(if $(CPPFLAGS),CFLAGS='$(CPPFLAGS) $(CFLAGS)') $(if $(TRIPLE),CARGO='$(CARGO)' scripts/cross.sh $(TRIPLE) core$(comma)alloc,$(remapping) $(CARGO))

# The library named by the stem, as Cargo makes it. Its messages say where that is. The libraries of one width share a build.
messages = $(STAGE)/$1/messages.json
built = "$$(scripts/cargo-paths.sh filenames < $(call messages,$*) | grep '\.$1$$' | tail -n 1)"
$(STAGE)/%/cargo.a: $(SOURCES)
	mkdir -p $(@D) $(OUT)
	$(building_cargo) rustc --locked --release -p lib$(*:64=) --crate-type $(CRATE_TYPES) --target-dir target/latrs$(findstring 64,$*) \
	    --message-format=json-render-diagnostics $(if $(findstring 64,$*),--features ilp64) \
	    $(if $(LDFLAGS),-- $(addprefix -Clink-arg=,$(LDFLAGS))) > $(call messages,$*)
	$(if $(CARGO_SHARED),cp $(call built,$(CARGO_SHARED)) $(@D)/cargo.shared)
	cp $(call built,a) $@

$(NOTICES): $(STAGE)/latrs-all$(WIDTH)/cargo.a packaging/notices.sh
	CARGO='$(CARGO)' packaging/notices.sh $(call messages,latrs-all$(WIDTH)) $(TRIPLE) > $@

$(MANUAL): Cargo.toml $(shell find build packaging/manual -type f)
	$(CARGO) run --locked --quiet -p latrs-manual --target-dir target/manual -- $(@D)

demo: $(call libraries,latrs)
	$(CC) -std=c99 -Wall -Wextra $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -Iinclude examples/demo.c $(OUT)/liblatrs.a -lm $(PRIVATE_LIBS) -o target/demo
	target/demo

header:
	REWRITE_HEADER=1 $(CARGO) test -p latrs --profile checked --test header

check: $(call libraries,latrs latrs-all)
	CC='$(CC)' ctest/check.sh

run_tests = CARGO='$(CARGO)' REFERENCE='$(REFERENCE)' ctest/run.sh
test test-rest test-all test-source: $(call libraries,latrs latrs-cond latrs-all)
test-rest test-all: $(call libraries,latrs64 latrs-cond64 latrs-all64) $(NOTICES) $(MANUAL)

test:
	$(run_tests) quick

test-rest:
	$(run_tests) rest

test-all:
	$(run_tests) quick rest

test-source:
	$(run_tests) source

test-clients: $(call libraries,latrs latrs-cond latrs-all)
	ctest/clients/pip.sh
	ctest/clients/run.sh
	ctest/clients/julia.sh

test-liblapack: $(call libraries,latrs-all) $(NOTICES)
	ctest/liblapack/run.sh

test-packaging:
	ctest/packaging/run.sh

test-avx512: $(call libraries,latrs-all)
	ctest/avx512/run.sh

test-windows:
	CARGO='$(CARGO)' ctest/windows/run.sh

test-macos:
	CARGO='$(CARGO)' ctest/macos.sh

test-arm64:
	scripts/test-arm64.sh

bench: $(call libraries,latrs latrs-all)
	CARGO='$(CARGO)' benches/run.sh $(ONLY)

wheel:
	scripts/venv.sh target/wheel build
	CARGO='$(CARGO)' target/wheel/bin/python -m build --sdist --wheel --outdir target/dist

source:
	CARGO='$(CARGO)' packaging/source.sh $(VERSION)

deb: source
	packaging/deb.sh $(VERSION)

include packaging/install.mk
include packaging/liblapack.mk

clean:
	rm -rf target
