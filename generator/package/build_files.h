/* The Ninja, Make and CMake files of a shipped library. */
#ifndef PACKAGE_BUILD_FILES_H
#define PACKAGE_BUILD_FILES_H

#include "emit/sources.h"

/* They build every file that has a role by now. */
void build_files_add(Sources *sources, const char *name);

#endif
