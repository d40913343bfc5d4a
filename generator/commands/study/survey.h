/* Measures a sample's events on all threads of all ranks. */
#ifndef COMMANDS_STUDY_SURVEY_H
#define COMMANDS_STUDY_SURVEY_H

#include "commands/study/tally.h"

typedef struct {
    const Team *team;
    int thread_count; /* of this rank */
    long long event_count;
} Survey;

/* Collective. Rank 0 gets the tally, and the rows of the events in `csv`. Neither depends on threads or ranks, but for
 * the time. */
bool survey_run(const Survey *survey, const Sample *sample, Tally *tally, Text *csv, Error *error);

#endif
