/* Runs the cutler program ($CUTLER, or build/cutler) from a test, and picks values out of its JSON. */
#ifndef TESTS_COMMANDS_RUN_H
#define TESTS_COMMANDS_RUN_H

#include <stdbool.h>

/* The texts last until the next run. */
typedef struct {
    int status; /* -1 if the program did not exit by itself */
    const char *out, *err;
} Run;

/* `input` is the text on standard input. The arguments end with a null. */
Run run_cutler(const char *input, const char *const *arguments);
#define CUTLER(input, ...) run_cutler(input, (const char *const[]){__VA_ARGS__, NULL})

/* Whether the run has this status and `part` in its messages. If not, it is printed. */
bool ran_with(Run run, int status, const char *part);

/* The path of a file in a folder that goes when the test ends, with this text unless that is null. */
const char *scratch_file(const char *name, const char *text);

int line_count(const char *text);
/* From 0; "" past the last. The line runs on to the end of the text. */
const char *line_at(const char *text, int index);
bool line_has(const char *line, const char *part);
/* The first value under this key in the line, or item `index` of its array. NaN for null, and if there is none. */
double json_item(const char *line, const char *key, int index);
double json_value(const char *line, const char *key);

#endif
