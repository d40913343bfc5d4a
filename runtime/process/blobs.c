/* Brings the currents that a loop absorbs into its lanes. SPDX-License-Identifier: MIT */
#include "process/chain.h"

NUMBER_INLINE void spread_sector(const Blob *blob, const cplx *currents, int first, int second, int size,
                                 vcplx values[BLOB_SIZE]) {
    static const cplx none[FIELD_SIZE];
    const cplx *fields[2], *seagulls[2];
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++) {
        const int state = i ? second : first;
        const bool is_field = state < blob->field_states;
        fields[i] = is_field ? currents + blob->field + state * size : none;
        seagulls[i] = !is_field && state < blob->states ? currents + blob->seagulls + state - blob->field_states : none;
    }
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) values[k] = two_states(fields[0][k], fields[1][k]);
    if (size == FIELD_SIZE) values[SEAGULL] = two_states(*seagulls[0], *seagulls[1]);
}

/* The commonest case. */
NUMBER_INLINE void spread_one_field(const Loop *loop, int offset, int size, vcplx values[BLOB_SIZE]) {
    const cplx *early = loop->sectors[0]->currents + offset, *late = loop->sectors[1]->currents + offset;
    const vmask is_late = loop->later_columns;
#pragma GCC unroll 10
    for (int k = 0; k < size; k++) values[k] = vc_select(is_late, vc_spread(late[k]), vc_spread(early[k]));
    values[SEAGULL] = vc_zero();
}

NUMBER_INLINE void spread_with_size(const Loop *loop, const Blob *blob, int first, int second, int size,
                                    vcplx values[BLOB_SIZE]) {
    if (first == second && first < blob->field_states) {
        spread_one_field(loop, blob->field + first * size, size, values);
        return;
    }
    spread_sector(blob, loop->sectors[0]->currents, first, second, size, values);
    if (!loop->chain->is_paired) return;
    vcplx others[BLOB_SIZE];
    spread_sector(blob, loop->sectors[1]->currents, first, second, size, others);
#pragma GCC unroll 11
    for (int k = 0; k < size + (size == FIELD_SIZE); k++)
        values[k] = vc_select(loop->later_columns, others[k], values[k]);
}

void spread_blob(const Loop *loop, int blob, int first, int second, vcplx values[BLOB_SIZE]) {
    const Blob *row = loop->blobs[blob].blob;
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

int weigh_first_blob(const Loop *loop, const Sector *sector, int vector, vcplx sum[BLOB_SIZE]) {
    const Blob *blob = loop->blobs[0].blob;
    const cplx *field = sector->currents + blob->field;
    const vcplx *weights = sector->chain_weights + vector;
    const ptrdiff_t stride = whole_vectors(loop->blobs[0].stride);
    if (blob->field_size == 4)
        weigh_field(field, blob->field_states, weights, stride, 4, sum);
    else if (blob->field_size == CHIRAL_SIZE)
        weigh_field(field, blob->field_states, weights, stride, CHIRAL_SIZE, sum);
    else
        weigh_field(field, blob->field_states, weights, stride, FIELD_SIZE, sum);
    if (blob->field_size < FIELD_SIZE) return blob->field_size;
    weigh_field(sector->currents + blob->seagulls, blob->states - blob->field_states,
                weights + blob->field_states * stride, stride, 1, &sum[SEAGULL]);
    return BLOB_SIZE;
}
