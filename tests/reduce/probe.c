#include "reduce/probe.h"

#include "reduction/massive.h"
#include "reduction/tensors.h"

#include <stdlib.h>
#include <string.h>

#if CUTLER_ISA == CUTLER_AVX2
#define reduce_in_precision reduce_in_four_lanes
#elif CUTLER_PRECISION == 1
#define reduce_in_precision reduce_in_double
#elif CUTLER_PRECISION == 2
#define reduce_in_precision reduce_in_double_double
#else
#define reduce_in_precision reduce_in_quad_double
#endif

typedef struct {
    Reduction reduction;
    uint16_t *momentum_of;
    cplx *finite, *check;
} Memory;

static cplx from_double(double complex z) { return c_from(creal(z), cimag(z)); }
static double complex to_double(cplx z) { return r_double(z.re) + I * r_double(z.im); }

static void take_scratch(Memory *memory, const CutList *cuts, const CutTable *table, Scratch *scratch) {
    memory->momentum_of = scratch_take(scratch, 1 << cuts->leg_count, sizeof(uint16_t));
    memory->reduction.momenta = scratch_take(scratch, 1 << cuts->leg_count, sizeof(Momentum));
    memory->reduction.numerators = scratch_take(scratch, cuts->numerator_size / LANES, sizeof(vcplx));
    memory->finite = scratch_take(scratch, cuts->numerator_size, sizeof(cplx));
    memory->check = scratch_take(scratch, cuts->numerator_size, sizeof(cplx));
    reduction_take_scratch(&memory->reduction, table, scratch);
}

static void fill(Memory *memory, const Loops *loops) {
    Reduction *reduction = &memory->reduction;
    for (unsigned legs = 0; legs < 1U << loops->cuts.leg_count; legs++) {
        Momentum *momentum = &reduction->momenta[legs];
        memory->momentum_of[legs] = (uint16_t)legs;
        for (int mu = 0; mu < 4; mu++) {
            double sum = 0;
            for (int leg = 0; leg < loops->cuts.leg_count; leg++) sum += legs >> leg & 1U ? loops->k[leg][mu] : 0;
            momentum->p.at[mu] = r_from(sum);
        }
        momentum->square = vector_dot(&momentum->p, &momentum->p);
    }
    for (int i = 0; i < MASS_COUNT; i++) reduction->masses2[i] = from_double(loops->masses2[i]);
    for (int i = 0; i < loops->cuts.numerator_size; i++)
        store_lane(&reduction->numerators[i / LANES], i % LANES, from_double(loops->numerators[i]));
    reduction->mu2 = r_from(loops->mu2);
    reduction->massive = integral_with_masses;
}

static cplx contracted(const Loops *loops, const cplx *tensors) {
    cplx sum = c_zero();
    for (int i = 0; i < loops->cuts.numerator_size; i++)
        sum = c_fma(tensors[i], from_double(loops->numerators[i]), sum);
    return sum;
}

Reduced reduce_in_precision(const Loops *loops) {
    const CutList *cuts = &loops->cuts;
    CutTable table = {.topology_count = cuts->topologies.count,
                      .integral_count = cuts->integrals.count,
                      .topologies = cuts->topologies.items,
                      .terms = cuts->terms.items,
                      .integrals = cuts->integrals.items,
                      .masses = cuts->masses,
                      .place_count = cuts->place_count};
    Memory memory;
    Scratch measure = {0};
    take_scratch(&memory, cuts, &table, &measure);
    /* Whatever is read before it is written is then a NaN. */
    Scratch scratch = {memset(aligned_alloc(SCRATCH_ALIGNMENT, measure.used), 0xff, measure.used), 0};
    take_scratch(&memory, cuts, &table, &scratch);
    table.momentum_of = memory.momentum_of;
    fill(&memory, loops);
    memory.reduction.has_real_numerators = cuts->has_real_numerators;

    reduction_tensors(&memory.reduction, memory.finite, memory.check);
    Series loop;
    const real noise = reduce_numerators(&memory.reduction, &loop);
    const cplx finite = c_add(loop.finite, memory.reduction.rational.value);
    const cplx backward = contracted(loops, memory.finite);
    const Reduced reduced = {to_double(loop.eps2),
                             to_double(loop.eps1),
                             to_double(finite),
                             r_double(noise),
                             to_double(backward),
                             to_double(contracted(loops, memory.check)),
                             r_double(c_abs(c_sub(finite, backward)))};
    free(scratch.base);
    return reduced;
}
