/* The example of a user's trees, and trees that are wrong. */
#include "identities/support.h"
#include "support/lines.h"

#include <stdio.h>
#include <string.h>

static const char *const ALTERED[] = {"breaks_gauge_invariance", "breaks_poles", "other_convention"};
enum { FAULTS = 2 };

static void add_altered_trees(DescriptionFile *file) {
    for (int i = 0; i < COUNT_OF(ALTERED); i++) {
        Description altered = file->descriptions.items[0];
        Error error;
        (void)snprintf(altered.name, MAX_NAME, "%s", ALTERED[i]);
        (void)snprintf(altered.amplitude.tree_function, MAX_NAME, "%s", ALTERED[i]);
        altered.amplitude.tree_source = read_whole_text("tests/identities/altered_trees.c", &error);
        PUSH(file->descriptions, altered);
    }
}

static void the_example_agrees_with_the_built_in_trees(void) {
    set("accuracy", 1e-7); /* the user's trees have no higher precision to offer */
    const char *const names[][2] = {{"adjacent_mine", "adjacent_builtin"},
                                    {"alternating_mine", "alternating_builtin"},
                                    {"other_convention", "adjacent_builtin"}};
    for (int a = 0; a < COUNT_OF(names); a++) {
        const int mine = entry_named("%s", names[a][0]), builtin = entry_named("%s", names[a][1]);
        for (int i = 0; i < 5; i++) {
            const Point point = random_point(mine, i);
            const cutler_amplitude_result got = amplitude_at(mine, &point, 300),
                                          own = amplitude_at(builtin, &point, 300);
            ASSERT_AGREES(mine, cabs(over_tree(got.tree, &own)), 1, 1e-10);
            ASSERT_AGREES(mine, over_tree(got.eps2, &got), over_tree(own.eps2, &own), 1e-6);
            ASSERT_AGREES(mine, over_tree(got.eps1, &got), over_tree(own.eps1, &own), 1e-6);
            ASSERT_AGREES(mine, over_tree(got.finite, &got), over_tree(own.finite, &own), 1e-6);
        }
    }
}

static void faulty_trees_are_reported(void) {
    for (int fault = 0; fault < FAULTS; fault++) {
        const int entry = entry_named("%s", ALTERED[fault]);
        for (int i = 0; i < 5; i++) {
            const Point point = random_point(entry, i);
            cutler_amplitude_result result;
            CU_ASSERT(library.amplitude(context, entry, 1, (const double *)point.p, 300, &result) == CUTLER_UNSTABLE);
            CU_ASSERT(result.status == CUTLER_UNSTABLE && strstr(library.message(context), fault ? "pole" : "gauge"));
        }
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(the_example_agrees_with_the_built_in_trees), TEST(faulty_trees_are_reported)};
    return run_with_library("examples/user-trees/gluons.lua", add_altered_trees, tests, COUNT_OF(tests), argc, argv);
}
