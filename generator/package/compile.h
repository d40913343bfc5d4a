/* Compiles a library for this machine with a C compiler alone, keeping object files by their content. */
#ifndef PACKAGE_COMPILE_H
#define PACKAGE_COMPILE_H

#include "emit/sources.h"

/* All cached libraries have this name, so that they can share object files. */
#define CACHED_NAME "cached"

typedef struct {
    const char *compiler; /* a program and its flags, set apart by blanks */
    const char *objects;  /* the folder of object files; absolute */
    const char *work;     /* an empty folder on the same file system; absolute */
    int isa;
    bool scalar;
    bool rebuild;                /* take no object file as it is */
    const char *keep_objects_in; /* a folder that gets a copy of them, or null */
} Compilation;

/* $CC, or cc. */
const char *compiler_command(void);
/* Leaves the shared library at `output`. */
bool compile_library(const Compilation *compilation, const Sources *sources, const char *output, long long *peak_bytes,
                     Error *error);

#endif
