/* A cross section from a line of Lua, with its library. */
#ifndef TESTS_INTEGRATE_SUBJECT_H
#define TESTS_INTEGRATE_SUBJECT_H

#include "integrate/integration.h"

typedef struct {
    DescriptionFile file, processes;
    Library library;
    cutler_context *context;
} Loaded;

/* `fields` are those of the cross section, without its name. A failure ends the test program. */
Loaded load_cross_section(const char *fields);
void unload_cross_section(Loaded *loaded);

Integration *start_integration(const Loaded *loaded, uint64_t seed);
/* The caller frees the results. */
Results integrate_to(const Loaded *loaded, double precision, uint64_t seed);

#endif
