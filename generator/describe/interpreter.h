/* The inside of the sandbox: Lua under limits on memory and instructions. */
#ifndef DESCRIBE_INTERPRETER_H
#define DESCRIBE_INTERPRETER_H

#include "describe/transcript.h"

/* Fills the transcript and ends the process. */
_Noreturn void interpreter_run(const char *source, Transcript *transcript);

#endif
