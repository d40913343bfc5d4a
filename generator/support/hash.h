/* SHA-256, so that `sha256sum` can check what cutler records. */
#ifndef SUPPORT_HASH_H
#define SUPPORT_HASH_H

#include "support/text.h"

#include <stdbool.h>

enum { HASH_DIGITS = 64 };

typedef struct {
    char hex[HASH_DIGITS + 1];
} Hash;

Hash hash_text(const Text *text);
bool hash_equal(const Hash *a, const Hash *b);

#endif
