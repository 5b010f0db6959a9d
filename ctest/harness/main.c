/* Runs the tests. */
#include "harness.h"

#include <stdio.h>

int run_harness(const char *solves, const char *others, const char *reference_folder) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    if (!open_libraries(solves, others, reference_folder)) return 2;
    test_drivers();
    test_known_cases();
    test_arguments();
    test_memory();
    test_names_and_threads();
    test_estimates();
    test_estimator_arguments();
    test_equation_cases();
    test_equations();
    test_equation_accuracy();
    test_equation_arguments();
    test_eigenvectors();
    test_eigenvector_arguments();
    compare_with_reference();
    return conclude();
}
