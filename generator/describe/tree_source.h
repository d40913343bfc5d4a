/* The user's own tree code. Messages come without the description's file and line. */
#ifndef DESCRIBE_TREE_SOURCE_H
#define DESCRIBE_TREE_SOURCE_H

#include "support/error.h"

/* Whether an identifier is free to name the user's function. */
bool tree_function_check(const char *name, Error *error);
/* The text of a C file in or below the description's folder, which the caller frees. Null on failure. */
char *tree_source_read(const char *description_path, const char *relative_path, bool trust_c, Error *error);

#endif
