/* Output folders. Each holds a record of what cutler wrote there, so that nothing else is ever overwritten. */
#ifndef PACKAGE_FOLDER_H
#define PACKAGE_FOLDER_H

#include "emit/sources.h"

/* Whether `path` is absent, empty, or an earlier output of the same `command` ("generate", "olp", "study") whose files
 * nobody has edited. Call it before long work; folder_write checks again. */
bool folder_check(const char *path, const char *command, Error *error);

/* Checks likewise, and appends the files of that earlier output. */
bool folder_read(const char *path, const char *command, Sources *files, Error *error);

/* Makes the folder hold these files, in one step. Files that stay the same keep their time stamps, those of an earlier
 * output that are no longer wanted go, and all others, such as build products, stay. Roles are ignored. */
bool folder_write(const char *path, const char *command, const Sources *sources, Error *error);

#endif
