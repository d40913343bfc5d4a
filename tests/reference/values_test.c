/* Amplitudes and processes against other programs' values. README.md has the format. */
#include "identities/support.h"
#include "support/lines.h"
#include "support/strings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const GROUPS[] = {"qcd", "vector", "electroweak", "heft", "induced"};
static const char *group;

typedef struct {
    int entry, comparisons;
    double tolerance, mu;
    Point point;
} Case;

static double number_in(const Strings *words, int index) {
    CU_ASSERT_FATAL(index < words->count);
    char *end = NULL;
    const double value = strtod(words->items[index], &end);
    CU_ASSERT(*end == '\0');
    return value;
}

static void compare_amplitude(const Case *known, const Strings *words) {
    const cutler_amplitude_result got = amplitude_at(known->entry, &known->point, known->mu);
    if (strcmp(words->items[0], "modulus") == 0) {
        ASSERT_AGREES(known->entry, cabs(number(got.finite)) / number_in(words, 1), 1, known->tolerance);
        return;
    }
    ASSERT_AGREES(known->entry, cabs(number(got.tree)) / number_in(words, 1), 1, known->tolerance);
    const cutler_complex parts[] = {got.eps2, got.eps1, got.cut, got.rational};
    double complex expected[COUNT_OF(parts)];
    for (int i = 0; i < COUNT_OF(parts); i++) {
        expected[i] = number_in(words, 2 + 2 * i) + I * number_in(words, 3 + 2 * i);
        ASSERT_AGREES(known->entry, over_tree(parts[i], &got), expected[i], known->tolerance);
    }
    ASSERT_AGREES(known->entry, over_tree(got.finite, &got), expected[2] + expected[3], known->tolerance);
}

static void compare_result(const Case *known, const Strings *words, cutler_process_result got, double born) {
    ASSERT_AGREES(known->entry, got.born / number_in(words, 1), 1, known->tolerance);
    ASSERT_AGREES(known->entry, born / number_in(words, 1), 1, known->tolerance);
    if (strcmp(words->items[0], "squared") == 0) return;
    ASSERT_AGREES(known->entry, got.eps2, number_in(words, 2), known->tolerance);
    ASSERT_AGREES(known->entry, got.eps1, number_in(words, 3), known->tolerance);
    ASSERT_AGREES(known->entry, got.finite, number_in(words, 4), known->tolerance);
}

/* Through the single calls, the batches, and the numerical path that closed forms fall back on. */
static void compare_process(const Case *known, const Strings *words) {
    const int entry = known->entry;
    const double *momenta = known->point.p[0];
    compare_result(known, words, process_at(entry, &known->point, known->mu), born_at(entry, &known->point));
    cutler_process_result got;
    double born = NAN;
    CU_ASSERT(library.process_batch(context, entry, 1, momenta, &known->mu, NULL, &got) <= CUTLER_RESCUED);
    CU_ASSERT(library.born_batch(context, entry, 1, momenta, NULL, &born, NULL) <= CUTLER_RESCUED);
    compare_result(known, words, got, born);
    set("min_precision", 2);
    compare_result(known, words, process_at(entry, &known->point, known->mu), born_at(entry, &known->point));
    set("min_precision", 1);
}

static void begin_case(Case *known, const Strings *words) {
    *known = (Case){.tolerance = number_in(words, 2)};
    known->entry = entry_named("%s", words->items[1]);
    library.context_free(context);
    context = library.context_new();
    set("accuracy", known->tolerance / 10);
}

static void read_point(Case *known, const Strings *words) {
    known->mu = number_in(words, 1);
    known->point.count = library.entry(known->entry)->leg_count;
    CU_ASSERT(words->count == 2 + 4 * known->point.count);
    for (int i = 0; i < 4 * known->point.count; i++) known->point.p[i / 4][i % 4] = number_in(words, 2 + i);
}

/* Returns whether the line held values. */
static bool follow_line(Case *known, const Strings *words) {
    const char *keyword = words->count ? words->items[0] : "#";
    if (keyword[0] == '#' || strcmp(keyword, "source") == 0) return false;
    if (strcmp(keyword, "case") == 0) {
        begin_case(known, words);
    } else if (strcmp(keyword, "set") == 0) {
        for (int i = 1; i < words->count; i += 2) set(words->items[i], number_in(words, i + 1));
    } else if (strcmp(keyword, "point") == 0) {
        read_point(known, words);
    } else {
        (library.entry(known->entry)->kind == CUTLER_AMPLITUDE ? compare_amplitude : compare_process)(known, words);
        return true;
    }
    return false;
}

static void every_entry_has_its_outside_values(void) {
    char path[64];
    (void)snprintf(path, sizeof path, "tests/reference/%s.txt", group);
    Error error;
    LineReader *reader = line_reader_open(path, &error);
    CU_ASSERT_FATAL(reader != NULL);
    Case known = {0};
    int compared = 0;
    char *line = NULL;
    while (line_reader_next(reader, &line, &error) == LINE_READ) {
        Strings words = {0};
        strings_add_words(&words, line);
        if (follow_line(&known, &words) && known.comparisons++ == 0) CU_ASSERT(known.entry == compared++);
        strings_free(&words);
    }
    CU_ASSERT(compared == library.entry_count());
    line_reader_close(reader);
}

/* An argument names the one group to run. */
int main(int argc, char **argv) {
    const Test tests[] = {TEST(every_entry_has_its_outside_values)};
    int status = 0, run = 0;
    for (int i = 0; i < COUNT_OF(GROUPS); i++) {
        group = GROUPS[i];
        if (argc > 1 && strcmp(argv[1], group) != 0) continue;
        char path[64];
        (void)snprintf(path, sizeof path, "tests/reference/%s.lua", group);
        status |= run_with_library(path, NULL, tests, COUNT_OF(tests), 1, argv);
        run++;
    }
    return status || run == 0;
}
