# Windows, with MinGW-w64.

TOOLS := $(if $(TRIPLE),$(MACHINE)-w64-mingw32-)
CRATE_TYPES := staticlib
PRIVATE_LIBS :=
ARCHIVE := zip

# For the library named $1: the file to link with, the one that programs load, and the real one.
shared = lib$1.dll.a
loaded = $1.dll
versioned = $1.dll
LOADED_DIR = $(PREFIX)/bin

KEEP_STATIC := -u,dlatrs_
pc_libs = -L$${libdir} -l$1

# An import library holds its DLL's name, and Cargo cannot spell ours. So the DLL is linked here.
$(OUT)/lib%.dll.a: $(STAGE)/%/cargo.a
	{ echo EXPORTS; $(TOOLS)nm -g --defined-only $< 2>/dev/null | \
	    awk '$$3 ~ /^(scipy_)?[sdcz][a-z3]+_(64_)?$$/ { print $$3 }'; } > $(<D)/exports.def
	$(TOOLS)gcc -shared -s -static-libgcc $(LDFLAGS) -Wl,--gc-sections,--out-implib,$@ $(<D)/exports.def $< -o $(OUT)/$*.dll

$(OUT)/lib%.a: $(STAGE)/%/cargo.a
	$(TOOLS)objcopy --strip-debug -R .llvmbc -R .llvmcmd $< $@
