/* Sums the loops against the Born, a sector at a time. SPDX-License-Identifier: MIT */
#include "process/process.h"

#include <string.h>

enum { MAX_SECTORS = 1 << MAX_LINES };

/* Each row of the loop's colour matrix, times the conjugate Born. An ordered amplitude has no Born to multiply by. */
static void set_weights(const Work *work, vcplx *weights) {
    const ProcessTable *table = work->table;
    const int colours = table->currents[table->born].colours, vectors = work->helicity_vectors;
    const int32_t *ratio = table->lists + table->loop_matrix;
    if (table->is_ordered) work->conjugate_born[0] = vc_from(1, 0);
    for (int row = 0; row < table->loop_rows; row++, ratio += colours)
        for (int v = 0; v < vectors; v++) {
            vcplx sum = vc_zero();
            for (int b = 0; b < colours; b++)
                sum = vc_fma_real(work->conjugate_born[b * vectors + v], v_spread(work->trees.ratios[ratio[b]]), sum);
            weights[row * vectors + v] = sum;
        }
}

static void prepare_sector(Work *work, Sector *sector, unsigned states) {
    const ProcessTable *table = work->table;
    work->trees.currents = sector->currents;
    memset(work->trees.currents + table->born_storage, 0,
           (size_t)(table->current_storage - table->born_storage) * sizeof(cplx));
    sector->right_handed = states & table->chiral_quarks;
    work->trees.ward_leg = -1;
    born_of_sector(work, states, -1);
    if (!work->is_in_mirror) born_square_add(work);
    set_weights(work, sector->weights);
    work->trees.ward_leg = work->request->ward_leg - 1;
    if (work->trees.ward_leg >= 0) born_of_sector(work, states, -1);
    work->kernel->loop_currents(&work->trees);
}

/* Picks a sector with its share of the Born, so that its ratio of loop to Born is an unbiased estimate of the sum's. */
static int sample_sector(Work *work, real *exact_born) {
    const ProcessTable *table = work->table;
    double cumulated[MAX_SECTORS];
    int count = 0;
    work->trees.ward_leg = -1;
    born_square_clear(work);
    do {
        born_of_sector(work, table->sectors[count], -1);
        born_square_add(work);
        cumulated[count] = event_double(born_square_with(work, table->of_loop.born), 0);
    } while (++count < table->summed_sector_count);
    *exact_born = born_square_with(work, table->exact.born);
    int chosen = 0;
    while (chosen + 1 < count && cumulated[chosen] <= work->request->random * cumulated[count - 1]) chosen++;
    return chosen;
}

static void sum_sectors(Work *work, const uint16_t *sectors, int count) {
    for (int i = 0; i < count;) {
        for (int k = 0; k <= work->table->pairs_sectors; k++, i++) prepare_sector(work, &work->sectors[k], sectors[i]);
        work->kernel->loops(work);
    }
}

real sum_numerators(Work *work) {
    const ProcessTable *table = work->table;
    memset(work->numerators, 0, (size_t)all_numerators_size(table) * sizeof(cplx));
    for (int i = 0; i < 2; i++) memset(work->traced[i], 0, (size_t)table->max_monomials * sizeof(vreal));
    real exact_born = r_zero();
    const int first = table->is_sampled ? sample_sector(work, &exact_born) : 0;
    const int count = table->is_sampled ? 1 : table->summed_sector_count;
    born_square_clear(work);
    for (int image = 0; image <= (work->wide_masses != 0); image++) {
        work->is_in_mirror = image;
        sum_sectors(work, table->sectors + (image * table->summed_sector_count + first), count);
    }
    return table->is_sampled ? exact_born : born_square_with(work, table->exact.born);
}
