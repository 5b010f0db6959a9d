/* Runs the suites: all of them, or those whose names hold the word in the environment variable SUITE. */
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    void (*run)(void);
} Suite;

/* Each has seeds of its own, so it makes the same calls whichever others run. */
static const Suite SUITES[] = {
    {"solves/known_cases", test_known_cases},
    {"solves/arguments", test_arguments},
    {"solves/placement", test_memory},
    {"solves/threads", test_names_and_threads},
    {"solves/sweep", compare_with_reference},
    {"estimators/over_our_solves", test_drivers},
    {"estimators/sweep", test_estimates},
    {"estimators/arguments", test_estimator_arguments},
    {"sylvester/known_cases", test_equation_cases},
    {"sylvester/sweep", test_equations},
    {"sylvester/forward_error", test_equation_accuracy},
    {"sylvester/entry_by_entry", test_equation_entries},
    {"sylvester/arguments", test_equation_arguments},
    {"eigenvectors/known_cases", test_eigenvector_cases},
    {"eigenvectors/sweep", test_eigenvectors},
    {"eigenvectors/independence", test_independent_vectors},
    {"eigenvectors/acyclic_graphs", test_nilpotent_forms},
    {"eigenvectors/arguments", test_eigenvector_arguments},
};

int run_harness(const char *solves, const char *others, const char *reference_folder) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!open_libraries(solves, others, reference_folder)) return 2;
    const char *word = getenv("SUITE");
    int suites_run = 0;
    for (const Suite *suite = SUITES; suite < SUITES + COUNT(SUITES); suite++) {
        if (word && !strstr(suite->name, word)) continue;
        printf("suite %s\n", suite->name);
        suite->run();
        suites_run++;
    }
    if (suites_run == 0) tally(NULL, "SUITE", "no suite's name holds that word");
    return conclude();
}
