/* Numbers distinct byte strings 0, 1, 2, ... in the order they are first seen. Zero-initialise it. */
#ifndef SUPPORT_INTERN_H
#define SUPPORT_INTERN_H

#include "support/memory.h"

typedef struct {
    void *bytes;
    size_t size;
} Interned;

typedef struct {
    LIST(Interned) keys;
    int *slots; /* a key's number plus one */
    size_t slot_count;
} Interner;

/* The number of these bytes; it equals the former keys.count if they are new. Structures must have no padding. */
int intern(Interner *interner, const void *bytes, size_t size);
/* The same without adding them: -1 if they are new. */
int interned_number(const Interner *interner, const void *bytes, size_t size);
void interner_free(Interner *interner);

#endif
