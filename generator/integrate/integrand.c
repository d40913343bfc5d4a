#include "integrate/integrand.h"

#include "integrate/integrated.h"

#include <stdlib.h>

enum { RADIATION_AXES = 3, DENSITY_SETS = 3 };

/* Nearer to a limit, the subtracted integrand holds less than 1e-5 of its integral, and only rounding would grow. */
static const double LEAST_XI = 1e-7, LEAST_DROP = 1e-9, LEAST_PRODUCT = 1e-12;
/* A gluon's spin correlation averages to nothing over the azimuth, and is worth its cost only near the limit. */
static const double POLARISED_DROP = 0.05;

typedef struct {
    const Problem *problem;
    const double *typical_virtual;
    Worker *worker;
    int choices, variations;
} Batch;

Worker *worker_new(const Problem *problem, Amplitudes amplitudes) {
    const Beams *beams = &problem->beams;
    Worker *worker = allocate(1, sizeof *worker);
    worker->amplitudes = amplitudes;
    worker->born_scales = scales_new(beams);
    worker->real_scales = scales_new(beams);
    worker->densities = allocate((size_t)DENSITY_SETS * (size_t)choice_count(beams), sizeof(Densities));
    worker->weights = allocate(2 * (size_t)(choice_count(beams) + variation_count(beams)), sizeof(double));
    worker->choices = allocate(2 * (size_t)variation_count(beams), sizeof(int));
    for (int v = 0; v < variation_count(beams); v++) {
        worker->choices[2 * v] = alphas_choice(v);
        worker->choices[2 * v + 1] = density_choice(v);
    }
    return worker;
}

void worker_free(Worker *worker) {
    scales_free(&worker->born_scales);
    scales_free(&worker->real_scales);
    free(worker->densities);
    free(worker->weights);
    free(worker->choices);
    free(worker);
}

static int extra_axes(const Problem *problem, const Stratum *stratum) {
    return stratum->contribution == REAL_PART ? RADIATION_AXES : problem->reals && has_hadron(&problem->collision);
}

int stratum_axes(const Problem *problem, const Stratum *stratum) {
    return extra_axes(problem, stratum) + phase_space_dimensions(&problem->collision);
}

static double channel_share(const Problem *problem, const BornTerm *born, int channel, const PartonPoint *point) {
    if (born->channels.count == 1) return 1;
    double sum = 0, own = 0;
    for (int i = 0; i < born->channels.count; i++) {
        const double strength =
            channel_strength(&problem->channels.items[born->channels.items[i]], &problem->collision, point);
        sum += strength;
        if (born->channels.items[i] == channel) own = strength;
    }
    return own / sum;
}

/* Squares flatten what is left of the singularities. A beam's 1 - xi is spread over its decades. */
static bool draw_radiation(const Problem *problem, const Stratum *stratum, Event *event) {
    const double u = event->x[0], v = event->x[1],
                 largest = largest_xi(&problem->collision, &event->born, stratum->emitter);
    double xi = largest * u * u;
    event->xi_measure = 2 / u;
    if (stratum->emitter < problem->collision.incoming_count) {
        const double span = log(event->born.x[0] * event->born.x[1]);
        xi = -expm1(u * u * span);
        event->xi_measure = -2 * u * span * (1 - xi) / xi;
    }
    event->drop_measure = 2 / v;
    event->radiation = (Radiation){stratum->emitter, xi, 2 * v * v, event->x[2]};
    if (!(xi > LEAST_XI * largest && v * v > LEAST_DROP && xi * v * v > LEAST_PRODUCT)) return false;
    radiate(&problem->collision, &event->born, &event->radiation, &event->emission);
    return true;
}

