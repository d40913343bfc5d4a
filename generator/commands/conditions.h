/* What eval's numbers rest on: the parameters in use, and the convention. */
#ifndef COMMANDS_CONDITIONS_H
#define COMMANDS_CONDITIONS_H

#include "commands/session.h"

/* The lines above the tables: each description's fields and parameters, and each convention once. */
void conditions_as_table(const Session *session, Text *out);
/* The object of the parameters that a description uses, with its braces. The caller frees it. */
char *parameters_as_json(const Session *session, const Description *description);
const char *convention_of(const Description *description);

#endif
