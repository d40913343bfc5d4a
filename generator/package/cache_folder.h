/* Where the cache lies, and its upkeep.
 *
 *   libraries/<key>.so, <key>.lock   by descriptions, generator, compiler command and processor
 *   libraries/<key>.form             a closed form, by kernel and generator
 *   objects/<key>.o                  by source, included files, flags and compiler
 *   catalogues/                      what libopenloops finds in the libraries that it asked for
 *   work/                            a folder for each build under way
 *
 * Files are finished under work/ and then renamed, so a reader never meets half of one. */
#ifndef PACKAGE_CACHE_FOLDER_H
#define PACKAGE_CACHE_FOLDER_H

#include "support/error.h"

/* All lies in a subfolder of this name, so pruning cannot reach a user's files, nor another layout's. */
#define CACHE_LAYOUT "cutler-cache-1"

/* From the environment; it need not exist. The caller frees it. Null on failure. */
char *cache_folder_path(Error *error);
/* Makes the folder's parts, and gives its absolute path likewise. */
char *cache_folder_prepare(const char *path, Error *error);
/* At most once a day, removes what no run has used for a month. */
void cache_folder_prune(const char *path);

#endif