static int prepare_real(const Problem *problem, const Stratum *stratum, Event *event, Query *queries) {
    const RealTerm *real = &problem->terms.reals.items[event->term];
    if (!draw_radiation(problem, stratum, event)) return 0;
    const PartonPoint *point = &event->emission.point;
    const bool is_collinear =
        problem->collision.mass[real->emitter] == 0 &&
        event->radiation.drop < (real->emitter < problem->collision.incoming_count ? problem->cuts.delta_initial
                                                                                   : problem->cuts.delta_final);
    const bool is_soft = real->splitting == EMITS_GLUON && event->radiation.xi < problem->cuts.xi_cut;
    event->has_real =
        event->emission.measure > 0 && problem_accepts(problem, point, true, event->is_flipped, &event->real_observed);
    event->has_born = real->splitting != IS_REGULAR && (is_collinear || is_soft) &&
                      problem_accepts_limit(problem, &event->born, point, event->is_flipped, &event->born_observed);
    event->values.is_soft = is_soft;
    event->values.is_polarised = is_collinear && event->radiation.drop < POLARISED_DROP;
    int count = 0;
    if (event->has_real)
        queries[count++] = (Query){.call = &real->call, .want = WANT_BORN, .p = point->p, .values = &event->real};
    if (event->has_born)
        count +=
            query_correlations(&problem->terms, real, &event->born, &event->emission, &event->values, queries + count);
    return count;
}

static int prepare_born(const Problem *problem, const Stratum *stratum, Event *event, Query *queries) {
    event->has_born = problem_accepts(problem, &event->born, false, event->is_flipped, &event->born_observed);
    if (!event->has_born) return 0;
    const BornTerm *born = &problem->terms.borns.items[event->term];
    const bool is_virtual = stratum->contribution == VIRTUAL_PART;
    queries[0] = (Query){&born->call, is_virtual ? WANT_LOOP : WANT_BORN, event->born.p, .values = event->loop};
    queries[1] = (Query){&born->call, WANT_COLOUR, event->born.p, .values = event->values.colour};
    return 1 + (is_virtual && needs_colour_query(born));
}

/* Returns the number of queries that the event needs. */
static int prepare(const Problem *problem, const Stratum *stratum, Event *event, Query *queries) {
    const Collision *collision = &problem->collision;
    event->has_born = event->has_real = false;
    event->lo = event->correction = event->virtual_ratio = event->virtual_weight = 0;
    event->is_flipped = collision->is_mirrored && event->x[stratum_axes(problem, stratum)] > 0.5;
    event->weight *= phase_space_point(&problem->channels.items[stratum->channel], collision,
                                       event->x + extra_axes(problem, stratum), &event->born);
    if (event->weight == 0) return 0;
    const bool is_real = stratum->contribution == REAL_PART;
    const int count = (is_real ? prepare_real : prepare_born)(problem, stratum, event, queries);
    const int born = is_real ? problem->terms.reals.items[event->term].born : event->term;
    if (count)
        event->weight *= channel_share(problem, &problem->terms.borns.items[born], stratum->channel, &event->born);
    return count;
}

static Densities *densities_at(const Batch *batch, const Event *event, const Scales *scales, int set, int leg,
                               double x) {
    Densities *xf = batch->worker->densities + set * batch->choices;
    beam_densities(&batch->problem->beams, leg ^ event->is_flipped, x, scales, xf);
    return xf;
}

/* The weights without alphas, for each choice of densities. */
static double *leading_weights(const Batch *batch) { return batch->worker->weights; }
static double *next_weights(const Batch *batch) { return batch->worker->weights + batch->choices; }

/* Gives them alphas, to `power` at leading order. `running` is the coefficient of log(mur^2) in the correction. */
static void book(const Batch *batch, Event *event, const Observed *observed, const Scales *scales, int power,
                 double running) {
    double *weights = batch->worker->weights + 2 * batch->choices;
    const int size = 2 * (event->sums ? batch->variations : 1);
    for (int i = 0; i < size; i += 2) {
        const int coupling = batch->worker->choices[i], density = batch->worker->choices[i + 1];
        const double alphas = scales->alphas[coupling], leading = leading_weights(batch)[density];
        double factor = event->weight;
        for (int k = 0; k < power; k++) factor *= alphas;
        weights[i] = factor * leading;
        weights[i + 1] =
            factor * alphas * (next_weights(batch)[density] + running * choice_logarithm(coupling) * leading);
    }
    event->lo += weights[0];
    event->correction += weights[1];
    for (int h = -1; event->sums && h < batch->problem->cross_section->histograms.count; h++) {
        if (h >= 0 && observed->bin[h] == NO_BIN) continue;
        double *sums = event->sums + (h < 0 ? 0 : 1 + observed->bin[h]) * size;
        for (int i = 0; i < size; i++) sums[i] += weights[i];
    }
}

