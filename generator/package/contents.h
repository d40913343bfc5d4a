/* The C that surrounds generated code in every library, shipped or cached. */
#ifndef PACKAGE_CONTENTS_H
#define PACKAGE_CONTENTS_H

#include "emit/sources.h"

/* Adds a copy of each of `emitted`'s files, the parts of the runtime that they need, and the public header. With
 * `exported`, a shared library exports the header's functions. */
void contents_add(Sources *sources, const Sources *emitted, const char *name, bool exported);

#endif
