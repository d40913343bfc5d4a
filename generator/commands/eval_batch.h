/* Evaluates a batch of points from a file, and renders the results and messages in the file's order. */
#ifndef COMMANDS_EVAL_BATCH_H
#define COMMANDS_EVAL_BATCH_H

#include "commands/session.h"
#include "events/points.h"
#include "support/strings.h"

enum { MAX_BATCH = 64, MAX_COMPLAINT = 1024 };

typedef struct {
    Point point;
    char complaint[MAX_COMPLAINT]; /* the reader's, if the point is malformed */
} BatchItem;

/* It holds no pointer, so that it can travel between ranks. */
typedef struct {
    int count;
    int file; /* among the evaluation's paths */
    BatchItem items[MAX_BATCH];
} Batch;

typedef struct {
    const Session *session;
    Words paths;   /* of the points; with none, a point is drawn */
    double energy; /* of that point, or 0 to fit the masses */
    long long seed;
    Strings parameters; /* of each subject, as JSON */
    bool json, coefficients;
} Evaluation;

typedef struct {
    Text results, messages;
    Text notice; /* on the first event whose masses were changed; a run prints only one */
    bool has_invalid;
} BatchOutput;

/* Appends to the output. */
void evaluate_batch(const Evaluation *evaluation, const Batch *batch, BatchOutput *output);

/* The same for one random point, which all entries with the same masses share. */
bool evaluate_drawn_point(const Evaluation *evaluation, BatchOutput *output, Error *error);

#endif