static void add_remnant(const Batch *batch, const Event *event, const BornTerm *born, int leg, Densities *const xf[2]) {
    const Problem *problem = batch->problem;
    const Remnant remnant = remnant_at(event->born.x[leg], event->x[0], &problem->cuts, problem->collision.nf);
    Densities *harder = densities_at(batch, event, &batch->worker->born_scales, 2, leg, event->born.x[leg] / remnant.z);
    const double logarithm = log(event->born.s / square(event->born_observed.muf));
    for (int c = 0; c < batch->choices; c++) {
        Densities convolved;
        remnant_densities(&remnant, logarithm - choice_logarithm(c), xf[leg][c], harder[c], convolved);
        next_weights(batch)[c] += event->loop[LOOP_BORN] / (2 * M_PI) *
                                  luminosity(&born->fluxes, leg ? xf[0][c] : convolved, leg ? convolved : xf[1][c]);
    }
}

static double virtual_ratio(const Problem *problem, const BornTerm *born, Event *event) {
    const double value = event->loop[LOOP_BORN];
    if (!needs_colour_query(born)) colour_from_casimirs(born, value, event->values.colour);
    return event->loop[LOOP_FINITE] +
           soft_collinear_terms(born, &problem->collision, &problem->cuts, &event->born, event->values.colour, value)
               .finite;
}

static bool finish_born(const Batch *batch, bool is_virtual, Event *event) {
    const Problem *problem = batch->problem;
    const BornTerm *born = &problem->terms.borns.items[event->term];
    const double value = event->loop[LOOP_BORN], typical = batch->typical_virtual[event->term];
    if (value == 0) return true;
    const int power = born->subprocess.alphas_power;
    const double running = problem->reals && !is_virtual ? power * beta_zero(problem->collision.nf) : 0;
    if (is_virtual) event->virtual_ratio = virtual_ratio(problem, born, event);
    const double ratio = is_virtual ? event->virtual_ratio - typical
                                    : typical + running * log(square(event->born_observed.mur) / event->born.s);
    if (!isfinite(value * ratio)) return false;
    Scales *scales = &batch->worker->born_scales;
    scales_set(scales, &problem->beams, event->born_observed.mur, event->born_observed.muf);
    Densities *const xf[2] = {densities_at(batch, event, scales, 0, 0, event->born.x[0]),
                              densities_at(batch, event, scales, 1, 1, event->born.x[1])};
    double central = 0;
    for (int c = batch->choices - 1; c >= 0; c--) {
        central = value * luminosity(&born->fluxes, xf[0][c], xf[1][c]);
        leading_weights(batch)[c] = is_virtual ? 0 : central;
        next_weights(batch)[c] = central * ratio / (2 * M_PI);
    }
    for (int leg = 0; problem->reals && !is_virtual && leg < 2; leg++)
        if (problem->collision.has_pdf[leg]) add_remnant(batch, event, born, leg, xf);
    book(batch, event, &event->born_observed, scales, power, running / (2 * M_PI));
    if (is_virtual) event->virtual_weight = fabs(event->weight * central);
    return true;
}

