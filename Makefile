# make             the shared and static libraries, in target/release
# make demo        a short C example
# make test        the main tests, on the best instruction set; REFERENCE=source builds LAPACK 3.12 for them
# make test-all    those, and then test-rest: the other instruction sets and libraries, and installing
# make bench       the benchmark; ONLY=word,word keeps the groups with one in their name; ONLY=SciPy times SciPy
# make install     also uninstall and dist; they honour PREFIX, LIBDIR, INCLUDEDIR and DESTDIR
# make wheel       the Python package and its sdist, in target/dist
# ILP64=1 gives the libraries with 64-bit integers, and TARGET=triple those of another platform.
# make test-source, test-clients, test-avx512, test-windows, test-macos, test-arm64, header, clean

CARGO ?= cargo
PREFIX ?= /usr/local
# Either may be given relative to PREFIX.
LIBDIR ?= lib
INCLUDEDIR ?= include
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

.PHONY: all demo header test test-rest test-all test-source test-clients test-avx512 test-windows test-macos test-arm64 bench wheel install uninstall dist clean
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:

include packaging/$(PLATFORM).mk

libraries = $(foreach name,$1,$(OUT)/$(call shared,$(name)) $(OUT)/lib$(name).a)
all: $(call libraries,$(NAMES))

# Cargo's own output for the library named by the stem. The libraries of one width share a build.
build_dir = target/latrs$(findstring 64,$*)
built = $(build_dir)/$(TRIPLE:%=%/)release/lib$(subst -,_,$(*:64=))
$(STAGE)/%/cargo.a: $(SOURCES)
	$(if $(TRIPLE),CARGO='$(CARGO)' scripts/cross.sh $(TRIPLE) core$(comma)alloc,$(CARGO)) rustc --locked --release -p lib$(*:64=) \
	    --crate-type $(CRATE_TYPES) --target-dir $(build_dir) $(if $(findstring 64,$*),--features ilp64)
	mkdir -p $(@D) $(OUT)
	$(if $(CARGO_SHARED),cp $(built).$(CARGO_SHARED) $(@D)/cargo.shared)
	cp $(built).a $@

demo: $(call libraries,latrs)
	$(CC) -std=c99 -Wall -Wextra $(CFLAGS) -Iinclude examples/demo.c $(OUT)/liblatrs.a -lm $(PRIVATE_LIBS) -o target/demo
	target/demo

header:
	REWRITE_HEADER=1 $(CARGO) test -p latrs --profile checked --test header

run_tests = CARGO='$(CARGO)' REFERENCE='$(REFERENCE)' ctest/run.sh
test test-rest test-all test-source: $(call libraries,latrs latrs-cond latrs-all)
test-rest test-all: $(call libraries,latrs64 latrs-cond64 latrs-all64)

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

include packaging/install.mk

clean:
	rm -rf target
