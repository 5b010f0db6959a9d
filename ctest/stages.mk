# The stages of the tests, as targets, so that make can run them side by side. run.sh and check.sh call this, with:
#
#   LOGS             an empty folder
#   PARTS            any of quick, rest, source and check
#   ARCHES           the processor's instruction sets, best first; and SKIPPED, those that it lacks
#   REFERENCE_PATH   in the environment: the folders of the reference LAPACK and of its BLAS, with a colon between them
#   HARNESS          where to build the C harness

built := $(CURDIR)/target/release
best := $(firstword $(ARCHES))
others := $(filter-out $(best),$(ARCHES))
families := solves sylvester eigenvectors estimators quasi_triangular
lapack := $(firstword $(subst :, ,$(REFERENCE_PATH)))
blas := $(lastword $(subst :, ,$(REFERENCE_PATH)))
harness := $(HARNESS) $(built)/liblatrs.so $(built)/liblatrs-all.so $(lapack)

.PHONY: total $(HARNESS)
.DEFAULT_GOAL := total

# It defines routines that LAPACK calls, so it is linked without a packager's optimisations across files. It multiplies only
# finite numbers that cannot overflow. An RPATH, unlike a RUNPATH, also decides which BLAS the reference gets.
$(HARNESS):
	@$(CC) -O2 $(CPPFLAGS) $(CFLAGS) -std=gnu11 -fcx-limited-range -fno-lto ctest/harness/*.c ctest/harness/*/*.c $(LDFLAGS) \
	    -rdynamic '-Wl,--no-as-needed,--disable-new-dtags,-rpath,$(REFERENCE_PATH)' $(lapack)/liblapack.so.3 $(blas)/libblas.so.3 \
	    -lm -ldl -pthread -o $@

# $(call stage,NAME,COMMAND) adds a stage. The longest come first.
define rule
counts += $(LOGS)/$1.count
$(LOGS)/$1.count: $(if $(findstring $(HARNESS),$2),$(HARNESS))
	@ctest/stage.sh $(LOGS)/$1 $2
endef
stage = $(eval $(rule))

# Each of these takes an instruction set.
define with_reference
$(foreach family,$(families),$(call stage,$(family).$1,LATRS_ARCH=$1 SUITE=$(family)/ $(harness)))
$(call stage,drivers.$1,LATRS_ARCH=$1 ctest/drivers.sh $(harness))
$(call stage,preloaded.$1,LATRS_ARCH=$1 CMAKE_TOOLCHAIN_FILE=$(CURDIR)/ctest/netlib.cmake $(CARGO) test $(AGAINST_REFERENCE) \
    --config "target.'cfg(all())'.runner = ['env'$(comma) 'LD_PRELOAD=$(built)/liblatrs.so']")
endef
define main
$(call stage,rust.$1,LATRS_ARCH=$1 $(CARGO) test --locked --profile checked -p latrs)
$(call with_reference,$1)
$(call stage,callers.$1,LATRS_ARCH=$1 ctest/callers/run.sh)
$(call lapack_programs,$1,latrs-all)
$(if $(filter x86_64,$(shell uname -m)),$(call stage,subnormals.$1,LATRS_ARCH=$1 ctest/work/subnormals.sh))
endef
lapack_programs = $(call stage,lapack-programs.$1.$2,LATRS_ARCH=$1 ctest/lapack-programs.sh $2)
comma := ,

quick = $(call main,$(best))
define rest
$(call stage,install,ctest/install/run.sh)
$(call stage,all-drivers.$(best),SEEDS_TIMES=6 SUITE=drivers/ $(harness))
$(foreach arch,$(others),$(call main,$(arch)))
$(foreach arch,$(ARCHES),$(call lapack_programs,$(arch),latrs))
$(foreach name,latrs-cond latrs64 latrs-cond64 latrs-all64,$(call lapack_programs,$(best),$(name)))
$(call stage,work,ctest/work/run.sh)
endef
source = $(call with_reference,$(best))
# `make check` leaves the instruction set to the caller.
check = $(foreach suite,$(or $(SUITE),$(families:%=%/) drivers/),$(call stage,check.$(subst /,.,$(suite:/=)),SUITE=$(suite) $(harness)))

$(strip $(foreach part,$(PARTS),$($(part))))

total: $(counts)
	@awk -v skipped=$(words $(SKIPPED)) '{ passed += $$1; failed += $$2 } \
	    END { print passed " passed, " failed " failed" (skipped ? ", " skipped " skipped" : ""); exit failed > 0 }' $^
