/* Which files of a library a compilation reads. */
#ifndef PACKAGE_INCLUDES_H
#define PACKAGE_INCLUDES_H

#include "emit/sources.h"
#include "support/hash.h"

/* For each file, a hash of its text and that of every file it can include, whatever the conditionals say. The caller
 * frees the array. */
Hash *hashes_with_includes(const Sources *sources);

#endif
