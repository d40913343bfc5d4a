#include "support/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *storage) {
    if (storage) return storage;
    (void)fputs("cutler: out of memory\n", stderr);
    exit(1);
}

void *allocate(size_t count, size_t size) { return checked(calloc(count ? count : 1, size)); }

void *reallocate(void *items, size_t count, size_t size) {
    return checked(count > SIZE_MAX / size ? NULL : realloc(items, (count ? count : 1) * size));
}

char *copy_string(const char *string) {
    const size_t size = strlen(string) + 1;
    return memcpy(allocate(size, 1), string, size);
}

void *list_make_room(void *items, int count, int *capacity, size_t size) {
    if (items && count < *capacity) return items;
    *capacity = 2 * *capacity + 4;
    return reallocate(items, (size_t)*capacity, size);
}
