/* Reading orders and writing contracts. SPDX-License-Identifier: MIT */
#ifndef CUTLER_BLHA_FILES_H
#define CUTLER_BLHA_FILES_H

#include "blha/words.h"

#include <stdio.h>

/* Without its line break, and cut to size. It reads UTF-16 too, as far as that holds ASCII. False at the end. */
bool blha_read_line(FILE *file, char line[BLHA_LINE_SIZE]);
/* Replaces the file in one step, or says on standard error why not. A null follows the last line. */
bool blha_write_contract(const char *path, const char *const *lines);

#endif
