/* The products of couplings and massive bosons' propagators that a kernel's diagrams have. */
#ifndef CLOSED_PRODUCTS_H
#define CLOSED_PRODUCTS_H

#include "closed/ansatz.h"
#include "support/text.h"

enum { MAX_PRODUCT_LENGTH = 8 };

typedef struct {
    uint8_t count;
    uint8_t atom[MAX_PRODUCT_LENGTH]; /* ascending, and then zeros */
} Product;

typedef struct {
    Interner atoms;    /* Atom */
    Interner products; /* Product; those of the Born come first */
    int born_count;
    uint32_t complex_masses; /* bit m: mass m can have a width */
    /* For each hand of each slot: the first one that has the same coupling, or NO_COUPLING_INDEX; and its reality. */
    LIST(uint16_t) coupling_of;
    LIST(bool) is_real;
} Products;

/* False if one is too long. Free them either way. */
bool products_find(const Plan *plan, const Ansatz *ansatz, Products *products);
void products_free(Products *products);
/* What they assume beyond the kernel's code. Kernels that differ in this cannot share a closed form. */
void products_describe(const Plan *plan, Text *text);

static inline Atom atom_at(const Products *products, int index) {
    return *(const Atom *)products->atoms.keys.items[index].bytes;
}

static inline const Product *product_at(const Products *products, int index) {
    return products->products.keys.items[index].bytes;
}

bool product_is_real(const Products *products, int index);

#endif
