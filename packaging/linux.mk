# Linux, and other ELF systems with GNU binutils.

OBJCOPY ?= objcopy
NM ?= nm
CRATE_TYPES := cdylib,staticlib
CARGO_SHARED := so
PRIVATE_LIBS := -ldl
ARCHIVE := tar.gz

# For the library named $1: the file to link with, the one that programs load, and the real one.
shared = lib$1.so
loaded = lib$1.so.$(ABI)
versioned = lib$1.so.$(VERSION)

# A program may reach these routines only through LAPACK. -u then pulls in the static library, which
# is one object, and --no-as-needed keeps the shared one. CMake pulls separate flags apart, so those
# that belong together are one.
KEEP_STATIC := -u,dlatrs_
keep_shared = --push-state,--no-as-needed,$1,--pop-state
# Whether the loader looks in the folder $1 by itself: it is a system's, or /etc/ld.so.conf names it.
SYSTEM_FOLDERS := /lib /lib64 /lib/%-linux-gnu /usr/lib /usr/lib64 /usr/lib/%-linux-gnu
is_searched = $(filter $(SYSTEM_FOLDERS),$(abspath $1))$(shell cat /etc/ld.so.conf /etc/ld.so.conf.d/*.conf 2>/dev/null | \
    grep -Fx '$(abspath $1)')
RUN_PATH = $(if $(call is_searched,$(libdir)),,$(libdir))
pc_libs = -L$${libdir} $(if $(RUN_PATH),-Wl$(comma)-rpath$(comma)$${libdir} )-Wl,$(KEEP_STATIC) -l$1 -Wl,$(call keep_shared,-L$${libdir}$(comma)-l$1)

$(OUT)/lib%.so: $(STAGE)/%/cargo.a
	install $(<D)/cargo.shared $@
	ln -sf $(@F) $@.$(ABI)

# One object whose only global symbols are the shared library's: Rust's own stay private.
$(OUT)/lib%.a: $(STAGE)/%/cargo.a
	$(NM) -D --defined-only $(<D)/cargo.shared | awk '{ print $$3 }' > $(<D)/exports
	$(LD) -r --gc-sections --force-group-allocation $$(sed 's/^/-u /' $(<D)/exports) $< -o $(<D)/latrs.o
	$(OBJCOPY) --keep-global-symbols=$(<D)/exports --strip-unneeded -R .llvmbc -R .llvmcmd $(<D)/latrs.o
	rm -f $@ && $(AR) rcsD $@ $(<D)/latrs.o

# What `make install` ends with, for the library named $1.
define advice
$(if $(RUN_PATH),,@echo '  sudo ldconfig    # once, so that programs find it')
@echo '  gfortran $(if $(WIDTH),-fdefault-integer-8 )$$(pkg-config --variable=includedir $1)/latrs.f90 program.f90 $$(pkg-config --libs $1) -llapack$(WIDTH)    # to link it,'
@echo '  LD_PRELOAD=$(if $(RUN_PATH),$(libdir)/)$(loaded) ./program    # or to preload it'
endef
