/* A corner's results by depth, as text, JSON and a table for the page. */
#ifndef COMMANDS_STUDY_DEPTHS_H
#define COMMANDS_STUDY_DEPTHS_H

#include "commands/study/tally.h"

void depths_as_text(const Tally *tally, Text *out);
/* The member "depths". */
void depths_as_json(const Tally *tally, Text *out);
void depths_as_table(const Tally *tally, Text *page);

#endif
