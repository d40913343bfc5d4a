/* A study's HTML page, which needs no other file. */
#ifndef COMMANDS_STUDY_PAGE_H
#define COMMANDS_STUDY_PAGE_H

#include "commands/study/tally.h"
#include "emit/sources.h"

void page_begin(const Sample *samples, int count, Text *page);
/* Adds a description's section to the page, and its plots to the files as well. */
void page_add(const Sample *sample, const Tally *tally, Text *page, Sources *files);
void page_end(Text *page);

/* Adds the file NAME-SUFFIX. */
Text *add_study_file(const Sample *sample, const char *suffix, Sources *files);

#endif
