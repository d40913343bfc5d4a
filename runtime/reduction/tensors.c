/* SPDX-License-Identifier: MIT
 *
 * Replica 0 starts from the finite parts of the scalar integrals, and replica 1 from those plus their poles. Without
 * widths every link is real, so two more lanes can hold the imaginary parts of both. */
#define TRANSPOSED 1
#include "reduction/tensors.h"

#include "reduction/steps.h"

enum { REPLICA_COUNT = 2, CHECKING_LANE = INNER_LANES > 1 };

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
    const real rounding = r_fma(size, r_from(PRECISION_EPSILON / 2), r_half(reduction->integral_errors[index]));
    const cplx error = c_make(r_neg_if(m_from(turn & 4U), rounding), r_neg_if(m_from(turn & 8U), rounding));
    return c_add(c_fma_real(poles, r_from(1 / CHECK_GAIN), integral->finite), error);
}

/* How many lanes beyond a real part its imaginary part lies. */
static inline int imaginary_lanes(ptrdiff_t imaginary) { return imaginary || INNER_LANES < 4 ? 0 : REPLICA_COUNT; }

static void set_tensor(vreal *tensor, ptrdiff_t imaginary, int lane, cplx value) {
    store_real_lane(tensor, lane, value.re);
    store_real_lane(tensor + imaginary, lane + imaginary_lanes(imaginary), value.im);
}

NUMBER_INLINE cplx tensor_in(const vreal *tensor, ptrdiff_t imaginary, int lane) {
    return c_make(load_real_lane(tensor, lane), load_real_lane(tensor + imaginary, lane + imaginary_lanes(imaginary)));
}

static void begin_pass(Replicas *replicas, const Reduction *reduction, int first) {
    replicas_begin(replicas, reduction, first, INNER_LANES < 2 * REPLICA_COUNT || has_width(reduction));
    for (int lane = 0; lane <= CHECKING_LANE; lane++) {
        set_tensor(replicas->real_parts + RATIONAL_PLACE, replicas->imaginary, lane, c_from(1, 0));
        for (vreal *jitter = replicas->jitter; jitter < replicas->jitter + JITTER_COUNT; jitter++)
            store_real_lane(jitter, lane + imaginary_lanes(replicas->imaginary), load_real_lane(jitter, lane));
    }
}

static void set_scalar(const Reduction *reduction, Dividend tensors, int integral, int first) {
    if (!first) set_tensor(tensors.at, tensors.imaginary, 0, reduction->integrals[integral].finite);
    if (first || CHECKING_LANE)
        set_tensor(tensors.at, tensors.imaginary, CHECKING_LANE, checking_start(reduction, integral));
}

static void read_tensors(Dividend tensors, Degrees degrees, int first, cplx *restrict finite, cplx *restrict check) {
    int index = 0;
    for (int time = 0; time <= degrees.time_rank; time++) {
        const vreal *tensor = tensors.at + block_start(tensors.degrees.rank, time);
        for (const int end = index + block_size(degrees.rank - time); index < end; index++, tensor++) {
            if (!first) finite[index] = tensor_in(tensor, tensors.imaginary, 0);
            if (first || CHECKING_LANE)
                check[index] =
                    c_scale(c_sub(tensor_in(tensor, tensors.imaginary, CHECKING_LANE), finite[index]), CHECK_GAIN);
        }
    }
    for (const int end = aligned_size(index); index < end; index++) finite[index] = check[index] = c_zero();
}

void reduction_tensors(Reduction *reduction, cplx *finite, cplx *check) {
    const CutTable *table = reduction->table;
    reduction_evaluate_integrals(reduction);
    for (int first = 0; first < REPLICA_COUNT; first += INNER_LANES) {
        Replicas replicas;
        begin_pass(&replicas, reduction, first);
        for (int i = table->topology_count - 1; i >= 0; i--) {
            const Topology *topology = &table->topologies[i];
            const Dividend tensors = level_of(&replicas, topology, 0);
            if (topology->integral >= 0) set_scalar(reduction, tensors, topology->integral, first);
            reduce_topology(&replicas, topology);
            if (topology->numerator >= 0)
                read_tensors(tensors, topology->degrees, first, finite + topology->numerator,
                             check + topology->numerator);
        }
    }
}
