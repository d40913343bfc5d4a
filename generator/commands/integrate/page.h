/* The HTML page of an output folder, which needs no other file. */
#ifndef COMMANDS_INTEGRATE_PAGE_H
#define COMMANDS_INTEGRATE_PAGE_H

#include "commands/integrate/report.h"

/* Puts the cross section into the page, which may be empty, in place of an earlier one of its name. */
void page_update(const Report *report, Text *page);

#endif
