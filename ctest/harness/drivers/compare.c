/* Counting a driver's losses with us against its losses without. */
#include "drivers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One measure of one call. */
typedef struct {
    int count;
    number values[2 * MOST_USER_ORDER * MOST_USER_ORDER];
} Values;
static Values recorded[PRELOADS][MOST_MEASURES];

/* One measure under one library, in matrices of one family. */
typedef struct {
    int matrices, losses, gains, our_faults, host_faults, differences;
} Score;

void record(int measure, number value) {
    Values *values = &recorded[interposition.preload][measure];
    if (values->count == COUNT(values->values)) abort();
    values->values[values->count++] = value;
}

static void run_under(Preload preload, const Driver *driver, const UserMatrix *a) {
    for (int measure = 0; measure < MOST_MEASURES; measure++) recorded[preload][measure].count = 0;
    interposition.preload = preload;
    driver->run(a);
    interposition.preload = NOTHING;
    free_arrays();
}

static real fault(const Values *values, int k) {
    return isnan(creall(values->values[k])) ? INFINITY : creall(values->values[k]);
}

static real largest_fault(const Values *values) {
    real largest = 0;
    for (int k = 0; k < values->count; k++) largest = fmaxl(largest, fault(values, k));
    return largest;
}

/* Whether any of its values is. */
static bool is_far_worse(const Values *one, const Values *other) {
    bool any = one->count != other->count;
    for (int k = 0; !any && k < one->count; k++) any = fault(one, k) > fmaxl(1, 100 * fault(other, k));
    return any;
}

static bool are_the_same(const Precision *p, const Values *ours, const Values *hosts) {
    real largest = 0;
    real difference = 0;
    for (int k = 0; k < hosts->count; k++) {
        largest = larger(abs1(hosts->values[k]), largest);
        difference = larger(abs1(ours->values[k] - hosts->values[k]), difference);
    }
    return ours->count == hosts->count && difference <= sqrtl(p->eps) * largest;
}

static void add_to_score(Score *score, Standard standard, const Precision *p, const Values *ours, const Values *hosts) {
    score->matrices++;
    if (standard <= SAME_ESTIMATE) {
        score->differences += !are_the_same(p, ours, hosts);
        return;
    }
    score->losses += is_far_worse(ours, hosts);
    score->gains += is_far_worse(hosts, ours);
    score->our_faults += largest_fault(ours) > 1;
    score->host_faults += largest_fault(hosts) > 1;
}

/* NULL, or what is wrong. */
static const char *verdict(Score score, Standard standard, MatrixFamily family, Preload preload) {
    if (standard <= SAME_ESTIMATE) {
        int allowed = standard == SAME ? 0 : score.matrices / 50;
        return family == ORDINARY_MATRICES && score.differences > allowed ? "it is not the host's" : NULL;
    }
    if (standard == NO_LOSS) return score.losses > 0 ? "it is far worse than the host's" : NULL;
    /* A sign test. There are hundreds of these, so it is at three standard deviations. */
    if (score.losses - score.gains > 3 * sqrt(score.losses + score.gains)) return "it is far worse more often";
    /* In a band the host has too few faults for a share of them to mean anything. */
    bool is_repeated = family == REPEATED_COLUMNS || family == REPEATED_INTEGER_COLUMNS;
    bool asks_for_fewer = standard == FEWER_FAULTS && is_repeated && preload == LIBLATRS_ALL;
    return asks_for_fewer && 5 * score.our_faults > score.host_faults ? "over a fifth of the host's faults stay" : NULL;
}

static void score_family(const Driver *driver, const Precision *p, MatrixFamily family, int matrices,
                         Score scores[PRELOADS][MOST_MEASURES]) {
    static UserMatrix a;
    a.precision = p;
    for (int seed = 1; seed <= matrices; seed++) {
        make_user_matrix(&a, family, driver->takes_gram, seed + 1000003 * (p - PRECISIONS));
        for (Preload preload = NOTHING; preload < PRELOADS; preload++) run_under(preload, driver, &a);
        for (Preload preload = LIBLATRS; preload < PRELOADS; preload++)
            for (int k = 0; k < MOST_MEASURES && driver->measures[k].name; k++)
                add_to_score(&scores[preload][k], driver->measures[k].standard, p, &recorded[preload][k],
                             &recorded[NOTHING][k]);
    }
}

static void judge_family(const Driver *driver, const Precision *p, MatrixFamily family, int matrices) {
    Score scores[PRELOADS][MOST_MEASURES] = {{{0}}};
    score_family(driver, p, family, matrices, scores);
    for (Preload preload = LIBLATRS; preload < PRELOADS; preload++)
        for (int k = 0; k < MOST_MEASURES && driver->measures[k].name; k++) {
            Score score = scores[preload][k];
            char test[200];
            snprintf(test, sizeof test, "%c%s over %s, %s, %s", p->letter, driver->name,
                     preload == LIBLATRS ? "liblatrs" : "liblatrs-all", MATRIX_FAMILY_NAMES[family],
                     driver->measures[k].name);
            if (score.losses + score.gains > 0)
                printf("%s: of %d, far worse in %d and far better in %d; %d faults, and the host %d\n", test, matrices,
                       score.losses, score.gains, score.our_faults, score.host_faults);
            tally(test, verdict(score, driver->measures[k].standard, family, preload));
        }
}

void judge_driver(const Driver *driver) {
    const char *times = getenv("SEEDS_TIMES");
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++) {
        interposition.our_calls = 0;
        for (MatrixFamily family = 0; family < MATRIX_FAMILIES; family++)
            if (driver->matrices[family] > 0)
                judge_family(driver, p, family, (int)ceil(driver->matrices[family] * (times ? atof(times) : 1)));
        tally(driver->name, interposition.our_calls > 0 ? NULL : "it did not call us");
    }
}

real largest_measure(const Driver *driver, const UserMatrix *a, int measure) {
    run_under(LIBLATRS_ALL, driver, a);
    const Values *values = &recorded[LIBLATRS_ALL][measure];
    return values->count > 0 ? largest_fault(values) : NAN;
}

/* A driver that is right without us. With us, one call in `fault_period` returns a NaN. */
static int fault_period;
static void run_with_a_fault(const UserMatrix *a) {
    static int our_calls;
    bool fails = interposition.preload == LIBLATRS_ALL && fault_period > 0 && ++our_calls % fault_period == 0;
    record(0, fails ? NAN : 1.0L / a->n);
}

static bool is_noticed(Standard standard, int period) {
    Score scores[PRELOADS][MOST_MEASURES] = {{{0}}};
    fault_period = period;
    score_family(&(Driver){.run = run_with_a_fault, .measures = {{"", standard}}}, PRECISIONS, ORDINARY_MATRICES, 1000,
                 scores);
    return verdict(scores[LIBLATRS_ALL][0], standard, ORDINARY_MATRICES, LIBLATRS_ALL) != NULL;
}

void test_drivers_judge(void) {
    for (Standard standard = SAME; standard <= FEWER_FAULTS; standard++) {
        tally("the judge of drivers", is_noticed(standard, 0) ? "it rejects a right driver" : NULL);
        tally("the judge of drivers", is_noticed(standard, 40) ? NULL : "it accepts a NaN in one call of 40");
    }
}
