/* A numerator is homogeneous, so it is interpolated at s = 1, by Newton's scheme on a simplex of sites. */
#include "closed/fit.h"

#include <stdlib.h>

/* Index 0, of s, is -1. The others are the site's indices and later the powers of the monomial. */
typedef struct {
    int index[MAX_VARIABLES];
} GridNode;

typedef struct {
    const Ansatz *ansatz;
    unsigned variables;
    Interner nodes; /* in lexical order */
    real *values;
} Simplex;

static const int *index_of(const Simplex *simplex, int node) { return simplex->nodes.keys.items[node].bytes; }

static void list_nodes(Simplex *simplex, GridNode node, int variable, int degree) {
    if (variable == variable_count(simplex->ansatz)) {
        (void)intern(&simplex->nodes, &node, sizeof node);
        return;
    }
    const int highest = simplex->variables >> variable & 1U ? degree : 0;
    for (node.index[variable] = 0; node.index[variable] <= highest; node.index[variable]++)
        list_nodes(simplex, node, variable + 1, degree - node.index[variable]);
}

/* -1 if it lies outside. */
static int neighbour(const Simplex *simplex, int node, int variable, int step) {
    GridNode moved = *(const GridNode *)index_of(simplex, node);
    moved.index[variable] += step;
    return interned_number(&simplex->nodes, &moved, sizeof moved);
}

static double coordinate(const Ansatz *ansatz, int variable, int index) {
    return site_at(ansatz, (int[]){index, index, index, index, index}).at[variable];
}

static void divide_differences(Simplex *simplex, int variable, int degree) {
    for (int level = 1; level <= degree; level++)
        for (int node = simplex->nodes.keys.count - 1; node >= 0; node--) {
            const int own = index_of(simplex, node)[variable];
            if (own < level) continue;
            const double gap =
                coordinate(simplex->ansatz, variable, own) - coordinate(simplex->ansatz, variable, own - level);
            simplex->values[node] = r_div(
                r_sub(simplex->values[node], simplex->values[neighbour(simplex, node, variable, -1)]), r_from(gap));
        }
}

static void expand_into_powers(Simplex *simplex, int variable, int degree) {
    for (int level = degree - 1; level >= 0; level--) {
        const double shift = coordinate(simplex->ansatz, variable, level);
        for (int node = 0; node < simplex->nodes.keys.count; node++) {
            const int above = index_of(simplex, node)[variable] < level ? -1 : neighbour(simplex, node, variable, 1);
            if (above >= 0)
                simplex->values[node] = r_sub(simplex->values[node], r_scale(simplex->values[above], shift));
        }
    }
}

static bool numerator_at(Sampler *sampler, const Fraction *fraction, const int *index, real *value, double *noise) {
    const Ansatz *ansatz = &sampler->form->ansatz;
    const Site site = site_at(ansatz, index);
    const SiteValues *values = sampler_values(sampler, &site);
    if (!values) return false;
    const real factor = factors_to_powers(ansatz, values->factors, fraction->power, -1);
    *value = r_mul(value_for(sampler, values, fraction), factor);
    *noise = values->noise * modulus(factor);
    return true;
}

static bool sample(Simplex *simplex, Sampler *sampler, const Fraction *fraction) {
    double noise;
    for (int node = 0; node < simplex->nodes.keys.count; node++)
        if (!numerator_at(sampler, fraction, index_of(simplex, node), &simplex->values[node], &noise)) return false;
    return true;
}

bool fit_variables(Sampler *sampler, Fraction *fraction) {
    real values[2];
    double noise[2];
    if (!numerator_at(sampler, fraction, (GridNode){{-1}}.index, &values[0], &noise[0])) return false;
    for (int i = 1; i < variable_count(&sampler->form->ansatz); i++) {
        GridNode next = {{-1}};
        next.index[i] = 1;
        if (!numerator_at(sampler, fraction, next.index, &values[1], &noise[1])) return false;
        if (modulus(r_sub(values[1], values[0])) > noise[0] + noise[1]) fraction->variables |= 1U << i;
    }
    return true;
}

static bool read_terms(const Simplex *simplex, Fraction *fraction) {
    for (int node = 0; node < simplex->nodes.keys.count; node++) {
        NumeratorTerm term = {.power = {(int8_t)fraction->degree}};
        if (!recognise_ratio(simplex->values[node], &term.coefficient)) return false;
        for (int i = 1; i < variable_count(simplex->ansatz); i++) {
            term.power[i] = (int8_t)index_of(simplex, node)[i];
            term.power[0] = (int8_t)(term.power[0] - term.power[i]);
        }
        if (term.coefficient.numerator != 0) PUSH(fraction->terms, term);
    }
    return fraction->terms.count > 0;
}

bool fit_numerator(Sampler *sampler, Fraction *fraction) {
    Simplex simplex = {.ansatz = &sampler->form->ansatz, .variables = fraction->variables};
    list_nodes(&simplex, (GridNode){{-1}}, 1, fraction->degree);
    simplex.values = allocate((size_t)simplex.nodes.keys.count, sizeof *simplex.values);
    bool done = sample(&simplex, sampler, fraction);
    for (int i = 1; done && i < variable_count(simplex.ansatz); i++) divide_differences(&simplex, i, fraction->degree);
    for (int i = 1; done && i < variable_count(simplex.ansatz); i++) expand_into_powers(&simplex, i, fraction->degree);
    done = done && read_terms(&simplex, fraction);
    free(simplex.values);
    interner_free(&simplex.nodes);
    return done;
}
