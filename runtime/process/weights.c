/* The weights that sum a loop against the conjugate Born. SPDX-License-Identifier: MIT */
#include "process/open_loop.h"

#include <string.h>

enum { MIXED_AT_ONCE = 4 };

/* For each helicity of all legs: where it lies among the open loop's weights, and among a colour's. */
static int map_helicities(const Loop *loop) {
    int32_t(*map)[2] = loop->work->helicity_map;
    map[0][0] = map[0][1] = 0;
    int count = 1;
    for (int i = loop->open_loop->subtree_count - 1; i >= 0; i--) {
        const Subtree *subtree = loop->subtrees[i].subtree;
        const int32_t *spread = loop->work->table->lists + subtree->spread;
        const int stride = stride_in_weights(loop, i);
        for (int h = 1; h < subtree->helicities; h++)
            for (int j = 0; j < count; j++) {
                map[h * count + j][0] = map[j][0] + h * stride;
                map[h * count + j][1] = map[j][1] + spread[h];
            }
        count *= subtree->helicities;
    }
    return count;
}

NUMBER_INLINE void mix_vectors(const Work *work, const vcplx *rows, const int32_t *mix, int first, int count) {
    vcplx sum[MIXED_AT_ONCE];
#pragma GCC unroll 4
    for (int v = 0; v < count; v++) sum[v] = vc_zero();
    for (int t = 0; t < mix[0]; t++) {
        const vcplx *row = rows + mix[1 + 2 * t] * work->helicity_vectors + first;
        const vreal ratio = v_spread(work->trees.ratios[mix[2 + 2 * t]]);
#pragma GCC unroll 4
        for (int v = 0; v < count; v++) sum[v] = vc_fma_real(row[v], ratio, sum[v]);
    }
#pragma GCC unroll 4
    for (int v = 0; v < count; v++) work->mixed_weight[first + v] = sum[v];
}

static void mix_rows(const Work *work, const vcplx *rows, const int32_t *mix) {
    int v = 0;
    for (; v + MIXED_AT_ONCE <= work->helicity_vectors; v += MIXED_AT_ONCE)
        mix_vectors(work, rows, mix, v, MIXED_AT_ONCE);
    for (; v < work->helicity_vectors; v++) mix_vectors(work, rows, mix, v, 1);
}

static void gather_for_sector(const Loop *loop, const Sector *sector, int helicities) {
    const Work *work = loop->work;
    const int count = loop->open_loop->subtree_count;
    vcplx *const weights = sector->open_loop_weights;
    const vcplx *const mixed = work->mixed_weight;
    int32_t(*const map)[2] = work->helicity_map;
    const int vectors = loop->subtrees[0].subtree->states * whole_vectors(loop->subtrees[0].stride);
    if (loop->subtrees[0].stride % INNER_LANES ||
        loop->subtrees[loop->open_loop->lane_subtree].subtree->states % STATES_PER_VECTOR)
        memset(weights, 0, (size_t)vectors * sizeof(vcplx));
    const int32_t *mixes = work->table->lists + loop->open_loop->colours;
    int first_state[MAX_LINES] = {0};
    for (int changed = 0, first = 0; changed >= 0;) {
        mix_rows(work, sector->weights, work->table->lists + *mixes++);
        for (int h = 0; h < helicities; h++) {
            const unsigned to = (unsigned)(first + map[h][0]), from = (unsigned)map[h][1];
            store_lane(&weights[to / INNER_LANES], (int)(to % INNER_LANES),
                       load_lane(&mixed[from / INNER_LANES], (int)(from % INNER_LANES)));
        }
        for (changed = count - 1; changed >= 0; changed--) {
            const Subtree *subtree = loop->subtrees[changed].subtree;
            const int step = first_state[changed] + subtree->helicities < subtree->states ? subtree->helicities
                                                                                          : -first_state[changed];
            first_state[changed] += step;
            first += step * stride_in_weights(loop, changed);
            if (step > 0) break;
        }
    }
    for (int v = 0; loop->needs_mirror && v < vectors; v++) weights[v] = vc_half(weights[v]);
}

void gather_weights(const Loop *loop) {
    const int helicities = map_helicities(loop);
    for (int i = 0; i <= takes_two_sectors(loop); i++) gather_for_sector(loop, loop->sectors[i], helicities);
}
