/* The memory and the kinematics of one point. SPDX-License-Identifier: MIT */
#include "process/process.h"

static void take_for_induced(Work *work, Scratch *scratch) {
    const ProcessTable *table = work->table;
    const Current *born = &table->currents[table->born];
    for (int i = 0; i < 2; i++) {
        work->induced.tensors[i] = scratch_take(scratch, table->numerator_size, sizeof(cplx));
        work->lines[i] = scratch_take(scratch, table->max_sweep * (CUTLER_BATCH ? COLUMNS : 1), sizeof(vcplx));
    }
    work->induced.amplitudes[1] = scratch_take(scratch, born->colours * born->helicities, sizeof(cplx));
    work->sectors[0].currents = work->trees.currents;
}

static void take_for_interference(Work *work, Scratch *scratch) {
    const ProcessTable *table = work->table;
    const Current *born = &table->currents[table->born];
    work->numerators = scratch_take(scratch, all_numerators_size(table) / INNER_LANES, sizeof(vcplx));
    for (int i = 0; i <= table->pairs_sectors; i++) {
        Sector *sector = &work->sectors[i];
        sector->currents = i ? scratch_take(scratch, table->current_storage, sizeof(cplx)) : work->trees.currents;
        sector->weights = scratch_take(scratch, table->loop_rows * work->helicity_vectors, sizeof(vcplx));
        sector->open_loop_weights = scratch_take(scratch, table->max_weights / INNER_LANES, sizeof(vcplx));
    }
    work->mixed_weight = scratch_take(scratch, work->helicity_vectors, sizeof(vcplx));
    work->helicity_map = scratch_take(scratch, born->helicities, sizeof *work->helicity_map);
    const int lanes_in_use = CUTLER_BATCH ? 1 : LANES > COLUMNS ? LANES : COLUMNS;
    for (int i = 0; i < 2; i++)
        work->lines[i] = scratch_take(scratch, table->max_sweep * COLUMNS / lanes_in_use, sizeof(vcplx));
    for (int i = 0; i < 2; i++) work->traced[i] = scratch_take(scratch, table->max_monomials, sizeof(vreal));
    work->trace_sums = scratch_take(scratch, table->max_monomials / INNER_LANES, sizeof(vreal));
    const int tail_size =
        monomial_count((Degrees){MAX_TAIL_RANK, MAX_TAIL_RANK}) * MAX_LINE_SIZE * (CUTLER_BATCH ? COLUMNS : 1);
    for (int i = 0; i < 2; i++) work->tails[i] = scratch_take(scratch, tail_size, sizeof(vcplx));
}

static Work *take_scratch(const ProcessKernel *kernel, Scratch *scratch) {
    Work unplaced;
    const ProcessTable *table = kernel->table;
    const Current *born = &table->currents[table->born];
    /* First, so that every precision finds it in the same place. */
    const int kept_count = CUTLER_BATCH ? 0 : 1 + born->colours * born->colours + 2 * all_numerators_size(table);
    double *kept = scratch_take(scratch, kept_count, sizeof(double));
    Work *placed = scratch_take(scratch, 1, sizeof(Work)), *work = placed ? placed : &unplaced;
    work->kept = kept;
    work->kernel = kernel;
    work->table = table;
    work->helicity_vectors = whole_vectors(born->helicities);
    trees_take_scratch(&work->trees, table, table->current_storage, scratch);
    work->numerators = NULL;
    work->conjugate_born = scratch_take(scratch, 2 * born->colours * work->helicity_vectors, sizeof(vcplx));
    work->born_square = scratch_take(scratch, born->colours * born->colours, sizeof(real));
    if (!table->cuts) return placed;
    work->offsets = scratch_take(scratch, 1 << table->leg_count, sizeof *work->offsets);
    work->matrices = scratch_take(scratch, table->max_states * MAX_MATRIX_SIZE, sizeof(vcplx));
    for (int i = 0; i < 2; i++) work->by_state[i] = scratch_take(scratch, table->max_weights, sizeof(cplx));
    (table->is_loop_induced ? take_for_induced : take_for_interference)(work, scratch);
    reduction_take_scratch(&work->reduction, table->cuts, scratch);
    return placed;
}

size_t work_scratch_size(const void *kernel) {
    Scratch scratch = {0};
    take_scratch(kernel, &scratch);
    return scratch.used;
}

Work *work_place(const ProcessKernel *kernel, const Request *request) {
    Work *work = take_scratch(kernel, &(Scratch){request->scratch, 0});
    work->request = request;
    return work;
}

void work_ready_reduction(Work *work) {
    const ProcessKernel *kernel = work->kernel;
    Reduction *reduction = &work->reduction;
    reduction->momenta = work->trees.momenta;
    for (uint32_t rest = kernel->table->masses | 1U; rest; rest &= rest - 1)
        reduction->masses2[__builtin_ctz(rest)] = work->trees.masses2[__builtin_ctz(rest)];
    /* A loop-induced amplitude does not depend on the scale, and the calls for Borns have none. */
    reduction->mu2 =
        kernel->table->is_loop_induced ? r_from(1) : r_square(r_scale(work->trees.event.unit, work->request->mu));
    work->wide_masses = 0;
    for (uint32_t rest = kernel->table->has_real_numerators ? kernel->table->numerator_masses : 0; rest;
         rest &= rest - 1)
        if (work->request->model->width[__builtin_ctz(rest)] != 0) work->wide_masses |= rest & -rest;
    reduction->has_real_numerators = kernel->table->has_real_numerators && !work->wide_masses;
    reduction->numerators = work->numerators;
    reduction->massive = kernel->massive;
    for (int legs = 0; kernel->table->cuts && legs < 1 << kernel->table->leg_count; legs++)
        FOR_EACH_COMPONENT (mu) work->offsets[legs][mu] = v_spread(work->trees.momenta[legs].p.at[mu]);
}

Work *work_begin(const ProcessKernel *kernel, const Request *request, const Point *points, int count) {
    Work *work = work_place(kernel, request);
    trees_begin(&work->trees, request, points, count);
    work_ready_reduction(work);
    return work;
}
