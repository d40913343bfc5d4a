/* What the generator works out before it prints anything: cuts, sampling matrices and colour. */
#include "harness.h"
#include "plan/plan.h"

#include <complex.h>
#include <stdlib.h>

static int count_cuts(const CutList *cuts, int line_count) {
    int count = 0;
    for (int i = 0; i < cuts->topologies.count; i++)
        count += cuts->topologies.items[i].line_count == line_count && cuts->topologies.items[i].shape != NOT_A_CUT;
    return count;
}

static void an_ordering_has_a_cut_for_each_choice_of_lines(void) {
    for (int n = 4; n <= MAX_GLUON_LEGS; n++) {
        CutList cuts = {.method = CUTS_ORDERED_4D, .leg_count = n};
        cuts_add_ordering(&cuts);
        cuts_finish(&cuts);
        CU_ASSERT_EQUAL(count_cuts(&cuts, 4), n * (n - 1) * (n - 2) * (n - 3) / 24);
        CU_ASSERT_EQUAL(count_cuts(&cuts, 3), n * (n - 1) * (n - 2) / 6);
        CU_ASSERT_EQUAL(count_cuts(&cuts, 2), n * (n - 3) / 2);
        cuts_free(&cuts);
    }
}

static CrossedProcess gluons(int count) {
    Subprocess subprocess = {.leg_count = count, .incoming_count = 2};
    for (int leg = 0; leg < count; leg++) subprocess.pdg[leg] = GLUON;
    Process process = process_defaults();
    process.heavy_loops = false;
    Error error;
    CU_ASSERT_FATAL(subprocess_complete(&process, &subprocess, &error));
    int leg_of[MAX_LEGS];
    return crossed_of_subprocess(&process, &subprocess, leg_of);
}

/* Stirling numbers of the second kind, times the ways to order the corners round a loop. */
static void a_process_has_each_cut_once(void) {
    const CrossedProcess crossed = gluons(6);
    Plan *plan = plan_new(&crossed);
    CU_ASSERT_EQUAL(count_cuts(&plan->cuts, 5), 15 * 12);
    CU_ASSERT_EQUAL(count_cuts(&plan->cuts, 4), 65 * 3);
    CU_ASSERT_EQUAL(count_cuts(&plan->cuts, 3), 90);
    CU_ASSERT_EQUAL(count_cuts(&plan->cuts, 2), 31 - 6);
    plan_free(plan);
}

static void gluon_trees_need_the_basis_of_kleiss_and_kuijf(void) {
    for (int n = 4, orderings = 2; n <= 6; orderings *= n++ - 1) {
        CrossedProcess crossed = gluons(n);
        crossed.born_only = true;
        Plan *plan = plan_new(&crossed);
        CU_ASSERT_EQUAL(plan->currents.items[plan->born].colours, orderings);
        plan_free(plan);
    }
}

static double complex entry(double row[2][MAX_SAMPLES], int point) { return row[0][point] + I * row[1][point]; }

/* The slots of 1 and of each coordinate, by the number of axes. */
static const int LINEAR_SLOTS[MAX_AXES + 1][MAX_AXES + 1] = {{0}, {0, 1}, {0, 1, 4}, {0, 1, 2, 3}};

static void each_inverse_matrix_recovers_a_linear_residue(void) {
    SamplingTables *tables = allocate(1, sizeof *tables);
    for (SamplingKind kind = 0; kind < SAMPLING_COUNT; kind++) {
        sampling_compute(kind, tables);
        const Sampling *sizes = &tables->sizes;
        CU_ASSERT(tables->condition_number < 4);
        for (int row = 0; row < sizes->coefficient_count + sizes->spare_count; row++)
            for (int term = 0; term <= (row < sizes->coefficient_count ? sizes->axis_count : 0); term++) {
                double complex sum = 0;
                for (int j = 0; j < sizes->point_count; j++)
                    sum += entry(tables->inverse[0][row], j) * (term ? entry(tables->points[0][term - 1], j) : 1);
                const bool is_own =
                    row < sizes->coefficient_count && sizes->slot[row] == LINEAR_SLOTS[sizes->axis_count][term];
                ASSERT_NEAR(cabs(sum - is_own), 0, 1e-14);
            }
    }
    free(tables);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(an_ordering_has_a_cut_for_each_choice_of_lines), TEST(a_process_has_each_cut_once),
                          TEST(gluon_trees_need_the_basis_of_kleiss_and_kuijf),
                          TEST(each_inverse_matrix_recovers_a_linear_residue)};
    return RUN_TESTS("plan", tests, argc, argv);
}
