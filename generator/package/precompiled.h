/* Object files of the runtime that lie beside the program, so that no user's first process has to compile them. They
 * are named as in the cache, by their source, flags and compiler; one that does not fit is never asked for. */
#ifndef PACKAGE_PRECOMPILED_H
#define PACKAGE_PRECOMPILED_H

#include "support/error.h"

/* $CUTLER_PRECOMPILED; or lib/cutler/precompiled of an installed program; or else `precompiled` beside the program.
 * The caller frees it. Null if the program cannot find itself. */
char *precompiled_folder(void);

/* Copies the object file of the same name as `destination`, if there is one. */
bool precompiled_fetch(const char *destination);
/* Makes `folder` hold these files of the folder `objects`, named one to a line, and no other object file of cutler's.
 */
bool precompiled_store(const char *objects, const char *names, const char *folder, Error *error);

#endif
