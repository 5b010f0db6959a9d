# make install, uninstall and dist. The platform's file supplies the names.

absolute = $(if $(filter /%,$(firstword $1)),$1,$(PREFIX)/$1)
libdir = $(call absolute,$(LIBDIR))
includedir = $(call absolute,$(INCLUDEDIR))
docdir = $(call absolute,$(DOCDIR))
MAN = $(DESTDIR)$(call absolute,$(MANDIR))
DOC = $(DESTDIR)$(docdir)
LOADED_DIR ?= $(libdir)
LIB = $(DESTDIR)$(libdir)
LOADED = $(DESTDIR)$(LOADED_DIR)

# The folder $1, starting with $2 in place of PREFIX if it lies there. A word list would break at spaces.
from_prefix = $(subst ^,,$(subst ^$(PREFIX)/,$2,^$1))
PC_PREFIX = $(PREFIX)
defines = $(strip $(if $(WIDTH),LATRS_ILP64) $(if $(findstring cond,$1),LATRS_COND) $(if $(findstring all,$1),LATRS_ALL))

# Fills in the template $2 for the library $1, as the file $3.
fill = sed -e 's|@NAME@|$1|g' -e 's|@VERSION@|$(VERSION)|g' -e 's|@PREFIX@|$(PC_PREFIX)|g' \
    -e 's|@WHAT@|$(if $(findstring cond,$1), and condition estimators)$(if $(findstring all,$1), with condition estimators$(comma) Sylvester solvers and eigenvectors)|' \
    -e 's|@LIBDIR@|$(libdir)|g' -e 's|@INCLUDEDIR@|$(includedir)|g' -e 's|@LOADED_DIR@|$(LOADED_DIR)|g' \
    -e 's|@PC_LIBDIR@|$(call from_prefix,$(libdir),$${prefix}/)|' \
    -e 's|@PC_INCLUDEDIR@|$(call from_prefix,$(includedir),$${prefix}/)|' \
    -e 's|@PC_LIBS@|$(pc_libs)|' -e 's|@PRIVATE_LIBS@|$(strip -lm $(PRIVATE_LIBS))|' \
    -e 's|@DEFINES@|$(defines)|' -e 's|@PC_DEFINES@|$(addprefix -D,$(defines))|' -e 's| *$$||' \
    -e 's|@SHARED@|$(shared)|' -e 's|@LOADED@|$(loaded)|' -e 's|@VERSIONED@|$(versioned)|' \
    -e 's|@KEEP_STATIC@|$(KEEP_STATIC)|' -e 's|@KEEP_SHARED@|$(addprefix LINKER:,$(call keep_shared,$${_latrs_file}))|' \
    packaging/$2.in > "$3" && chmod 644 "$3"

# Every version has the same soname, so ldconfig would bring another one's file into use.
define install_library
install -d "$(LIB)/cmake/$1"
rm -f "$(LOADED)"/$(subst $(VERSION),*.*.*,$(versioned))
install -m 755 $(OUT)/$(loaded) "$(LOADED)/$(versioned)"
$(if $(filter windows,$(PLATFORM)),install -m 644 $(OUT)/$(shared) "$(LIB)",\
    ln -sf $(versioned) "$(LIB)/$(loaded)" && ln -sf $(loaded) "$(LIB)/$(shared)")
install -m 644 $(OUT)/lib$1.a "$(LIB)"
$(call fill,$1,latrs.pc,$(LIB)/pkgconfig/$1.pc)
$(call fill,$1,config.cmake,$(LIB)/cmake/$1/$1-config.cmake)
$(call fill,$1,config-version.cmake,$(LIB)/cmake/$1/$1-config-version.cmake)

endef

define uninstall_library
rm -f "$(LOADED)/$(versioned)" "$(LOADED)/$(loaded)" "$(LIB)/$(shared)" "$(LIB)/lib$1.a" "$(LIB)/pkgconfig/$1.pc"
rm -f "$(LIB)/cmake/$1/$1-config.cmake" "$(LIB)/cmake/$1/$1-config-version.cmake"
test ! -d "$(LIB)/cmake/$1" || rmdir "$(LIB)/cmake/$1"

endef

