/* The residue on a cut as a product of trees, summed over the states of its lines. SPDX-License-Identifier: MIT */
#include "ordered/gluons.h"

typedef struct {
    int count;
    CutLine *lines;
    Corner *corners;
    const Vector *offset[MAX_CORNERS];
    const cplx *first_inverse[MAX_CORNERS];
} Ring;

static void ring_begin(Ring *ring, Gluons *gluons, const Reduction *reduction) {
    const Topology *cut = reduction->cut;
    const int n = gluons->kernel->leg_count;
    int first = reduction->table->momentum_of[cut->corner[0]] / n;
    unsigned before = 0;
    ring->count = cut->line_count;
    ring->lines = gluons->lines;
    ring->corners = gluons->corners;
    for (int c = 0; c < ring->count; c++) {
        Corner *corner = &ring->corners[c];
        corner->room = &gluons->recursion;
        corner->in = &ring->lines[c];
        corner->out = &ring->lines[c + 1 < ring->count ? c + 1 : 0];
        corner->legs = gluons->legs + first;
        corner->size = __builtin_popcount(cut->corner[c]);
        ring->offset[c] = &momentum_of(reduction, before)->p;
        ring->first_inverse[c] = inverse_denominator(reduction, before | 1U << first, 0);
        before |= cut->corner[c];
        first = (first + corner->size) % n;
    }
}

static void ring_move_to(Ring *ring, const Reduction *reduction, int point) {
    const cplx *l = reduction->samples[point].l;
    for (int c = 0; c < ring->count; c++) {
        ring->corners[c].inverse = ring->first_inverse[c] + point;
        for (int mu = 0; mu < 4; mu++)
            ring->lines[c].l[mu] = c_make(r_add(l[mu].re, ring->offset[c]->at[mu]), l[mu].im);
    }
}

static void set_spinors(CutLine *line) {
    const cplx *l = line->l;
    line->undotted[0] = c_add(l[0], l[3]);
    line->undotted[1] = c_add(l[1], c_times_i(l[2]));
    line->inverse_plus = c_inv(line->undotted[0]);
    line->dotted = c_mul(c_sub(l[1], c_times_i(l[2])), line->inverse_plus);
}

static cplx trace_of_product(const Ring *ring) {
    const Corner *corners = ring->corners, *last = &corners[ring->count - 1];
    cplx trace = c_zero();
    for (int state = 0; state < 2; state++) {
        cplx a = corners[0].transfer[0][state], b = corners[0].transfer[1][state];
        for (const Corner *corner = corners + 1; corner < last; corner++) {
            const cplx next = c_fma(corner->transfer[0][1], b, c_mul(corner->transfer[0][0], a));
            b = c_fma(corner->transfer[1][1], b, c_mul(corner->transfer[1][0], a));
            a = next;
        }
        trace = c_fma(last->transfer[state][0], a, c_fma(last->transfer[state][1], b, trace));
    }
    return trace;
}

void gluons_cut(Gluons *gluons, int topology, CutTrees *first_branch, CutTrees *second_branch) {
    Reduction *reduction = &gluons->cut;
    const bool by_user = gluons->kernel->user_trees != NULL;
    if (!by_user && !first_branch && !second_branch && !cut_has_subtraction(reduction, topology)) return;
    cut_sample(reduction, topology);
    Ring ring;
    ring_begin(&ring, gluons, reduction);
    for (int point = 0; point < reduction->block_count; point++) {
        CutTrees *trees = 2 * point < reduction->block_count ? first_branch : second_branch;
        if (!trees && !by_user) continue;
        ring_move_to(&ring, reduction, point);
        for (int c = 0; c < ring.count; c++) set_spinors(&ring.lines[c]);
        if (trees) trees(ring.corners);
        for (int c = 0; by_user && c < ring.count; c++) user_corner(gluons, &ring.corners[c], point == 0);
        reduction->values[point] = trace_of_product(&ring);
    }
    cut_fit(reduction);
}

void gluons_scalar_loop(Gluons *gluons) {
    Reduction *reduction = &gluons->rational;
    for (int topology = 0; topology < reduction->table->topology_count; topology++) {
        cut_sample(reduction, topology);
        Ring ring;
        ring_begin(&ring, gluons, reduction);
        for (int point = 0; point < reduction->block_count; point++) {
            ring_move_to(&ring, reduction, point);
            cplx *product = &reduction->values[point];
            for (int c = 0; c < ring.count; c++) {
                Corner *corner = &ring.corners[c];
                gluons->kernel->scalar_corners[corner->size - 1](corner);
                *product = c ? c_mul(*product, corner->transfer[0][0]) : corner->transfer[0][0];
            }
        }
        cut_fit(reduction);
    }
}
