/* Starts cutler, never through a shell, and reads its answer. SPDX-License-Identifier: MIT */
#ifndef OPENLOOPS_GENERATOR_H
#define OPENLOOPS_GENERATOR_H

#include "blha/words.h"
#include "openloops/catalogue.h"

typedef enum { ANSWER_OK, ANSWER_ABSENT, ANSWER_FAILED } answer_kind;

typedef struct {
    answer_kind kind;
    char text[BLHA_LINE_SIZE]; /* a catalogue's path, or a cause */
} answer;

/* `task` is "check" or "build". */
void generator_ask(const char *task, const process_record *records, int count, answer *reply);

#endif
