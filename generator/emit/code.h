/* What all generated files have in common. */
#ifndef EMIT_CODE_H
#define EMIT_CODE_H

#include "emit/sources.h"
#include "graph/print.h"

#include <stdint.h>

/* Starts generated/NAME.c with a notice, its subject and one include. */
Text *code_file(Sources *sources, const char *name, Role role, const char *subject, const char *include);

/* Array items, wrapped into lines. */
typedef struct {
    Text *text;
    size_t line_start;
    int count;
} Items;

__attribute__((format(printf, 2, 3))) Items items_begin(Text *text, const char *format, ...);
__attribute__((format(printf, 2, 3))) void items_add(Items *items, const char *format, ...);
/* C has no empty arrays, so an empty one gets `zero` as its only item. */
void items_end(Items *items, const char *zero);

/* "{1, 2, 3}" */
typedef struct {
    char text[96];
} Braced;
Braced braced_bytes(const uint8_t *values, int count);
Braced braced_shorts(const uint16_t *values, int count);

typedef struct {
    const char *purpose; /* for its comment */
    const char *signature;
    NumberFamily family;
    const char *prologue, *epilogue; /* statements, or null */
} KernelFrame;

/* Prints a graph as a function, headed by its operation counts, and frees the graph. */
OperationCount code_kernel(Text *text, Graph *graph, const KernelFrame *frame);
void count_add(OperationCount *sum, OperationCount more);

#endif
