/* Evaluates a batch of points from a file, and renders the results and messages in the file's order. */
#ifndef COMMANDS_EVAL_BATCH_H
#define COMMANDS_EVAL_BATCH_H

#include "commands/session.h"
#include "events/points.h"

enum { MAX_BATCH = 64, MAX_COMPLAINT = 1024 };

typedef struct {
    Point point;
    char complaint[MAX_COMPLAINT]; /* the reader's, if the point is malformed */
} BatchItem;

/* It holds no pointer, so that it can travel between ranks. */
typedef struct {
    int count;
    BatchItem items[MAX_BATCH];
} Batch;

typedef struct {
    const Session *session;
    const char *source; /* the point file's name, for messages */
    bool json, coefficients;
} Evaluation;

typedef struct {
    Text results, messages;
    bool has_invalid;
} BatchOutput;

/* Appends to the output. */
void evaluate_batch(const Evaluation *evaluation, const Batch *batch, BatchOutput *output);

#endif
