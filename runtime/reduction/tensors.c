/* SPDX-License-Identifier: MIT
 *
 * Replica 0 starts from the finite parts of the scalar integrals, and replica 1 from those plus their poles. */
#define TRANSPOSED 1
#include "reduction/tensors.h"

#include "reduction/steps.h"

/* One replica's distance is a single sample, so it is magnified; a power of two, which rounds nothing. */
static const double CHECK_GAIN = 4;
static const double SINGLE_POLE_PHASE[2] = {0.8, 0.6}, DOUBLE_POLE_PHASE[2] = {-0.28, 0.96};

static cplx checking_start(const Reduction *reduction, int index) {
    const Series *integral = &reduction->integrals[index];
    const cplx poles = c_fma(integral->eps2, c_from(DOUBLE_POLE_PHASE[0], DOUBLE_POLE_PHASE[1]),
                             c_mul(integral->eps1, c_from(SINGLE_POLE_PHASE[0], SINGLE_POLE_PHASE[1])));
    /* The integral's own error, in a direction that differs from its neighbours'. */
    const unsigned turn = jitter_of((unsigned)index + 1);
    const real size = r_add(c_size(integral->finite), c_size(integral->eps2));
    const real rounding = r_fma(size, r_from(PRECISION_EPSILON / 2), r_from(reduction->integral_errors[index] / 2));
    const cplx error = c_make(r_neg_if(turn & 4U, rounding), r_neg_if(turn & 8U, rounding));
    return c_add(c_fma_real(poles, r_from(1 / CHECK_GAIN), integral->finite), error);
}

static void set_starts(const Reduction *reduction, int first) {
    for (int i = 0; i < reduction->table->integral_count; i++) {
        vcplx *start = &reduction->replica_coefficients[i];
        *start = vc_spread(reduction->integrals[i].finite);
        if (first + LANES > 1) store_lane(start, LANES > 1, checking_start(reduction, i));
    }
}

NUMBER_INLINE cplx lane_of(const vreal *tensor, ptrdiff_t imaginary, int lane) {
    return c_make(load_real_lane(tensor, lane), load_real_lane(tensor + imaginary, lane));
}

static void read_tensors(Dividend tensors, Degrees degrees, int first, cplx *restrict finite, cplx *restrict check) {
    int index = 0;
    for (int time = 0; time <= degrees.time_rank; time++) {
        const vreal *tensor = tensors.at + block_start(tensors.degrees.rank, time);
        for (const int end = index + block_size(degrees.rank - time); index < end; index++, tensor++) {
            if (LANES > 1 || !first) finite[index] = lane_of(tensor, tensors.imaginary, 0);
            if (LANES > 1 || first)
                check[index] = c_scale(c_sub(lane_of(tensor, tensors.imaginary, LANES > 1), finite[index]), CHECK_GAIN);
        }
    }
    for (const int end = aligned_size(index); index < end; index++) finite[index] = check[index] = c_zero();
}

void reduction_tensors(Reduction *reduction, cplx *finite, cplx *check) {
    const CutTable *table = reduction->table;
    reduction_evaluate_integrals(reduction);
    for (int first = 0; first < 2; first += LANES) {
        Replicas replicas;
        replicas_begin(&replicas, reduction, first, true);
        replicas.real_parts[RATIONAL_PLACE] = v_from(1);
        set_starts(reduction, first);
        for (int i = table->topology_count - 1; i >= 0; i--) {
            const Topology *topology = &table->topologies[i];
            const Dividend tensors = level_of(&replicas, topology, 0);
            if (topology->integral >= 0) {
                tensors.at[0] = reduction->replica_coefficients[topology->integral].re;
                tensors.at[tensors.imaginary] = reduction->replica_coefficients[topology->integral].im;
            }
            reduce_topology(&replicas, topology);
            if (topology->numerator >= 0)
                read_tensors(tensors, topology->degrees, first, finite + topology->numerator,
                             check + topology->numerator);
        }
    }
}
