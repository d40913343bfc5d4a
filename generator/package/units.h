/* The compilations that make a library. The cache and all three build files take them from here. */
#ifndef PACKAGE_UNITS_H
#define PACKAGE_UNITS_H

#include "emit/sources.h"

/* For every unit, in the library's folder; -DCUTLER_PREFIX=<name> completes them. */
#define COMMON_FLAGS "-std=c11 -ffp-contract=off -fno-math-errno -fPIC -fvisibility=hidden"
#define INCLUDE_FLAGS "-I. -Iruntime"

/* A wide variant serves AVX2 and AVX-512 alike. */
enum { WIDE_ISA = -2, ANY_ISA = -1 };

typedef struct {
    char name[24]; /* "avx2-1-batch" */
    int isa;       /* a build without this instruction set leaves the variant out; or one of the two above */
    char flags[160];
    LIST(int) files; /* indices into the sources */
} Variant;

/* Only those with files. The slowest to compile come first. */
typedef LIST(Variant) Variants;

Variants variants_of(const Sources *sources);
void variants_free(Variants *variants);
bool variant_serves(const Variant *variant, int isa);

/* "wide", "any", "portable", "avx2" or "avx512". */
const char *isa_name(int isa);

#endif
