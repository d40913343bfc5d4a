/* Allocation for the generator. Running out of memory ends the program with a message. */
#ifndef SUPPORT_MEMORY_H
#define SUPPORT_MEMORY_H

#include <stddef.h>

/* Zeroed storage for count items. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);
__attribute__((returns_nonnull)) void *reallocate(void *items, size_t count, size_t size);
__attribute__((returns_nonnull)) char *copy_string(const char *string);

/* A growing array. Zero-initialise it, and free(list.items) when done. */
#define LIST(Type)                                                                                                     \
    struct {                                                                                                           \
        Type *items;                                                                                                   \
        int count, capacity;                                                                                           \
    }

__attribute__((returns_nonnull)) void *list_make_room(void *items, int count, int *capacity, size_t size);

/* Appends a value, which must not itself change the list. */
#define PUSH(list, ...)                                                                                                \
    ((list).items = list_make_room((list).items, (list).count, &(list).capacity, sizeof *(list).items),                \
     (list).items[(list).count] = (__VA_ARGS__), (void)(list).count++)

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

#endif
