/* Illegal arguments, lower-case options and the workspace query. */
#include "solves.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LAST_POSITION = 14 };

/* Makes the argument at `position` illegal, if the routine checks it. */
static bool spoil(Call *c, int position) {
    char *options[] = {&c->uplo, &c->trans, &c->diag, &c->normin};
    bool band = c->family == LATBS, many = c->family == LATRS3;
    if (position <= 4) *options[position - 1] = 'X';
    else if (position == 5) c->n = -1;
    else if (position == 6 && band) c->kd = -1;
    else if (position == 6 && many) c->nrhs = -1;
    else if (position == 7 && c->family == LATRS) c->lda = 2;
    else if (position == 8 && (band || many)) c->lda = 2;
    else if (position == 10 && many) c->ldx = 2;
    else if (position == 14 && many) c->lwork = 0;
    else return false;
    return true;
}

static const char *rejection_flaw(Side side, const Call *legal, Call illegal, int position) {
    char name[16];
    snprintf(name, sizeof name, "%c%s", legal->precision->letter, FAMILY_NAMES[legal->family]);
    for (char *letter = name; *letter; letter++) *letter = (char)toupper(*letter);
    Call after = copy_problem(legal);
    Call untouched = copy_problem(legal);
    illegal.x = after.x;
    illegal.scale = after.scale;
    illegal.cnorm = after.cnorm;
    illegal.work = after.work;
    complaint = (Complaint){0};
    invoke(side, &illegal);
    bool unchanged = same_solution(&after, &untouched) && same_norms(&after, &untouched) &&
                     memcmp(after.work, untouched.work, legal->precision->part_size) == 0;
    free_copy(&after);
    free_copy(&untouched);
    if (illegal.info != -position) return "wrong INFO";
    if (complaint.calls != 1 || complaint.argument != position || strcmp(complaint.name, name))
        return "wrong XERBLA call";
    return unchanged || side == REFERENCE ? NULL : "something was changed";
}

static void first_illegal_argument_is_reported(const Call *legal) {
    for (int first = 1; first <= LAST_POSITION; first++)
        for (int second = first; second <= LAST_POSITION; second++) {
            Call illegal = *legal;
            if (!spoil(&illegal, second) || !spoil(&illegal, first)) continue;
            for (Side side = REFERENCE; side < SIDES; side++)
                tally_call(&illegal, side == REFERENCE ? "the reference's checks" : "illegal argument",
                           rejection_flaw(side, legal, illegal, first));
        }
    if (legal->family == LATRS || legal->family == LATRS3) {
        Call empty = *legal;
        empty.n = empty.lda = 0;
        tally_call(&empty, "LDA = 0", rejection_flaw(OURS, legal, empty, legal->family == LATRS ? 7 : 8));
    }
}

static void case_does_not_matter(Call upper) {
    for (int options = 0; options < 24; options++) {
        upper.uplo = "UL"[options % 2];
        upper.diag = "NU"[options / 2 % 2];
        upper.normin = "NY"[options / 4 % 2];
        upper.trans = "NTC"[options / 8];
        make_problem(&upper, ORDINARY, 1);
        Call solved = copy_problem(&upper);
        Call lower = copy_problem(&upper);
        lower.uplo ^= 0x20;
        lower.trans ^= 0x20;
        lower.diag ^= 0x20;
        lower.normin ^= 0x20;
        invoke(OURS, &solved);
        invoke(OURS, &lower);
        bool same = lower.info == 0 && same_solution(&solved, &lower) && same_norms(&solved, &lower);
        tally_call(&lower, "lower case", same ? NULL : "the result differs");
        free_copy(&solved);
        free_copy(&lower);
        free_problem(&upper);
    }
}

static void query_writes_only_work(const Call *legal) {
    Call query = {.precision = legal->precision,
                  .family = LATRS3,
                  .uplo = 'U',
                  .trans = 'N',
                  .diag = 'N',
                  .normin = 'N',
                  .n = 500,
                  .nrhs = 100,
                  .lda = 500,
                  .ldx = 500,
                  .lwork = -1};
    double work[2] = {0, 0};
    query.work = work;
    invoke(OURS, &query);
    bool right =
        query.info == 0 && load_real(query.precision, work, 0) == 1 && load_real(query.precision, work, 1) == 0;
    tally_call(&query, "workspace query with null arrays", right ? NULL : "wrong INFO or WORK");
}

void test_solves_arguments(void) {
    for (const Precision *p = PRECISIONS; p < PRECISIONS + 4; p++)
        for (Family family = 0; family < FAMILIES; family++) {
            Call legal = {.precision = p,
                          .family = family,
                          .uplo = 'U',
                          .trans = 'N',
                          .diag = 'N',
                          .normin = 'N',
                          .n = 3,
                          .kd = 2,
                          .nrhs = family == LATRS3 ? 2 : 1,
                          .lda = 3,
                          .ldx = 3,
                          .lwork = 1000};
            case_does_not_matter(legal);
            make_problem(&legal, ORDINARY, 1);
            first_illegal_argument_is_reported(&legal);
            if (family == LATRS3) query_writes_only_work(&legal);
            free_problem(&legal);
        }
}
