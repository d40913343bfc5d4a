#include "package/units.h"

#include "number/names.h"

#include <stdio.h>
#include <stdlib.h>

#define ROLE_BIT(role) (1u << (role))

const char *isa_name(int isa) {
    static const char *const names[] = {"wide", "any", "portable", "avx2", "avx512"};
    return names[isa - WIDE_ISA];
}

static const char *isa_flags(int isa) {
    if (isa == CUTLER_AVX512) return " -DCUTLER_ISA=2 -mavx512f -mavx512dq -mavx512vl -mfma";
    return isa == CUTLER_AVX2 ? " -DCUTLER_ISA=1 -mavx2 -mfma" : "";
}

/* Beyond double, a kernel is a row of calls that copy their arguments. gcc's generic tuning copies an AVX2 vector in
 * two halves, which doubles the code and the time to compile it. */
static const char *optimisation(int isa, int precision) {
    if (precision == 1) return "-O2";
    return isa == CUTLER_AVX2 ? "-O1 -mtune=icelake-server" : "-O1";
}

static void add_variant(Variants *variants, Variant variant, const Sources *sources, unsigned roles) {
    for (int i = 0; i < sources->files.count; i++)
        if (roles & ROLE_BIT(sources->files.items[i]->role)) PUSH(variant.files, i);
    if (variant.files.count) PUSH(*variants, variant);
}

static unsigned lane_roles(bool batch, int precision) {
    const unsigned with_borns = ROLE_BIT(ROLE_POINT_AND_BORN_BATCH);
    if (!batch) return ROLE_BIT(ROLE_POINT) | ROLE_BIT(ROLE_POINT_AND_BATCH) | with_borns;
    return ROLE_BIT(ROLE_BATCH) | ROLE_BIT(ROLE_POINT_AND_BATCH) |
           (precision == 1 ? with_borns | ROLE_BIT(ROLE_BORN_BATCH) : 0);
}

static void add_lane_variants(Variants *variants, const Sources *sources, int isa, int precision) {
    for (int batch = 0; batch <= !(sources->needs & NEEDS_PROBE); batch++) {
        Variant variant = {.isa = precision == 4 && isa == CUTLER_AVX2 ? WIDE_ISA : isa};
        (void)snprintf(variant.name, sizeof variant.name, "%s-%d-%s", isa_name(isa), precision,
                       batch ? "batch" : "point");
        (void)snprintf(variant.flags, sizeof variant.flags, "%s -DCUTLER_PRECISION=%d -DCUTLER_BATCH=%d%s",
                       optimisation(isa, precision), precision, batch, isa_flags(isa));
        add_variant(variants, variant, sources, lane_roles(batch, precision));
    }
}

static void add_scalar_variant(Variants *variants, const Sources *sources, int precision) {
    Variant variant = {.isa = ANY_ISA};
    (void)snprintf(variant.name, sizeof variant.name, "scalar-%d", precision);
    (void)snprintf(variant.flags, sizeof variant.flags, "-O2 -DCUTLER_PRECISION=%d", precision);
    add_variant(variants, variant, sources, ROLE_BIT(ROLE_SCALAR));
}

Variants variants_of(const Sources *sources) {
    Variants variants = {0};
    const int lowest = sources->needs & NEEDS_PROBE ? 4 : 1;
    for (int precision = lowest; precision <= 2; precision++)
        for (int isa = CUTLER_PORTABLE; isa <= CUTLER_AVX512; isa++)
            add_lane_variants(&variants, sources, isa, precision);
    for (int isa = CUTLER_PORTABLE; isa <= CUTLER_AVX2; isa++) add_lane_variants(&variants, sources, isa, 4);
    for (int precision = lowest; precision <= 4; precision *= 2) add_scalar_variant(&variants, sources, precision);
    add_variant(&variants, (Variant){"plain", ANY_ISA, .flags = "-O2"}, sources, ROLE_BIT(ROLE_PLAIN));
    return variants;
}

void variants_free(Variants *variants) {
    for (int i = 0; i < variants->count; i++) free(variants->items[i].files.items);
    free(variants->items);
    *variants = (Variants){0};
}

bool variant_serves(const Variant *variant, int isa) {
    return variant->isa == ANY_ISA || variant->isa == isa || (variant->isa == WIDE_ISA && isa != CUTLER_PORTABLE);
}
