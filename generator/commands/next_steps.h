/* What is left to do once an order is answered. */
#ifndef COMMANDS_NEXT_STEPS_H
#define COMMANDS_NEXT_STEPS_H

#include "describe/order.h"
#include "support/text.h"

/* A numbered list, fit for a terminal and for Markdown. */
void next_steps_add(Text *text, Caller caller, const char *folder);

#endif
