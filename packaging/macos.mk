# macOS. The install name, which capi/latrs/link.rs sets, is @rpath/libNAME.0.dylib.

CRATE_TYPES := cdylib,staticlib
CARGO_SHARED := dylib
PRIVATE_LIBS :=
ARCHIVE := tar.gz

# For the library named $1: the file to link with, the one that programs load, and the real one.
shared = lib$1.dylib
loaded = lib$1.$(ABI).dylib
versioned = lib$1.$(VERSION).dylib

KEEP_STATIC := -u,_dlatrs_
pc_libs = -L$${libdir} -Wl,-rpath,$${libdir} -l$1

$(OUT)/lib%.dylib: $(STAGE)/%/cargo.a
	install $(<D)/cargo.shared $@
	ln -sf $(@F) $(OUT)/$(call loaded,$*)

$(OUT)/lib%.a: $(STAGE)/%/cargo.a
	cp $< $@
