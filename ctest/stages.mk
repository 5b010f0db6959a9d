# The stages of the tests, as targets, so that make can run them side by side. run.sh and check.sh call this, with:
#
#   LOGS      an empty folder
#   PARTS     any of quick, rest, source and check
#   ARCHES    the processor's instruction sets, best first; and SKIPPED, those that it lacks
#
# A stage is named KIND.INSTRUCTION_SET, or KIND.INSTRUCTION_SET.DETAIL. The longest come first.

built := $(CURDIR)/target/release
best := $(firstword $(ARCHES))
families := solves sylvester eigenvectors estimators

with_reference = $(families:%=harness.$1.%) drivers.$1
main = rust.$1 $(call with_reference,$1) callers.$1 lapack-programs.$1.latrs-all $(if $(filter x86_64,$(shell uname -m)),subnormals.$1)
quick := $(call main,$(best))
rest := install.$(best) $(foreach arch,$(filter-out $(best),$(ARCHES)),$(call main,$(arch))) $(ARCHES:%=lapack-programs.%.latrs) \
    $(addprefix lapack-programs.$(best).,latrs-cond latrs64 latrs-cond64 latrs-all64) work.$(best)
source := $(call with_reference,$(best))
# `make check` leaves the instruction set to the caller. A suite's name may hold a slash, which a stage's may not.
check := $(addprefix check..,$(subst /,+,$(or $(SUITE),$(families:%=%/))))

kind = $(firstword $(subst ., ,$*))
arch = $(filter $(ARCHES),$(subst ., ,$*))
detail = $(subst +,/,$(lastword $(subst ., ,$*)))

reference_cargo = CMAKE_TOOLCHAIN_FILE=$(CURDIR)/ctest/netlib.cmake $(CARGO)
command.rust = $(CARGO) test --locked --profile checked -p latrs
command.harness = SUITE=$(detail)/ $(reference_cargo) run $(AGAINST_REFERENCE) --quiet -- $(built)/liblatrs.so $(built)/liblatrs-all.so
command.drivers = $(reference_cargo) test $(AGAINST_REFERENCE) --test drivers \
    --config "target.'cfg(all())'.runner = ['env', 'LD_PRELOAD=$(built)/liblatrs.so']"
command.callers = ctest/callers/run.sh
command.lapack-programs = ctest/lapack-programs.sh $(detail)
command.subnormals = ctest/work/subnormals.sh
command.install = ctest/install/run.sh
command.work = ctest/work/run.sh
command.check = SUITE=$(detail) target/check $(built)/liblatrs.so $(built)/liblatrs-all.so $(REFERENCE_FOLDER)

counts := $(patsubst %,$(LOGS)/%.count,$(foreach part,$(PARTS),$($(part))))

.PHONY: total
total: $(counts)
	@awk -v skipped=$(words $(SKIPPED)) '{ passed += $$1; failed += $$2 } \
	    END { print passed " passed, " failed " failed" (skipped ? ", " skipped " skipped" : ""); exit failed > 0 }' $^

$(LOGS)/%.count:
	@ctest/stage.sh $(LOGS)/$* $(addprefix LATRS_ARCH=,$(if $(filter install work,$(kind)),,$(arch))) $(command.$(kind))
