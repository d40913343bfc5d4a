/* The standard benchmarks, beside their targets and the fastest other program. */
#ifndef COMMANDS_SPEED_TABLE_H
#define COMMANDS_SPEED_TABLE_H

#include "commands/timing.h"

typedef struct {
    Words patterns; /* for the rows' names or legs; all rows if there are none */
    bool json;
} TableOptions;

/* Prints each row as it is measured, and returns the exit status. */
int print_speed_table(const TableOptions *table, const SessionOptions *session, const TimingOptions *timing);

#endif
