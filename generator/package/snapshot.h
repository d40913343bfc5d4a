/* A record of what a description gives: its cuts, operation counts, source hashes and values at seeded points.
 *
 * It is a text of lines "KEY = VALUE" under the heading "cutler snapshot 1"; docs/regression.md lists the keys. */
#ifndef PACKAGE_SNAPSHOT_H
#define PACKAGE_SNAPSHOT_H

#include "emit/sources.h"

#define SNAPSHOT_FILE "snapshot.txt"

/* Keys that start so have numbers for values. The first is the scale that errors in the others are relative to. */
#define VALUE_KEY "value "
#define TERM_KEY "term "

typedef struct {
    char *key, *value;
} Fact;

typedef LIST(Fact) Snapshot;

typedef struct {
    int points; /* for each entry */
    long long seed;
    const Snapshot *earlier; /* its momenta are used where it has them; may be null */
} SnapshotOptions;

/* Leaves the generated files, without the runtime, in `emitted`. */
bool snapshot_take(const Description *descriptions, int count, const SnapshotOptions *options, Snapshot *snapshot,
                   Sources *emitted, Error *error);

/* Takes over both strings. */
void snapshot_add(Snapshot *snapshot, char *key, char *value);
/* Null if there is no such key. The search starts at *place and leaves it after the fact found. */
const char *snapshot_find(const Snapshot *snapshot, const char *key, int *place);
/* How many numbers a value holds; -1 if there are more than `capacity`, or anything but finite numbers. */
int snapshot_numbers(const char *value, double *numbers, int capacity);

void snapshot_print(const Snapshot *snapshot, Text *text);
/* Also gives the options that it was taken with. */
bool snapshot_read(const char *path, Snapshot *snapshot, SnapshotOptions *options, Error *error);
void snapshot_free(Snapshot *snapshot);

typedef enum { SAME_SOURCE, SAME_NUMBERS, DIFFERENT_NUMBERS } Verdict;

/* Appends a line to `report` for each difference, up to a screenful of each kind. */
Verdict snapshot_compare(const Snapshot *recorded, const Snapshot *now, double tolerance, Text *report);

enum { MAX_SNAPSHOT_POINTS = 1000 };

#endif
