/* The code of the interfaces to event generators, which only their libraries get. */
#ifndef PACKAGE_ENTRY_POINTS_H
#define PACKAGE_ENTRY_POINTS_H

#include "emit/sources.h"

/* Whether an embedded file under runtime/ is such code. */
bool entry_points_own(const char *path);
/* Adds an embedded folder's C files and headers under `destination`, but for the one `left_out`, which may be null. */
void entry_points_add(Sources *sources, const char *folder, const char *destination, const char *library_name,
                      const char *left_out);
/* What libopenloops calls in the libraries that it loads. */
void entry_points_add_to_cached(Sources *sources);

#endif
