/* Whole files and folders. */
#ifndef SUPPORT_FILES_H
#define SUPPORT_FILES_H

#include "support/error.h"
#include "support/strings.h"
#include "support/text.h"

/* Appends the file's bytes, as they are. */
bool file_read(const char *path, Text *text, Error *error);
/* Replaces the file in one step, and makes the folders above it. */
bool file_write(const char *path, const Text *text, Error *error);

/* Makes the folder and those above it, unless they exist. */
bool folder_make(const char *path, Error *error);
/* The folder that holds `path`. The caller frees it. */
char *folder_above(const char *path);
/* Appends the names in a folder, without "." and "..". False, with errno set, if it cannot be read. */
bool folder_list(const char *path, Strings *names);
/* Removes what it can of a file, or of a folder and all in it. Symbolic links are not followed. */
void remove_tree(const char *path);

#endif
