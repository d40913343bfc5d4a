/* A library as it is shipped: generated code, runtime, build files, wrappers, manifest and self-test. */
#ifndef PACKAGE_PACKAGE_H
#define PACKAGE_PACKAGE_H

#include "emit/sources.h"

typedef struct {
    const char *name; /* gives lib<name>.so, include/<name>.h and the prefix of every symbol */
    const Description *descriptions;
    int description_count;
    /* The shared library exports only what the caller's files mark visibility("default"), and comes without the
     * wrappers and examples of the C interface. */
    bool private_interface;
    /* Stores points and their values for the receiver to check. That compiles the library into the cache. */
    bool self_test;
} Package;

bool package_check_name(const char *name, Error *error);

/* Adds everything to `sources`, ready for folder_write. Files that the caller has put there already are built into the
 * library according to their roles; they reach its C interface through "library.h" and CUTLER_NAME. */
bool package_assemble(const Package *package, Sources *sources, Error *error);

#endif
