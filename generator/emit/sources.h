/* The files of a library, held in memory until they are written or compiled. */
#ifndef EMIT_SOURCES_H
#define EMIT_SOURCES_H

#include "describe/description.h"
#include "support/text.h"

/* How often a file is compiled. The variants are those of runtime/number/variant.h. */
typedef enum {
    ROLE_OTHER,  /* never: headers, build files, documents */
    ROLE_PLAIN,  /* once, with no variant */
    ROLE_SCALAR, /* once for each precision, with CUTLER_BATCH=0 and the portable instruction set */
    ROLE_POINT,  /* once for each variant, with CUTLER_BATCH=0: lanes are filled inside one point */
    ROLE_BATCH,  /* once for each variant, with CUTLER_BATCH=1: one event in each lane */
    ROLE_POINT_AND_BATCH,
    ROLE_BORN_BATCH, /* as ROLE_BATCH, but in double precision alone */
    ROLE_POINT_AND_BORN_BATCH,
} Role;

typedef struct {
    char *path; /* relative to the library's folder, which is on the include path, as is its runtime/ */
    Text text;
    Role role;
} SourceFile;

/* The parts of the runtime that the generated code calls. */
enum {
    NEEDS_BATCH = 1,              /* runtime/ordered */
    NEEDS_POINT = 2,              /* runtime/process */
    NEEDS_MASSIVE_INTEGRALS = 4,  /* the integrals with a mass in the loop */
    NEEDS_CLOSED_FORMS = 8,       /* runtime/closed */
    NEEDS_LOOP_BATCHES = 16,      /* runtime/process with a point in each lane too */
    NEEDS_PROBE = 32,             /* runtime/probe in place of the C interface, and nothing but quad-double */
    NEEDS_PRECOMPILED_PROBE = 64, /* runtime/probe beside the C interface, for its object file alone */
};

typedef struct {
    LIST(SourceFile *) files;
    unsigned needs;
} Sources;

/* Adds an empty file and returns its text, which stays where it is as more files are added. */
Text *sources_add(Sources *sources, const char *path, Role role);
/* The index of the file with this path, or -1. */
int sources_find(const Sources *sources, const char *path);
void sources_free(Sources *sources);

#endif
