/* A study's numbers, as text for the terminal, JSON, CSV and a point file. */
#ifndef COMMANDS_STUDY_REPORT_H
#define COMMANDS_STUDY_REPORT_H

#include "commands/study/tally.h"

enum { MAX_CSV_EVENTS = 1000000 };

extern const char *const TERM_KEYS[TERM_COUNT];
extern const char *const RANKING_TITLES[RANKING_COUNT];

/* Event 0 brings the header. Events past the limit add nothing. */
void event_as_csv(const Sample *sample, long long event, const EventRecord *record, Text *csv);

void tally_as_text(const Sample *sample, const Tally *tally, Text *out);
/* One object, without a newline. */
void tally_as_json(const Sample *sample, const Tally *tally, Text *out);
/* The rankings one after the other, so that point number `ranking * worst_count + place + 1` of the file is an event's.
 */
void worst_as_points(const Sample *sample, const Tally *tally, Text *out);

double event_gram(const Sample *sample, long long event);

#endif
