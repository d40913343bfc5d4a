#include "integrate/analysis.h"

#include "integrate/collision.h"
#include "integrate/expression.h"
#include "integrate/jets.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Slots hold the particles, identical ones by falling pT, and then the jets. */
struct Analysis {
    const CrossSection *cross_section;
    AnalysisSubject subject;
    int previous_twin[MAX_LEGS]; /* the nearest identical particle before each, or -1 */
    Expression mur, muf, *cuts, *observables;
    unsigned event_values;
};

/* Whether the name is the stem, perhaps with a number; that is 0 if absent. */
static bool is_numbered(const char *name, const char *stem, int *number) {
    const size_t length = strlen(stem);
    if (strncasecmp(name, stem, length) != 0) return false;
    const char *digits = name + length;
    if (strlen(digits) > 2 || strspn(digits, "0123456789") != strlen(digits) || *digits == '0') return false;
    *number = (int)strtol(digits, NULL, 10);
    return true;
}

static bool slot_of_jet(const Analysis *analysis, int number, int *slot, Error *error) {
    if (analysis->cross_section->jets.algorithm == JETS_NONE)
        return FAIL(error, "a bare parton is not infrared safe; define jets, as in "
                           "jets = { algorithm = \"anti-kt\", radius = 0.4, min_pt = 30 }");
    if (number == 0 && analysis->cross_section->jet_count > 1) return FAIL(error, "say which jet: j1 is the hardest");
    if (number > analysis->subject.most_partons)
        return FAIL(error, "no event has %d jets at this order; add a j to the reaction", number);
    *slot = analysis->subject.count + (number ? number - 1 : 0);
    return true;
}

static bool slot_of(const void *owner, const char *name, int *slot, Error *error) {
    const Analysis *analysis = owner;
    const AnalysisSubject *subject = &analysis->subject;
    int number = 0, twins = 0;
    const char *stem = NULL;
    for (int i = 0; i < subject->count; i++) {
        if (!is_numbered(name, subject->name[i], &number)) continue;
        stem = subject->name[i];
        if (++twins == (number ? number : 1)) *slot = i;
    }
    if (twins > 1 && number == 0) return FAIL(error, "there are %d of %s; %s1 is the hardest", twins, stem, stem);
    if (twins > 0) return number <= twins || FAIL(error, "the reaction has only %d of %s", twins, stem);
    if (is_numbered(name, "j", &number)) return slot_of_jet(analysis, number, slot, error);
    if (strchr("gduscb", tolower((unsigned char)name[0])) && strspn(name + 1, "~0123456789") == strlen(name + 1))
        return FAIL(error,
                    "%s is a massless parton or absent, and a parton's momentum is not infrared safe; use the jets "
                    "j1, j2 ..., or give the quark a mass with a lower nf",
                    name);
    error_set(error, "the final state has no \"%s\"; it has", name);
    for (int i = 0; i < subject->count; i++) error_set(error, "%s %s", error->message, subject->name[i]);
    return FAIL(error, "%s%s", error->message, subject->most_partons ? " j1 ..." : "");
}

static bool constant_of(const void *owner, const char *name, double *value, Error *error) {
    const AnalysisSubject *subject = &((const Analysis *)owner)->subject;
    return subject->parameter(subject->parameters, name, value) ||
           FAIL(error, "\"%s\" is neither ht, njets, thrust, sqrts, pi nor a parameter such as mz", name);
}

static bool compile(Analysis *analysis, const char *role, const char *text, Expression *expression, Error *error) {
    const Vocabulary vocabulary = {analysis, slot_of, constant_of};
    const bool is_cut = strcmp(role, "the cut") == 0;
    bool good = expression_compile(text, &vocabulary, expression, error);
    if (good && is_cut != expression->is_condition)
        good =
            FAIL(error, is_cut ? "a cut must compare, as in \"pt(j1) > 30\"" : "it must be a value, not a condition");
    analysis->event_values |= expression->event_values;
    int slot = 0;
    if (good && expression->event_values >> EVENT_JET_COUNT & 1U &&
        analysis->cross_section->jets.algorithm == JETS_NONE)
        good = slot_of_jet(analysis, 1, &slot, error);
    return good || FAIL(error, "%s \"%s\": %s", role, text, error->message);
}

Analysis *analysis_new(const CrossSection *cross_section, const AnalysisSubject *subject, Error *error) {
    Analysis *analysis = allocate(1, sizeof *analysis);
    *analysis = (Analysis){.cross_section = cross_section,
                           .subject = *subject,
                           .cuts = allocate((size_t)cross_section->cuts.count + 1, sizeof(Expression)),
                           .observables = allocate((size_t)cross_section->histograms.count + 1, sizeof(Expression))};
    for (int i = 0; i < subject->count; i++) {
        int twin = i - 1;
        while (twin >= 0 && strcmp(subject->name[twin], subject->name[i]) != 0) twin--;
        analysis->previous_twin[i] = twin;
    }
    bool good = compile(analysis, "mur", cross_section->mur, &analysis->mur, error) &&
                compile(analysis, "muf", cross_section->muf, &analysis->muf, error);
    for (int i = 0; good && i < cross_section->cuts.count; i++)
        good = compile(analysis, "the cut", cross_section->cuts.items[i], &analysis->cuts[i], error);
    for (int i = 0; good && i < cross_section->histograms.count; i++)
        good = compile(analysis, "the histogram of", cross_section->histograms.items[i].value,
                       &analysis->observables[i], error);
    if (good) return analysis;
    analysis_free(analysis);
    return NULL;
}

