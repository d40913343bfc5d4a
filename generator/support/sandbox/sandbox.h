/* Runs a stranger's Lua. It runs in a child process, because nothing inside Lua can interrupt a library function such
 * as string.find, and because a limit that ends the process cannot be caught by pcall. */
#ifndef SUPPORT_SANDBOX_SANDBOX_H
#define SUPPORT_SANDBOX_SANDBOX_H

#include "support/sandbox/transcript.h"

/* Null on failure, with a message that names file and line. */
Transcript *sandbox_run(const Dialect *dialect, const char *name, const char *source, Error *error);
void transcript_free(Transcript *transcript);

#endif
