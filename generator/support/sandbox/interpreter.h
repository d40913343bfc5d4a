/* The inside of the sandbox: Lua under limits on memory and instructions. */
#ifndef SUPPORT_SANDBOX_INTERPRETER_H
#define SUPPORT_SANDBOX_INTERPRETER_H

#include "support/sandbox/transcript.h"

/* Fills the transcript and ends the process. */
_Noreturn void interpreter_run(const Dialect *dialect, const char *source, Transcript *transcript);

#endif
