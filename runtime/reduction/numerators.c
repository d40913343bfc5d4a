/* From numerators to the coefficients of scalar integrals, and their sum. SPDX-License-Identifier: MIT */
#define TRANSPOSED 0
#include "reduction/steps.h"

/* With fewer than four, their distances would too often be small by chance. A batch pays for each, so it takes two and
 * a wide margin, and leaves the points that fail to the call for one. */
enum { ROUNDING_COUNT = INNER_LANES > 4 ? INNER_LANES : 4, REPLICA_COUNT = CUTLER_BATCH ? 2 : ROUNDING_COUNT };
static const double DISTANCE_MARGIN = CUTLER_BATCH ? 30 : 1;

/* Without widths every link is real. Then eight lanes hold four replicas of the real parts and four of the imaginary
 * ones, which halves both the work and the memory. */
static inline bool packs_parts(const Reduction *reduction) {
    return INNER_LANES == 8 && !reduction->has_real_numerators && !has_width(reduction);
}

static inline vreal halves_swapped(vreal a) {
#if INNER_LANES == 8
    return v_exchange(a, 4);
#else
    return a;
#endif
}

static inline vreal lower_half_twice(vreal a) { return v_by_halves(a, halves_swapped(a)); }

NUMBER_INLINE void add_coefficient(vreal *sum, const vreal *part, int lane, vreal rounding, bool is_packed) {
    const vreal own = v_spread(load_real_lane(part, lane));
    *sum = v_fma(is_packed ? v_by_halves(own, v_spread(load_real_lane(part + 1, lane))) : own, rounding, *sum);
}

/* Adds the coefficients from `first` to before `end`. `parts` steps over a numerator's real or imaginary vectors. */
NUMBER_INLINE void add_coefficients(vreal *restrict sum, const vreal *restrict parts, unsigned first, unsigned end,
                                    const vreal *restrict rounding, bool is_packed) {
    for (unsigned i = first; i < end;) {
        const vreal *part = parts + (size_t)(i / INNER_LANES) * 2;
        if (IS_UNROLLED && i % INNER_LANES == 0 && i + INNER_LANES <= end) {
            FOR_ANY_ORDER (lane, INNER_LANES)
                add_coefficient(sum + lane, part, lane, rounding[(i + (unsigned)lane) % ROUNDING_COUNT], is_packed);
            i += INNER_LANES, sum += INNER_LANES;
        } else {
            add_coefficient(sum++, part, (int)(i % INNER_LANES), rounding[i % ROUNDING_COUNT], is_packed);
            i++;
        }
    }
}

NUMBER_INLINE void add_numerator(const Replicas *replicas, const Topology *topology, const vreal *rounding,
                                 bool is_packed) {
    const Reduction *reduction = replicas->reduction;
    const Dividend sum = level_of(replicas, topology, 0);
    const Degrees own = topology->degrees;
    const vreal *parts = (const vreal *)(reduction->numerators + topology->numerator / INNER_LANES);
    const int blocks_at_once = own.rank == sum.degrees.rank ? own.time_rank + 1 : 1;
    for (int part = 0; part <= (!reduction->has_real_numerators && !is_packed); part++)
        for (int time = 0; time <= own.time_rank; time += blocks_at_once)
            add_coefficients(sum.at + part * sum.imaginary + block_start(sum.degrees.rank, time), parts + part,
                             (unsigned)block_start(own.rank, time),
                             (unsigned)block_start(own.rank, time + blocks_at_once), rounding, is_packed);
}

static inline vcplx constant_at(const Replicas *replicas, int place, bool is_packed) {
    const vreal *constant = replicas->real_parts + place;
    if (is_packed) return vc_make(lower_half_twice(*constant), lower_half_twice(halves_swapped(*constant)));
    return vc_make(*constant, replicas->imaginary ? constant[replicas->imaginary] : v_zero());
}

/* Fills replica_coefficients, and returns the rational parts. */
static vcplx reduce_replicas(const Reduction *reduction, int first) {
    const CutTable *table = reduction->table;
    const bool is_packed = packs_parts(reduction);
    Replicas replicas;
    replicas_begin(&replicas, reduction, first,
                   !is_packed && (!reduction->has_real_numerators || has_width(reduction)));
    vreal rounding[JITTER_COUNT];
    fill_jitter(rounding, JITTER_COUNT, first, reduction->numerator_rounding);
    for (int i = 0; is_packed && i < JITTER_COUNT; i++)
        replicas.jitter[i] = lower_half_twice(replicas.jitter[i]), rounding[i] = lower_half_twice(rounding[i]);
    for (int i = 0; i < table->integral_count; i++) reduction->replica_coefficients[i] = vc_zero();
    for (int i = 0; i < table->topology_count; i++) {
        const Topology *topology = &table->topologies[i];
        const vreal *own_rounding = rounding + i % (JITTER_COUNT - ROUNDING_COUNT + 1);
        if (topology->numerator >= 0 && is_packed) add_numerator(&replicas, topology, own_rounding, true);
        if (topology->numerator >= 0 && !is_packed) add_numerator(&replicas, topology, own_rounding, false);
        reduce_topology(&replicas, topology);
        if (topology->integral < 0) continue;
        vcplx *coefficient = &reduction->replica_coefficients[topology->integral];
        *coefficient = vc_add(*coefficient, constant_at(&replicas, topology->place[0], is_packed));
    }
    return constant_at(&replicas, RATIONAL_PLACE, is_packed);
}

static Coefficient first_replica(const vcplx *replicas) {
    const cplx value = load_lane(replicas, 0);
    return (Coefficient){value, r_scale(c_size(value), PRECISION_EPSILON)};
}

/* The largest distance of a replica's finite part from the result's. */
static real largest_distance(const Reduction *reduction, vcplx rational) {
    vcplx distance = vc_sub(rational, vc_spread(reduction->rational.value));
    for (int i = 0; i < reduction->table->integral_count; i++) {
        const cplx coefficient = reduction->coefficients[i].value;
        if (m_all(c_is_zero(coefficient))) continue;
        distance = vc_fma(vc_sub(reduction->replica_coefficients[i], vc_spread(coefficient)),
                          vc_spread(reduction->integrals[i].finite), distance);
    }
    const vreal sizes = vc_size(distance);
    real largest = r_zero();
    for (int lane = 0; lane < INNER_LANES; lane++) largest = r_max(largest, load_real_lane(&sizes, lane));
    return largest;
}

vcplx reduce_to_coefficients(Reduction *reduction) {
    const vcplx rational = reduce_replicas(reduction, 0);
    reduction->rational = first_replica(&rational);
    for (int i = 0; i < reduction->table->integral_count; i++)
        reduction->coefficients[i] = first_replica(&reduction->replica_coefficients[i]);
    return rational;
}

/* With a point in each lane, the first pass holds no replica but the result itself. */
static real distance_among_first(const Reduction *reduction, vcplx rational) {
    return INNER_LANES > 1 ? largest_distance(reduction, rational) : r_zero();
}

real reduce_numerators(Reduction *reduction, Series *loop) {
    const vcplx rational = reduce_to_coefficients(reduction);
    const real of_integrals = r_add(reduction_integrate(reduction, loop), reduction->rational.noise);
    real distance = distance_among_first(reduction, rational);
    for (int first = INNER_LANES; first < REPLICA_COUNT; first += INNER_LANES)
        distance = r_max(distance, largest_distance(reduction, reduce_replicas(reduction, first)));
    return r_add(r_scale(distance, DISTANCE_MARGIN), of_integrals);
}
