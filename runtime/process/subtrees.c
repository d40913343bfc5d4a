/* Brings the currents that a loop absorbs into its lanes. SPDX-License-Identifier: MIT */
#include "process/open_loop.h"

NUMBER_INLINE void spread_sector(const Subtree *subtree, const cplx *currents, int first, int second, int size,
                                 vcplx values[SUBTREE_SIZE]) {
    static const cplx none[FIELD_SIZE];
    const cplx *fields[2], *seagulls[2];
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++) {
        const int state = i ? second : first;
        const bool is_field = state < subtree->field_states;
        fields[i] = is_field ? currents + subtree->field + state * size : none;
        seagulls[i] =
            !is_field && state < subtree->states ? currents + subtree->seagulls + state - subtree->field_states : none;
    }
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) values[k] = two_states(fields[0][k], fields[1][k]);
    if (size == FIELD_SIZE) values[SEAGULL] = two_states(*seagulls[0], *seagulls[1]);
}

/* The commonest case. */
NUMBER_INLINE void spread_one_field(const Loop *loop, int offset, int size, vcplx values[SUBTREE_SIZE]) {
    const cplx *early = loop->sectors[0]->currents + offset, *late = loop->sectors[1]->currents + offset;
    const vmask is_late = loop->later_columns;
#pragma GCC unroll 10
    for (int k = 0; k < size; k++)
        values[k] = CUTLER_BATCH ? vc_spread(early[k]) : vc_select(is_late, vc_spread(late[k]), vc_spread(early[k]));
    values[SEAGULL] = vc_zero();
}

NUMBER_INLINE void spread_with_size(const Loop *loop, const Subtree *subtree, int first, int second, int size,
                                    vcplx values[SUBTREE_SIZE]) {
    if (first == second && first < subtree->field_states) {
        spread_one_field(loop, subtree->field + first * size, size, values);
        return;
    }
    spread_sector(subtree, loop->sectors[0]->currents, first, second, size, values);
    if (!takes_two_sectors(loop)) return;
    vcplx others[SUBTREE_SIZE];
    spread_sector(subtree, loop->sectors[1]->currents, first, second, size, others);
#pragma GCC unroll 11
    for (int k = 0; k < size + (size == FIELD_SIZE); k++)
        values[k] = vc_select(loop->later_columns, others[k], values[k]);
}

void spread_subtree(const Loop *loop, int subtree, int first, int second, vcplx values[SUBTREE_SIZE]) {
    const Subtree *row = loop->subtrees[subtree].subtree;
    if (row->field_size == 4)
        spread_with_size(loop, row, first, second, 4, values);
    else if (row->field_size == CHIRAL_SIZE)
        spread_with_size(loop, row, first, second, CHIRAL_SIZE, values);
    else
        spread_with_size(loop, row, first, second, FIELD_SIZE, values);
}

NUMBER_INLINE void weigh_field(const cplx *field, int states, const vcplx *weights, ptrdiff_t stride, int size,
                               vcplx *sum) {
    vcplx totals[FIELD_SIZE];
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) totals[k] = vc_zero();
    for (ptrdiff_t state = 0; state < states; state++) {
        const vcplx weight = weights[state * stride];
#pragma GCC unroll 10
        for (int k = 0; k < size; k++) totals[k] = vc_fma(weight, vc_spread(field[state * size + k]), totals[k]);
    }
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) sum[k] = totals[k];
}

int weigh_first_subtree(const Loop *loop, const Sector *sector, int vector, vcplx sum[SUBTREE_SIZE]) {
    const Subtree *subtree = loop->subtrees[0].subtree;
    const cplx *field = sector->currents + subtree->field;
    const vcplx *weights = sector->open_loop_weights + vector;
    const ptrdiff_t stride = whole_vectors(loop->subtrees[0].stride);
    if (subtree->field_size == 4)
        weigh_field(field, subtree->field_states, weights, stride, 4, sum);
    else if (subtree->field_size == CHIRAL_SIZE)
        weigh_field(field, subtree->field_states, weights, stride, CHIRAL_SIZE, sum);
    else
        weigh_field(field, subtree->field_states, weights, stride, FIELD_SIZE, sum);
    if (subtree->field_size < FIELD_SIZE) return subtree->field_size;
    weigh_field(sector->currents + subtree->seagulls, subtree->states - subtree->field_states,
                weights + subtree->field_states * stride, stride, 1, &sum[SEAGULL]);
    return SUBTREE_SIZE;
}
