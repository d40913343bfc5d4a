/* An integration's state in a file:
 *
 *     cutler checkpoint VERSION
 *     a line for each thing that the state depends on
 *     state COUNT SHA256
 *     COUNT IEEE doubles, least significant byte first, which have that hash
 */
#ifndef COMMANDS_INTEGRATE_CHECKPOINT_H
#define COMMANDS_INTEGRATE_CHECKPOINT_H

#include "commands/integrate/report.h"
#include "integrate/integration.h"

void checkpoint_write(const Report *report, Integration *run, Text *file);
/* Leaves the run as it is on failure. The message lacks the file's name. */
bool checkpoint_read(const Report *report, const Text *file, Integration *run, Error *error);

#endif
