/* The points of eval's files, one file after the other, in batches. It warns of what a file leaves in doubt. */
#ifndef COMMANDS_EVAL_INPUT_H
#define COMMANDS_EVAL_INPUT_H

#include "commands/eval_batch.h"

/* Set the first two members, and zero the rest. */
typedef struct {
    const Evaluation *evaluation;
    int batch_size;
    int file;
    PointReader *reader; /* null between files */
    long long count;     /* points are numbered across the files */
    bool has_checked_banner, has_warned_of_scale;
    Text last_differences; /* of a banner, so that the files of one run get one warning */
    Text failures;         /* messages on files that broke off, for the caller to print after their points */
    bool has_failed;
} Input;

/* Before the compiler runs. It opens nothing, since a pipe can be read only once. */
bool input_is_readable(const Words *paths, Error *error);

/* The batch is empty only when all files have ended. */
void input_read_batch(Input *input, Batch *batch);
void input_close(Input *input);

#endif
