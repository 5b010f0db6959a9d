# make liblapack, install-liblapack and uninstall-liblapack.

# Reference LAPACK as a position-independent archive, and its licence. LAPACK_ARCHIVE=source builds the one from lapack-src.
LAPACK_ARCHIVE ?=
LAPACK_LICENSE ?=
BLAS_LIBS ?= -lblas
# A folder of its own, so that it never takes the place of another LAPACK unasked.
LAPACK_DIR = $(DESTDIR)$(libdir)/latrs
LAPACK_FILES := liblapack.so.3 liblapack.so LICENSE-LAPACK LICENSE-MIT LICENSE-APACHE THIRD-PARTY-NOTICES.txt

.PHONY: liblapack install-liblapack uninstall-liblapack

liblapack: $(OUT)/liblatrs-all.a $(NOTICES)
	$(if $(WIDTH)$(TRIPLE)$(filter-out linux,$(PLATFORM)),$(error liblapack is built only on Linux, for this machine and 32-bit integers))
	CARGO='$(CARGO)' FC='$(if $(filter default,$(origin FC)),gfortran,$(FC))' LDFLAGS='$(LDFLAGS)' BLAS_LIBS='$(BLAS_LIBS)' \
	    packaging/liblapack.sh '$(LAPACK_ARCHIVE)' '$(LAPACK_LICENSE)'

# It installs what the last `make liblapack` built, from whichever archive that was given.
install-liblapack: $(if $(wildcard target/lapack/liblapack.so.3),$(if $(LAPACK_ARCHIVE),liblapack),liblapack)
	install -d "$(LAPACK_DIR)"
	install -m 755 target/lapack/liblapack.so.3 "$(LAPACK_DIR)"
	ln -sf liblapack.so.3 "$(LAPACK_DIR)/liblapack.so"
	install -m 644 $(addprefix target/lapack/,$(filter-out liblapack%,$(LAPACK_FILES))) "$(LAPACK_DIR)"

uninstall-liblapack:
	rm -f $(foreach file,$(LAPACK_FILES),"$(LAPACK_DIR)/$(file)")
	test ! -d "$(LAPACK_DIR)" || rmdir "$(LAPACK_DIR)"