# Without the first of these lines pkg-config prints nothing, and the link succeeds without latrs.
is_on_pc_path = $(findstring :$(abspath $(libdir))/pkgconfig:,:$(shell pkg-config --variable pc_path pkg-config 2>/dev/null):)
define print_advice
@printf '\nlatrs is installed in %s. To use it:\n' '$(libdir)'
$(if $(is_on_pc_path),,@echo '  export PKG_CONFIG_PATH="$(libdir)/pkgconfig$${PKG_CONFIG_PATH:+:$$PKG_CONFIG_PATH}"')
$(call advice,latrs-all$(WIDTH))
endef

INTERFACES := latrs.h latrs.f90
# All that the manual pages and the README lead to.
DOCUMENTS := README.md CHANGELOG.md CONTRIBUTING.md LICENSE-MIT LICENSE-APACHE $(wildcard docs/*.md docs/*.png)
# What the manual pages call the folders. In an archive they are named from its top.
CITED_DOCDIR = $(docdir)
CITED_INCLUDEDIR = $(includedir)

install: all
	install -d "$(LIB)/pkgconfig" "$(LOADED)" "$(DESTDIR)$(includedir)" "$(DOC)/docs" "$(MAN)/man3" "$(MAN)/man7"
	install -m 644 $(addprefix include/,$(INTERFACES)) "$(DESTDIR)$(includedir)"
	install -m 644 $(filter-out docs/%,$(DOCUMENTS)) $(NOTICES) "$(DOC)"
	install -m 644 $(filter docs/%,$(DOCUMENTS)) "$(DOC)/docs"
	install -m 644 $(dir $(MANUAL))*.3latrs "$(MAN)/man3"
	install -m 644 $(MANUAL) "$(MAN)/man7"
	for page in "$(MAN)"/man3/*.3latrs "$(MAN)/man7/latrs.7"; do \
	    sed 's|@DOCDIR@|$(CITED_DOCDIR)|; s|@INCLUDEDIR@|$(CITED_INCLUDEDIR)|' "$(dir $(MANUAL))$${page##*/}" > "$$page" || exit; done
	$(foreach name,$(NAMES),$(call install_library,$(name)))
	$(if $(DESTDIR),,$(print_advice))

# The header, the module and the documents are shared, so they stay while the other width is installed.
uninstall:
	$(foreach name,$(NAMES),$(call uninstall_library,$(name)))
	test -e "$(LIB)/liblatrs.a" || test -e "$(LIB)/liblatrs64.a" || rm -f $(foreach file,$(INTERFACES),"$(DESTDIR)$(includedir)/$(file)") \
	    "$(MAN)"/man3/*.3latrs "$(MAN)/man7/latrs.7" $(foreach file,$(DOCUMENTS) $(notdir $(NOTICES)),"$(DOC)/$(file)")
	rmdir "$(DOC)/docs" "$(DOC)" 2>/dev/null || true

# The archive works wherever it is unpacked: its folders are those under PREFIX, found from each other.
DIST = latrs$(WIDTH)-$(VERSION)-$(MACHINE)-$(PLATFORM)
inside = $(patsubst /%,%,$(call from_prefix,$1,))
up_from = $(subst $() ,,$(patsubst %,/..,$(subst /, ,$1)))
dist: all
	rm -rf target/dist/$(DIST) target/dist/$(DIST).$(ARCHIVE)
	$(MAKE) install DESTDIR=target/dist/$(DIST) PREFIX= RUN_PATH= MANDIR=share/man DOCDIR=. LIBDIR=$(call inside,$(libdir)) INCLUDEDIR=$(call inside,$(includedir)) \
	    CITED_DOCDIR=. CITED_INCLUDEDIR=./$(call inside,$(includedir)) PC_PREFIX='$$$${pcfiledir}/..$(call up_from,$(call inside,$(libdir)))'
ifeq ($(ARCHIVE),zip)
	command -v zip >/dev/null || scripts/require.sh zip
	cd target/dist && zip -qr $(DIST).zip $(DIST)
else
	tar -C target/dist $(if $(filter Linux,$(shell uname -s)),--owner=0 --group=0) -czf target/dist/$(DIST).tar.gz $(DIST)
endif
