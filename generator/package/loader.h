/* libopenloops.so, which loads the processes' libraries, and its Fortran modules. */
#ifndef PACKAGE_LOADER_H
#define PACKAGE_LOADER_H

#include "emit/sources.h"

/* Whether the C compiler can be run. */
bool loader_check_compiler(Error *error);
/* Compiles it, and adds it to a prefix's files with all else that is the same in every prefix. Without a Fortran
 * compiler the modules come as sources alone, and `fortran_fault` says why; otherwise that is empty. */
bool loader_add(Sources *prefix, Error *fortran_fault, Error *error);

#endif