void analysis_free(Analysis *analysis) {
    if (!analysis) return;
    free(analysis->mur.steps.items);
    free(analysis->muf.steps.items);
    for (int i = 0; i < analysis->cross_section->cuts.count; i++) free(analysis->cuts[i].steps.items);
    for (int i = 0; i < analysis->cross_section->histograms.count; i++) free(analysis->observables[i].steps.items);
    free(analysis->cuts);
    free(analysis->observables);
    free(analysis);
}

/* Within every r below the radius, the partons' pT may add up to epsilon pT ((1 - cos r)/(1 - cos radius))^n. */
static bool is_isolated(const Isolation *cone, Momentum photon, const Momentum *partons, int count) {
    double distance[MAX_LEGS];
    const double eta = count ? rapidity(photon) : 0;
    for (int i = 0; i < count; i++) {
        const double gap = fabs(rapidity(partons[i]) - eta);
        distance[i] = gap < cone->radius ? sqrt(gap * gap + square(azimuth_between(photon, partons[i]))) : gap;
    }
    for (int i = 0; i < count; i++) {
        if (distance[i] >= cone->radius) continue;
        double inside = 0;
        for (int j = 0; j < count; j++) inside += distance[j] <= distance[i] ? sqrt(pt_squared(partons[j])) : 0;
        const double profile = pow(sin(distance[i] / 2) / sin(cone->radius / 2), 2 * cone->n);
        if (inside > cone->epsilon * sqrt(pt_squared(photon)) * profile) return false;
    }
    return true;
}

/* The best axis lies along the momenta of one hemisphere minus the other's, so try every division. */
static double thrust_of(const Momentum *p, int count) {
    double total = 0, best = 0;
    for (int i = 0; i < count; i++) total += sqrt(space_dot(p[i], p[i]));
    for (unsigned side = 0; 2 * side < 1U << count; side++) {
        Momentum sum = {0};
        for (int i = 0; i < count; i++) sum = side >> i & 1U ? plus(sum, p[i]) : minus(sum, p[i]);
        best = fmax(best, space_dot(sum, sum));
    }
    return fmin(sqrt(best) / total, 1);
}

static void place_particles(const Analysis *analysis, const FinalState *state, Objects *objects) {
    for (int i = 0; i < analysis->subject.count; i++) {
        int slot = i;
        for (int twin; (twin = analysis->previous_twin[slot]) >= 0; slot = twin) {
            if (pt_squared(objects->p[twin]) >= pt_squared(state->p[i])) break;
            objects->p[slot] = objects->p[twin];
        }
        objects->p[slot] = state->p[i];
    }
}

static void set_event_values(const Analysis *analysis, const FinalState *state, Objects *objects) {
    const int count = analysis->subject.count + state->parton_count;
    objects->values[EVENT_HT] = 0;
    for (int i = 0; analysis->event_values >> EVENT_HT & 1U && i < count; i++) {
        const Momentum p = state->p[i];
        const double mass2 = dot(p, p);
        objects->values[EVENT_HT] += sqrt(pt_squared(p) + (mass2 > 1e-11 * p.e * p.e ? mass2 : 0));
    }
    if (analysis->event_values >> EVENT_THRUST & 1U) objects->values[EVENT_THRUST] = thrust_of(state->p, count);
}

static int bin_of(const HistogramDefinition *histogram, double value) {
    const double *edges = histogram->edges.items;
    int low = 0, high = histogram->edges.count - 1;
    /* The last bin is closed, since Born events pile up at limits such as an angle of pi. */
    if (!(value >= edges[low] && value <= edges[high] + 1e-12 * fabs(edges[high]))) return NO_BIN;
    while (high - low > 1) *(value < edges[(low + high) / 2] ? &high : &low) = (low + high) / 2;
    return low;
}

bool analysis_accepts(const Analysis *analysis, const FinalState *state, Observed *observed) {
    const CrossSection *cross_section = analysis->cross_section;
    const int particles = analysis->subject.count;
    const Momentum *partons = state->p + particles;
    Objects objects;
    int jets = 0;
    if (cross_section->jets.algorithm != JETS_NONE) {
        double energy = 0;
        for (int i = 0; i < particles + state->parton_count; i++) energy += state->p[i].e;
        jets = find_jets(&cross_section->jets, partons, state->parton_count, energy, objects.p + particles);
        observed->failed_cut = FAILED_JETS;
        if (jets < cross_section->jet_count) return false;
    }
    objects.present = (1U << (particles + jets)) - 1;
    objects.values[EVENT_JET_COUNT] = jets;
    place_particles(analysis, state, &objects);
    set_event_values(analysis, state, &objects);
    for (observed->failed_cut = 0; observed->failed_cut < cross_section->cuts.count; observed->failed_cut++)
        if (expression_value(&analysis->cuts[observed->failed_cut], &objects) == 0) return false;
    observed->failed_cut = FAILED_ISOLATION;
    for (int i = 0; cross_section->isolation.radius > 0 && i < particles; i++)
        if (analysis->subject.pdg[i] == PDG_PHOTON &&
            !is_isolated(&cross_section->isolation, state->p[i], partons, state->parton_count))
            return false;
    observed->mur = expression_value(&analysis->mur, &objects);
    observed->muf = expression_value(&analysis->muf, &objects);
    for (int i = 0, first = 0; i < cross_section->histograms.count; i++) {
        const HistogramDefinition *histogram = &cross_section->histograms.items[i];
        const int bin = bin_of(histogram, expression_value(&analysis->observables[i], &objects));
        observed->bin[i] = bin == NO_BIN ? NO_BIN : first + bin;
        first += histogram->edges.count - 1;
    }
    return true;
}
