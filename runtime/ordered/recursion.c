/* Berends and Giele's recursion through a corner, a vertex at a time. SPDX-License-Identifier: MIT
 *
 * Unrolled, a large corner keeps hundreds of numbers on the stack. */
#include "ordered/gluons.h"

void corner_recurse(Corner *corner, const LineSteps *steps) {
    Recursion *room = corner->room;
    const int size = steps->size, total = steps->state_count * size;
    for (int mu = 0; mu < 4; mu++) room->l[0][mu] = corner->in->l[mu];
    steps->open(room->lines[0], corner);
    for (int end = 1;; end++) {
        for (int k = 0; k < total; k++) room->sum[k] = c_zero();
        for (int start = 0; start < end; start++)
            for (int k = 0; k < total; k += size)
                steps->absorb(room->sum + k, room->lines[start] + k, corner->legs[start]->field[end - start - 1],
                              room->l[start]);
        if (end == corner->size) break;
        const Vector *absorbed = &corner->legs[0]->momenta[end - 1].p;
        for (int mu = 0; mu < 4; mu++)
            room->l[end][mu] = c_make(r_add(room->l[0][mu].re, absorbed->at[mu]), room->l[0][mu].im);
        for (int k = 0; k < total; k += size)
            steps->propagate(room->lines[end] + k, room->sum + k, corner->inverse + (ptrdiff_t)(end - 1) * MAX_SAMPLES,
                             room->l[end]);
    }
    steps->close(corner, room->sum);
}
