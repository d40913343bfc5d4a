#include "support/intern.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static int *slot_for(const Interner *interner, const void *bytes, size_t size) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (size_t i = 0; i < size; i++) hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001b3U;
    for (size_t at = (size_t)(hash ^ (hash >> 32U));; at++) {
        int *slot = &interner->slots[at & (interner->slot_count - 1)];
        if (!*slot) return slot;
        const Interned *key = &interner->keys.items[*slot - 1];
        if (key->size == size && (!size || memcmp(key->bytes, bytes, size) == 0)) return slot;
    }
}

static void grow(Interner *interner) {
    free(interner->slots);
    interner->slot_count = interner->slot_count ? 4 * interner->slot_count : 64;
    interner->slots = allocate(interner->slot_count, sizeof *interner->slots);
    for (int i = 0; i < interner->keys.count; i++)
        *slot_for(interner, interner->keys.items[i].bytes, interner->keys.items[i].size) = i + 1;
}

int intern(Interner *interner, const void *bytes, size_t size) {
    if (2 * (size_t)interner->keys.count >= interner->slot_count) grow(interner);
    int *slot = slot_for(interner, bytes, size);
    if (!*slot) {
        void *copy = allocate(size, 1);
        if (size) memcpy(copy, bytes, size);
        PUSH(interner->keys, (Interned){copy, size});
        *slot = interner->keys.count;
    }
    return *slot - 1;
}

int interned_number(const Interner *interner, const void *bytes, size_t size) {
    return interner->slot_count ? *slot_for(interner, bytes, size) - 1 : -1;
}

void interner_free(Interner *interner) {
    for (int i = 0; i < interner->keys.count; i++) free(interner->keys.items[i].bytes);
    free(interner->keys.items);
    free(interner->slots);
    *interner = (Interner){0};
}
