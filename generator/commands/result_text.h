/* One result of eval, as a line of JSON or as a table for people. */
#ifndef COMMANDS_RESULT_TEXT_H
#define COMMANDS_RESULT_TEXT_H

#include "commands/session.h"

typedef struct {
    const Description *description;
    const cutler_entry *entry; /* null if the point fits none */
    const char *parameters;    /* those in use, as JSON */
    long long point;
    double mu;
    const double *momenta;
    bool shows_momenta;
    Result result;
    const char *message; /* why it is invalid or unstable */
    const cutler_term *terms;
    int term_count;
} Outcome;

void outcome_as_json(const Outcome *outcome, Text *out);
void outcome_as_table(const Outcome *outcome, Text *out);

/* "box", "triangle", ... */
const char *integral_name(int line_count);
/* The legs at each corner, from bit masks: "1 | 2 3 | 4", or [[1], [2, 3], [4]] under the key "corners". */
void corners_as_text(const unsigned *corners, int count, Text *out);
void corners_as_json(const unsigned *corners, int count, Text *out);

#endif
