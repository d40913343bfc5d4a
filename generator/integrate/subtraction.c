#include "integrate/subtraction.h"

#include "integrate/integrated.h"

bool needs_colour_query(const BornTerm *born) {
    int coloured = 0;
    for (int leg = 0; leg < born->subprocess.leg_count; leg++) coloured += born->casimir[leg] > 0;
    return coloured > 3;
}

void colour_from_casimirs(const BornTerm *born, double value, double *colour) {
    const int n = born->subprocess.leg_count;
    const double *casimir = born->casimir;
    double total = 0;
    for (int i = 0; i < n; i++) total += casimir[i];
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            colour[i + MAX_LEGS * j] = casimir[i] * casimir[j] > 0 ? value * (total / 2 - casimir[i] - casimir[j]) : 0;
}

static bool has_colour_query(const Terms *terms, const RealTerm *real, const CorrelatedBorn *values) {
    return values->is_soft && needs_colour_query(&terms->borns.items[real->born]);
}

static bool is_from_gluon(const Terms *terms, const RealTerm *real) {
    return terms->borns.items[real->born].subprocess.pdg[real->emitter] == PDG_GLUON;
}

int query_correlations(const Terms *terms, const RealTerm *real, const PartonPoint *born, const Emission *emission,
                       CorrelatedBorn *values, Query *queries) {
    const Call *call = &terms->borns.items[real->born].call;
    int count = 0;
    if (has_colour_query(terms, real, values))
        queries[count++] = (Query){.call = call, .want = WANT_COLOUR, .p = born->p, .values = values->colour};
    if (values->is_polarised && is_from_gluon(terms, real))
        queries[count++] = (Query){call, WANT_SPIN, born->p, real->emitter, emission->transverse, values->spin};
    if (count == 0) queries[count++] = (Query){.call = call, .want = WANT_BORN, .p = born->p, .values = values->spin};
    return count;
}

void complete_correlations(const Terms *terms, const RealTerm *real, CorrelatedBorn *values) {
    const BornTerm *born = &terms->borns.items[real->born];
    if (has_colour_query(terms, real, values)) {
        values->spin[0] = 0;
        for (int leg = 0; leg < born->subprocess.leg_count; leg++)
            if (leg != real->emitter)
                values->spin[0] -= values->colour[real->emitter + MAX_LEGS * leg] / born->casimir[real->emitter];
    } else if (values->is_soft) {
        colour_from_casimirs(born, values->spin[0], values->colour);
    }
    if (!values->is_polarised || !is_from_gluon(terms, real)) values->spin[1] = values->spin[0] / 2;
}

/* How singular a region is, from the squared transverse momentum that vanishes in it. */
static double closeness(double distance) { return 1 / (fabs(distance) + 1e-100); }

static double pair_closeness(const Collision *collision, const PartonPoint *point, int emitter, int emitted) {
    const Momentum p = point->p[emitter], k = point->p[emitted];
    return closeness(dot(p, k) * k.e * (emitter < collision->incoming_count ? 1 / p.e : p.e / square(p.e + k.e)));
}

double region_share(const RealTerm *real, const Collision *collision, const PartonPoint *point) {
    if (real->splitting == IS_REGULAR) return 1;
    const int last = collision->leg_count;
    double sum = 0;
    for (int leg = collision->first_parton; leg <= last; leg++)
        for (unsigned others = real->partners[leg]; others; others &= others - 1)
            sum += pair_closeness(collision, point, __builtin_ctz(others), leg);
    const double share = pair_closeness(collision, point, real->emitter, last) / sum;
    /* Two outgoing gluons share their region, so that only one of them is soft in each half. */
    const bool is_shared =
        real->emitter >= collision->incoming_count && real->subprocess.pdg[real->emitter] == PDG_GLUON;
    return is_shared ? share * point->p[real->emitter].e / (point->p[real->emitter].e + point->p[last].e) : share;
}

static double soft_limit(const BornTerm *born, const Collision *collision, const Momentum *p,
                         const Radiation *radiation, Momentum direction, const CorrelatedBorn *values) {
    double inverse[MAX_LEGS] = {0}, eikonal = 0, sum = 0, own = 0;
    for (int i = 0; i < collision->leg_count; i++) {
        if (born->casimir[i] == 0) continue;
        const bool is_own = i == radiation->emitter;
        const double product = is_own && collision->mass[i] == 0 ? p[i].e * radiation->drop : dot(p[i], direction);
        inverse[i] = 1 / product;
        if (born->emitters >> i & 1U) sum += closeness(product / p[i].e);
        if (is_own) own = closeness(product / p[i].e);
        eikonal -= born->casimir[i] * values->spin[0] * square(collision->mass[i] * inverse[i]);
        for (int j = 0; j < i; j++)
            if (born->casimir[j] > 0)
                eikonal -= 2 * values->colour[i + MAX_LEGS * j] * dot(p[i], p[j]) * inverse[i] * inverse[j];
    }
    return radiation->drop * eikonal * own / sum;
}

/* (1 - z) P(z) on the Born, where the emitter keeps the share z. */
static double collinear_limit(bool is_incoming, bool is_gluon, Splitting splitting, double z, const double spin[2]) {
    const double born = spin[0], polarised = spin[1], rest = 1 - z;
    if (!is_gluon) return born * (splitting == EMITS_GLUON ? CF * (1 + z * z) : TF * rest * (z * z + rest * rest));
    if (is_incoming && splitting == EMITS_GLUON)
        return 2 * CA * (z * (1 + rest * rest) * born + 2 * rest * rest / z * polarised);
    if (is_incoming) return CF * rest * (z * born + 4 * rest / z * polarised);
    if (splitting == EMITS_GLUON) return 2 * CA * ((z * z + rest * rest) * born + 2 * square(z * rest) * polarised);
    return TF * rest * (born - 4 * z * rest * polarised);
}

Limits limits_of(const Terms *terms, const RealTerm *real, const Collision *collision, const PartonPoint *born,
                 const Radiation *radiation, const Emission *emission, const CorrelatedBorn *values) {
    const BornTerm *term = &terms->borns.items[real->born];
    const int emitter = real->emitter;
    Limits limits = {0};
    if (values->is_soft)
        limits.soft = soft_limit(term, collision, born->p, radiation, emission->soft, values) / (2 * M_PI);
    if (collision->mass[emitter] > 0) return limits;
    const bool is_incoming = emitter < collision->incoming_count;
    const double z = 1 - radiation->xi / (is_incoming ? 1 : largest_xi(collision, born, emitter));
    limits.collinear =
        collinear_limit(is_incoming, is_from_gluon(terms, real), real->splitting, z, values->spin) / (2 * M_PI);
    if (values->is_soft) limits.soft_collinear = term->casimir[emitter] * values->spin[0] / M_PI;
    return limits;
}
