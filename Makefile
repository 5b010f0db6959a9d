# make             the shared and static libraries, in target/release
# make demo        a short C example
# make test        every test that needs no other program; REFERENCE=source builds LAPACK 3.12
# make bench       the benchmark; ONLY=word keeps the groups with that word in their name
# make install     also uninstall and dist; they honour PREFIX, DESTDIR and ILP64=1
# make test-clients, make test-arm64, make header, make clean

CARGO ?= cargo
OBJCOPY ?= objcopy
NM ?= nm
PREFIX ?= /usr/local
REFERENCE ?= system

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ABI := 0
OUT := target/release
NAME := $(if $(filter 1,$(ILP64)),latrs64,latrs)
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -type f)
libraries = $(OUT)/lib$1.so $(OUT)/lib$1.a

.PHONY: all demo header test test-clients test-arm64 bench install uninstall dist clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(call libraries,$(NAME))

# Not Cargo.toml's crate-type, which would make every Rust user build the C libraries too.
target/%/ship/liblatrs.so: $(SOURCES)
	$(CARGO) rustc --locked --lib --profile ship --crate-type cdylib,staticlib --target-dir target/$* \
	    $(if $(filter latrs64,$*),--features ilp64) -- -C link-arg=-Wl,-soname,lib$*.so.$(ABI)
	touch $@

$(OUT)/lib%.so: target/%/ship/liblatrs.so
	install -D $< $@
	ln -sf $(@F) $@.$(ABI)

# One object whose only global symbols are the shared library's: Rust's runtime stays private.
$(OUT)/lib%.a: target/%/ship/liblatrs.so
	mkdir -p $(@D)
	$(NM) -D --defined-only $< | awk '{ print $$3 }' > $(<D)/exports
	$(LD) -r --gc-sections --force-group-allocation $$(sed 's/^/-u /' $(<D)/exports) $(<:.so=.a) -o $(<D)/latrs.o
	$(OBJCOPY) --keep-global-symbols=$(<D)/exports --strip-unneeded -R .llvmbc -R .llvmcmd $(<D)/latrs.o
	rm -f $@ && $(AR) rcs $@ $(<D)/latrs.o

demo: $(call libraries,latrs)
	$(CC) -std=c99 -Wall -Wextra $(CFLAGS) -Iinclude examples/demo.c $(OUT)/liblatrs.a -lm -ldl -lpthread -o target/demo
	target/demo

header:
	REWRITE_HEADER=1 $(CARGO) test --profile checked --test header

test: $(call libraries,latrs) $(call libraries,latrs64)
	CARGO='$(CARGO)' REFERENCE='$(REFERENCE)' ctest/run.sh

test-clients: $(OUT)/liblatrs.so
	ctest/clients/run.sh

test-arm64:
	scripts/test-arm64.sh

bench: $(OUT)/liblatrs.so
	CARGO='$(CARGO)' benches/run.sh $(ONLY)

LIB = $(DESTDIR)$(PREFIX)/lib
fill = sed -e 's|@NAME@|$(NAME)|g' -e 's|@VERSION@|$(VERSION)|g' -e 's|@ABI@|$(ABI)|g' -e 's|@PREFIX@|$(PC_PREFIX)|g' \
    -e 's|@DEFINE@|$(if $(filter latrs64,$(NAME)),LATRS_ILP64)|g' -e 's| -D$$||' packaging/$1.in > "$2" && chmod 644 "$2"
PC_PREFIX = $(PREFIX)

install: all
	install -d "$(LIB)/pkgconfig" "$(LIB)/cmake/$(NAME)" "$(DESTDIR)$(PREFIX)/include"
	install -m 755 $(OUT)/lib$(NAME).so "$(LIB)/lib$(NAME).so.$(VERSION)"
	ln -sf lib$(NAME).so.$(VERSION) "$(LIB)/lib$(NAME).so.$(ABI)"
	ln -sf lib$(NAME).so.$(ABI) "$(LIB)/lib$(NAME).so"
	install -m 644 $(OUT)/lib$(NAME).a "$(LIB)"
	install -m 644 include/latrs.h "$(DESTDIR)$(PREFIX)/include"
	$(call fill,latrs.pc,$(LIB)/pkgconfig/$(NAME).pc)
	$(call fill,config.cmake,$(LIB)/cmake/$(NAME)/$(NAME)-config.cmake)
	$(call fill,config-version.cmake,$(LIB)/cmake/$(NAME)/$(NAME)-config-version.cmake)

# The header is shared, so it stays while the other library is installed.
uninstall:
	rm -f $(foreach end,.so.$(VERSION) .so.$(ABI) .so .a,"$(LIB)/lib$(NAME)$(end)") "$(LIB)/pkgconfig/$(NAME).pc"
	rm -f $(foreach end,.cmake -version.cmake,"$(LIB)/cmake/$(NAME)/$(NAME)-config$(end)")
	test ! -d "$(LIB)/cmake/$(NAME)" || rmdir "$(LIB)/cmake/$(NAME)"
	test -e "$(LIB)/liblatrs.a" || test -e "$(LIB)/liblatrs64.a" || rm -f "$(DESTDIR)$(PREFIX)/include/latrs.h"

# The archive works wherever it is unpacked.
DIST = $(NAME)-$(VERSION)-$(shell uname -m)-linux
dist: all
	rm -rf target/dist/$(DIST)
	$(MAKE) install DESTDIR=target/dist/$(DIST) PREFIX= PC_PREFIX='$$$${pcfiledir}/../..'
	cp -r README.md LICENSE-MIT LICENSE-APACHE docs target/dist/$(DIST)
	tar -C target/dist --owner=0 --group=0 -czf target/dist/$(DIST).tar.gz $(DIST)

clean:
	rm -rf target
