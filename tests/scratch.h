/* Temporary files and other shapes of input, for the tests of what users type. */
#ifndef TESTS_SCRATCH_H
#define TESTS_SCRATCH_H

#include "describe/description.h"
#include "support/text.h"

/* A path in a folder that is removed at exit. It lasts until the next call of either function. */
const char *scratch_path(const char *name);
const char *scratch_file(const char *name, const char *text);

/* Appends one gzip member. */
void add_gzipped(Text *packed, const char *text);
/* Appends ASCII as UTF-16 or UTF-32, without a byte-order mark. */
void add_widened(Text *wide, const char *text, int unit, bool big_endian);

/* Prints the message if it lacks the fragment. */
bool says(const Error *error, const char *fragment);

/* Whether the Lua, as the file d.lua, is refused with a message that holds the fragment. */
bool is_refused(const char *lua, const char *fragment);
/* Prints the message, and leaves the file empty, if the Lua is refused. */
bool is_read(const char *lua, DescriptionFile *file);

#endif
