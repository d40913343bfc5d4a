#include "package/snapshot.h"

#include "support/strings.h"

#include <math.h>
#include <string.h>

enum { LINES_OF_A_KIND = 12 };

typedef struct {
    Text lines;
    int count;
} Differences;

static bool is_numeric(const char *key) { return starts_with(key, VALUE_KEY) || starts_with(key, TERM_KEY); }

static bool numbers_agree(const char *recorded, const char *now, double tolerance) {
    double a[3] = {0}, b[3] = {0};
    if (snapshot_numbers(recorded, a, 3) != snapshot_numbers(now, b, 3)) return false;
    return hypot(a[1] - b[1], a[2] - b[2]) <= tolerance * fmax(a[0], b[0]);
}

static void note(Differences *differences, const char *key, const char *recorded, const char *now) {
    if (differences->count++ >= LINES_OF_A_KIND) return;
    if (!recorded || !now) {
        text_printf(&differences->lines, "  %s: %s\n", key, now ? "new" : "gone");
    } else if (starts_with(key, "source ")) {
        text_printf(&differences->lines, "  %s: changed\n", key);
    } else {
        const size_t old_scale = is_numeric(key) ? strcspn(recorded, " ") + 1 : 0;
        const size_t new_scale = is_numeric(key) ? strcspn(now, " ") + 1 : 0;
        text_printf(&differences->lines, "  %s: was %s, is %s\n", key, recorded + old_scale, now + new_scale);
    }
}

static void add_to_report(Differences *differences, Text *report) {
    text_add(report, text_string(&differences->lines));
    if (differences->count > LINES_OF_A_KIND)
        text_printf(report, "  and %d more\n", differences->count - LINES_OF_A_KIND);
    text_free(&differences->lines);
}

/* Terms only explain: another way to reduce may move a share from one integral to another and keep the sum. */
Verdict snapshot_compare(const Snapshot *recorded, const Snapshot *now, double tolerance, Text *report) {
    Differences values = {0}, terms = {0}, others = {0};
    int place = 0;
    for (int i = 0; i < recorded->count; i++) {
        const Fact *fact = &recorded->items[i];
        const char *value = snapshot_find(now, fact->key, &place);
        if (value &&
            (is_numeric(fact->key) ? numbers_agree(fact->value, value, tolerance) : strcmp(fact->value, value) == 0))
            continue;
        note(starts_with(fact->key, VALUE_KEY) ? &values
             : is_numeric(fact->key)           ? &terms
                                               : &others,
             fact->key, fact->value, value);
    }
    for (int i = 0; i < now->count; i++) {
        const Fact *fact = &now->items[i];
        if (!starts_with(fact->key, TERM_KEY) && !snapshot_find(recorded, fact->key, &place))
            note(&others, fact->key, NULL, fact->value);
    }
    const Verdict verdict = values.count ? DIFFERENT_NUMBERS : others.count ? SAME_NUMBERS : SAME_SOURCE;
    add_to_report(&values, report);
    add_to_report(&terms, report);
    add_to_report(&others, report);
    return verdict;
}
