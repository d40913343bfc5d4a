/* The folder of `integrate -o`. It keeps what earlier runs wrote for cross sections of other names. */
#ifndef COMMANDS_INTEGRATE_OUTPUT_H
#define COMMANDS_INTEGRATE_OUTPUT_H

#include "commands/integrate/checkpoint.h"

/* Takes up the folder's checkpoint for this cross section, if it has one. */
bool output_resume(const char *folder, const Report *report, Integration *run, bool *has_resumed, Error *error);
/* Writes the checkpoint and, once the grids are fixed, the results. */
bool output_save(const char *folder, const Report *report, Integration *run, Error *error);

#endif
