#include "support/spelling.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 48, SHORTEST_ABBREVIATION = 3 };

static int smaller(int a, int b) { return a < b ? a : b; }
static bool same_letter(char a, char b) { return tolower((unsigned char)a) == tolower((unsigned char)b); }

/* Insertions, deletions, replacements and swaps of neighbours cost one each. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) cost[i][0] = i;
    for (int j = 0; j <= b_length; j++) cost[0][j] = j;
    for (int i = 1; i <= a_length; i++) {
        for (int j = 1; j <= b_length; j++) {
            int best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            best = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

/* INT_MAX if the words are too far apart for one to be a slip for the other. */
static int slip_distance(const char *word, const char *candidate) {
    const int length = (int)strnlen(word, LONGEST_WORD + 1);
    const int other_length = (int)strnlen(candidate, LONGEST_WORD + 1);
    if (length > LONGEST_WORD || other_length > LONGEST_WORD) return INT_MAX;
    const int distance = edit_distance(word, length, candidate, other_length);
    const int longer = length > other_length ? length : other_length;
    const bool abbreviates = length >= SHORTEST_ABBREVIATION && strncasecmp(word, candidate, (size_t)length) == 0;
    return abbreviates || distance <= smaller((longer + 1) / 3, 3) ? distance : INT_MAX;
}

const char *closest_word(const char *word, const char *const *candidates, int count) {
    const char *closest = NULL;
    int best = INT_MAX;
    for (int i = 0; i < count; i++) {
        const int distance = slip_distance(word, candidates[i]);
        if (distance >= best) continue;
        best = distance;
        closest = candidates[i];
    }
    return closest;
}

void error_suggest(Error *error, const char *word, const char *const *candidates, int count) {
    const char *closest = closest_word(word, candidates, count);
    if (closest) {
        error_set(error, "%s; did you mean \"%s\"?", error->message, closest);
        return;
    }
    for (int i = 0; i < count; i++)
        error_set(error, "%s%s%s", error->message, i == 0 ? "; choose from " : ", ", candidates[i]);
}
