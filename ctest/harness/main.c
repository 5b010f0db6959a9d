/* Runs the suites: all of them, or those whose names hold the word in the environment variable SUITE. */
#include "drivers/drivers.h"
#include "eigenvectors/eigenvectors.h"
#include "estimators/estimators.h"
#include "quasi_triangular/quasi_triangular.h"
#include "solves/solves.h"
#include "sylvester/sylvester.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    void (*run)(void);
} Suite;

/* Each has seeds of its own, so it makes the same calls whichever others run. */
static const Suite SUITES[] = {
    {"solves/known_cases", test_solves_known_cases},
    {"solves/arguments", test_solves_arguments},
    {"solves/placement", test_solves_placement},
    {"solves/threads", test_solves_threads},
    {"solves/zeros", test_solves_zeros},
    {"solves/sweep", test_solves_sweep},
    {"estimators/over_our_solves", test_estimators_over_our_solves},
    {"estimators/sweep", test_estimators_sweep},
    {"estimators/arguments", test_estimators_arguments},
    {"sylvester/known_cases", test_sylvester_known_cases},
    {"sylvester/sweep", test_sylvester_sweep},
    {"sylvester/forward_error", test_sylvester_forward_error},
    {"sylvester/entry_by_entry", test_sylvester_entry_by_entry},
    {"sylvester/overflow", test_sylvester_overflow},
    {"sylvester/symmetry", test_sylvester_symmetry},
    {"sylvester/arguments", test_sylvester_arguments},
    {"eigenvectors/known_cases", test_eigenvectors_known_cases},
    {"eigenvectors/sweep", test_eigenvectors_sweep},
    {"eigenvectors/independence", test_eigenvectors_independence},
    {"eigenvectors/acyclic_graphs", test_eigenvectors_acyclic_graphs},
    {"eigenvectors/arguments", test_eigenvectors_arguments},
    {"quasi_triangular/known_cases", test_quasi_triangular_known_cases},
    {"quasi_triangular/sweep", test_quasi_triangular_sweep},
    {"quasi_triangular/arguments", test_quasi_triangular_arguments},
    {"drivers/judge", test_drivers_judge},
    {"drivers/linear_systems", test_drivers_linear_systems},
    {"drivers/singular_values", test_drivers_singular_values},
    {"drivers/eigenvectors", test_drivers_eigenvectors},
    {"drivers/subspaces", test_drivers_subspaces},
};

int main(int count, char **arguments) {
    if (count != 4) {
        fprintf(stderr, "usage: check LIBLATRS.so LIBLATRS-ALL.so REFERENCE-FOLDER\n");
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!open_libraries(arguments[1], arguments[2], arguments[3])) return 2;
    const char *word = getenv("SUITE");
    int suites_run = 0;
    for (const Suite *suite = SUITES; suite < SUITES + COUNT(SUITES); suite++) {
        if (word && !strstr(suite->name, word)) continue;
        printf("suite %s\n", suite->name);
        suite->run();
        suites_run++;
    }
    if (suites_run == 0) tally("SUITE", "no suite's name holds that word");
    print_callers();
    return conclude();
}
