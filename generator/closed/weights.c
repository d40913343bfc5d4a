#include "closed/weights.h"

#include <stdlib.h>

enum { MAX_INTERFERENCES = 300, MAX_SURVEYED_SITES = 12 };

/* One weight for each interference of a diagram with one of the Born. */
static void list_interferences(Form *form) {
    const Products *products = &form->products;
    for (int left = 0; left < products->products.keys.count; left++)
        for (int right = 0; right <= left && right < products->born_count; right++) {
            const bool is_real = left == right || (product_is_real(products, left) && product_is_real(products, right));
            for (int part = 0; part <= !is_real; part++) {
                Weight weight = {0};
                PUSH(weight, (WeightTerm){{left, right, part}, {1, 1}, 0});
                PUSH(form->weights, weight);
            }
        }
}

/* Row i is what weight i multiplies, over all targets at the first sites. */
static Span span_of_weights(const real *values, int count, int length, real *rows) {
    Span span = span_new(length, count);
    for (int i = 0; i < count; i++) {
        real *row = rows + (ptrdiff_t)i * length;
        for (int k = 0; k < length; k++) row[k] = values[(ptrdiff_t)k * count + i];
        (void)span_add(&span, row);
    }
    return span;
}

static bool add_weight(Weight *sum, const Weight *weight, real share) {
    for (int i = 0; i < weight->count; i++) {
        WeightTerm term = weight->items[i];
        if (!recognise_ratio(r_mul(share, r_ratio(term.share.numerator, term.share.denominator)), &term.share))
            return false;
        if (term.share.numerator != 0) PUSH(*sum, term);
    }
    return true;
}

static bool merge_weights(Form *form, const Span *span, const real *rows) {
    Weight *merged = allocate((size_t)span->rank + 1, sizeof *merged);
    real *shares = allocate((size_t)span->rank + 1, sizeof *shares);
    bool done = true;
    for (int i = 0; i < form->weights.count; i++) {
        done = done && span_holds(span, rows + (ptrdiff_t)i * span->length, shares);
        for (int j = 0; done && j < span->rank; j++) done = add_weight(&merged[j], &form->weights.items[i], shares[j]);
        free(form->weights.items[i].items);
    }
    free(shares);
    free(form->weights.items);
    form->weights.items = merged;
    form->weights.count = form->weights.capacity = span->rank;
    return done && span->rank;
}

static bool survey_and_merge(Prober *prober, Form *form) {
    const int count = form->weights.count, targets = target_count(&form->ansatz);
    if (count == 1 || count > MAX_INTERFERENCES) return count == 1;
    const size_t size = (size_t)count * (size_t)targets;
    real *values = allocate(MAX_SURVEYED_SITES * size, sizeof *values);
    real *rows = allocate(MAX_SURVEYED_SITES * size, sizeof *rows);
    bool done = false;
    for (int sites = 1, rank = -1; sites <= MAX_SURVEYED_SITES; sites++) {
        const Site site = site_at(&form->ansatz, (int[]){sites, 3 * sites + 1, 5 * sites, 7 * sites, 11 * sites});
        if (!take_apart(prober, form, &site, SPARE_DRAWS, values + (size_t)(sites - 1) * size)) break;
        Span span = span_of_weights(values, count, sites * targets, rows);
        const bool is_settled = span.rank == rank;
        rank = span.rank;
        if (is_settled) done = merge_weights(form, &span, rows);
        span_free(&span);
        if (is_settled) break;
    }
    free(values);
    free(rows);
    return done;
}

static void multiply_by_harmonics(Form *form) {
    for (int harmonic = 1, count = form->weights.count; harmonic < PAIR_HARMONICS; harmonic++)
        for (int i = 0; i < count; i++) {
            Weight weight = {0};
            for (int k = 0; k < form->weights.items[i].count; k++) {
                PUSH(weight, form->weights.items[i].items[k]);
                weight.items[k].harmonic = harmonic;
            }
            PUSH(form->weights, weight);
        }
}

bool find_weights(Prober *prober, Form *form) {
    list_interferences(form);
    if (!survey_and_merge(prober, form)) return false;
    if (!form->ansatz.has_pair) return true;
    multiply_by_harmonics(form);
    prober->turns_pair = true;
    return survey_and_merge(prober, form);
}