/* The factors of the luminosity at the Born's x, and of that with the emitter at x/(1 - xi). */
static void counter_weights(const Problem *problem, const RealTerm *real, Event *event, double weights[2]) {
    const Radiation *radiation = &event->radiation;
    complete_correlations(&problem->terms, real, &event->values);
    const Limits limits = limits_of(&problem->terms, real, &problem->collision, &event->born, radiation,
                                    &event->emission, &event->values);
    const bool is_incoming = real->emitter < problem->collision.incoming_count;
    const bool is_collinear = radiation->drop < (is_incoming ? problem->cuts.delta_initial : problem->cuts.delta_final);
    /* The soft terms go on beyond the edge of phase space, where they are a logarithm. */
    const double beyond = problem->cuts.xi_cut / largest_xi(&problem->collision, &event->born, real->emitter);
    const double soft_measure =
        radiation->xi < problem->cuts.xi_cut ? event->xi_measure + (beyond > 1 ? log(beyond) : 0) : 0;
    weights[0] = -event->drop_measure * soft_measure * (limits.soft - (is_collinear ? limits.soft_collinear : 0));
    weights[1] = 0;
    if (is_collinear) weights[is_incoming] -= event->drop_measure * event->xi_measure * limits.collinear;
}

static void book_real(const Batch *batch, Event *event, bool is_limit, const double weights[2]) {
    const RealTerm *real = &batch->problem->terms.reals.items[event->term];
    const Observed *observed = is_limit ? &event->born_observed : &event->real_observed;
    const double *x = is_limit ? event->born.x : event->emission.point.x;
    Scales *scales = is_limit ? &batch->worker->born_scales : &batch->worker->real_scales;
    scales_set(scales, &batch->problem->beams, observed->mur, observed->muf);
    Densities *xf[2] = {NULL, NULL};
    for (int c = 0; c < batch->choices; c++) leading_weights(batch)[c] = next_weights(batch)[c] = 0;
    for (int part = 0; part < 2; part++) {
        if (weights[part] == 0) continue;
        for (int leg = 0; leg < 2; leg++) {
            const bool is_harder = part == 1 && leg == real->emitter;
            if (is_harder || !xf[leg])
                xf[leg] =
                    densities_at(batch, event, scales, leg, leg, x[leg] / (is_harder ? 1 - event->radiation.xi : 1));
        }
        for (int c = 0; c < batch->choices; c++)
            next_weights(batch)[c] += weights[part] * luminosity(&real->fluxes, xf[0][c], xf[1][c]);
    }
    book(batch, event, observed, scales, real->subprocess.alphas_power - 1, 0);
}

static bool finish_real(const Batch *batch, Event *event) {
    const Problem *problem = batch->problem;
    const RealTerm *real = &problem->terms.reals.items[event->term];
    double own[2] = {0, 0}, counter[2] = {0, 0};
    if (event->has_real)
        own[0] = event->xi_measure * event->radiation.xi * event->drop_measure * event->radiation.drop *
                 event->emission.measure * real->symmetry * event->real *
                 region_share(real, &problem->collision, &event->emission.point);
    if (event->has_born) counter_weights(problem, real, event, counter);
    if (!isfinite(own[0] + counter[0] + counter[1])) return false;
    if (event->has_real) book_real(batch, event, false, own);
    if (event->has_born) book_real(batch, event, true, counter);
    return true;
}

static bool has_scales(const Observed *observed) {
    return observed->mur > 0 && observed->muf > 0 && isfinite(observed->mur + observed->muf);
}

void evaluate_events(const Problem *problem, const Stratum *stratum, const double *typical_virtual, Worker *worker,
                     int count) {
    const Batch batch = {problem, typical_virtual, worker, choice_count(&problem->beams),
                         variation_count(&problem->beams)};
    int queries = 0;
    for (int i = 0; i < count; i++) queries += prepare(problem, stratum, &worker->events[i], worker->queries + queries);
    amplitudes_answer(&worker->amplitudes, worker->queries, queries);
    for (int i = 0; i < count; i++) {
        Event *event = &worker->events[i];
        if (!event->has_born && !event->has_real) continue;
        const bool is_valid =
            isfinite(event->weight) && (!event->has_born || has_scales(&event->born_observed)) &&
            (!event->has_real || has_scales(&event->real_observed)) &&
            (stratum->contribution == REAL_PART ? finish_real(&batch, event)
                                                : finish_born(&batch, stratum->contribution == VIRTUAL_PART, event));
        worker->invalid += !is_valid;
    }
}
