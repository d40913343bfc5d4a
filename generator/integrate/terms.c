/* Two subprocesses count as one if they agree at a generic point. */
#include "integrate/terms.h"

#include "integrate/flavours.h"
#include "integrate/radiation.h"

#include <stdlib.h>
#include <string.h>

/* At a hadron collider the beams' regions cover the soft gluons of quarks heavier than this, in GeV. */
static const double HEAVY_EMITTER = 50;

typedef struct {
    const Collision *collision;
    Amplitudes *amplitudes;
    Catalogue borns, reals;
    bool has_loops, *is_real_used;
    PartonPoint real_point;
    Terms *terms;
    Error *error;
} Lister;

static bool is_close(double a, double b, double tolerance) { return fabs(a - b) <= tolerance * fabs(a); }

static bool evaluate(const Lister *lister, const Call *call, Want want, const PartonPoint *point, double *values) {
    amplitudes_answer(lister->amplitudes, &(Query){.call = call, .want = want, .p = point->p, .values = values}, 1);
    return !isnan(values[0]) ||
           FAIL(lister->error, "%s", lister->amplitudes->library->message(lister->amplitudes->context));
}

static bool is_first_image(const Lister *lister, const Subprocess *subprocess) {
    return !lister->collision->is_mirrored || subprocess->pdg[0] <= subprocess->pdg[1];
}

static double images_of(const Lister *lister, const Subprocess *subprocess) {
    return lister->collision->is_mirrored && subprocess->pdg[0] != subprocess->pdg[1] ? 2 : 1;
}

static bool have_same_region(const RealTerm *a, const RealTerm *b) {
    return a->born == b->born && a->emitter == b->emitter && a->splitting == b->splitting &&
           memcmp(a->partners, b->partners, sizeof a->partners) == 0;
}

static void find_partners(const Lister *lister, RealTerm *term) {
    const Subprocess *real = &term->subprocess;
    const Collision *collision = lister->collision;
    const unsigned emitters = lister->terms->borns.items[term->born].emitters;
    for (int leg = collision->first_parton; leg < real->leg_count; leg++) {
        for (int other = 0; other < leg; other++) {
            Subprocess born;
            if ((other >= collision->first_parton || emitters >> other & 1U) &&
                merge_legs(real, other, leg, collision->nf, &born) && catalogue_find(&lister->borns, &born, NULL) >= 0)
                term->partners[leg] |= 1U << other;
        }
    }
}

static bool add_real(Lister *lister, RealTerm term, double weight) {
    const Library *library = lister->amplitudes->library;
    const int index = catalogue_find(&lister->reals, &term.subprocess, term.call.order);
    if (index < 0) {
        char *reaction = subprocess_reaction(&term.subprocess);
        error_set(lister->error, "the real emission %s has no tree at the order that it needs", reaction);
        free(reaction);
        return false;
    }
    lister->is_real_used[index] = true;
    term.subprocess.alphas_power = lister->reals.process->subprocesses.items[index].alphas_power;
    term.call.entry = lister->borns.process->subprocesses.count + index;
    term.symmetry = 1;
    if (term.splitting != IS_REGULAR) {
        find_partners(lister, &term);
        term.symmetry = (double)library->entry(term.call.entry)->symmetry_factor /
                        library->entry(lister->terms->borns.items[term.born].call.entry)->symmetry_factor;
    }
    if (!evaluate(lister, &term.call, WANT_BORN, &lister->real_point, &term.value)) return false;
    term.value *= term.symmetry;
    int same = 0;
    for (; same < lister->terms->reals.count; same++) {
        const RealTerm *other = &lister->terms->reals.items[same];
        if (have_same_region(other, &term) && is_close(other->value, term.value, 1e-9)) break;
    }
    if (same == lister->terms->reals.count) PUSH(lister->terms->reals, term);
    fluxes_add(&lister->terms->reals.items[same].fluxes, &term.subprocess, lister->collision, weight);
    return true;
}

static bool add_splitting(Lister *lister, int born, const Subprocess *member, int emitter, int becomes, int emitted,
                          double weight) {
    RealTerm term = {born, emitter, emitted == PDG_GLUON ? EMITS_GLUON : EMITS_QUARK, .subprocess = *member};
    term.subprocess.pdg[emitter] = becomes;
    term.subprocess.pdg[term.subprocess.leg_count++] = emitted;
    return add_real(lister, term, weight);
}

/* Identical legs emit alike, so the first of them stands for all. Returns 0 for the others. */
static int legs_like(const Lister *lister, const Subprocess *member, int leg) {
    const bool is_incoming = leg < member->incoming_count;
    if (is_incoming && !lister->collision->is_mirrored) return 1;
    int count = 0;
    for (int other = 0; other < member->leg_count; other++) {
        if (member->pdg[other] != member->pdg[leg] || is_incoming != (other < member->incoming_count)) continue;
        if (other < leg) return 0;
        count++;
    }
    return count;
}

static bool add_emissions(Lister *lister, int born, const Subprocess *member) {
    const int nf = lister->collision->nf;
    bool good = true;
    for (int leg = 0; good && leg < member->leg_count; leg++) {
        const double weight = images_of(lister, member) * legs_like(lister, member, leg);
        if (weight == 0 || !(lister->terms->borns.items[born].emitters >> leg & 1U)) continue;
        const int pdg = member->pdg[leg];
        const bool is_incoming = leg < member->incoming_count;
        good = add_splitting(lister, born, member, leg, pdg, PDG_GLUON, weight);
        if (good && is_incoming && pdg != PDG_GLUON)
            good = add_splitting(lister, born, member, leg, PDG_GLUON, -pdg, weight);
        for (int quark = is_incoming ? -nf : 1; good && pdg == PDG_GLUON && quark <= nf; quark++)
            good = quark == 0 || add_splitting(lister, born, member, leg, quark, is_incoming ? quark : -quark, weight);
    }
    return good;
}

static BornTerm born_term_of(const Lister *lister, const Subprocess *subprocess) {
    const Collision *collision = lister->collision;
    BornTerm term = {.subprocess = *subprocess};
    term.call.entry = catalogue_find(&lister->borns, subprocess, term.call.order);
    for (int leg = 0; leg < subprocess->leg_count; leg++) {
        term.casimir[leg] = casimir_of(subprocess, leg);
        const bool has_region = leg < collision->incoming_count
                                    ? collision->has_pdf[leg]
                                    : !has_hadron(collision) || collision->mass[leg] < HEAVY_EMITTER;
        if (term.casimir[leg] > 0 && has_region) term.emitters |= 1U << leg;
    }
    return term;
}

/* The term that equals the subprocess with its legs in this order, or -1. */
static int equal_born(const Lister *lister, BornTerm *term) {
    const PartonPoint *point = &lister->terms->test_point;
    if (term->call.entry < 0 || !evaluate(lister, &term->call, WANT_BORN, point, &term->value)) return -1;
    for (int i = 0; i < lister->terms->borns.count; i++) {
        const BornTerm *other = &lister->terms->borns.items[i];
        bool is_equal = is_close(other->value, term->value, 1e-9) &&
                        other->subprocess.alphas_power == term->subprocess.alphas_power;
        for (int leg = 0; leg < term->subprocess.leg_count; leg++)
            is_equal &= other->casimir[leg] == term->casimir[leg];
        if (is_equal && lister->has_loops)
            is_equal = evaluate(lister, &term->call, WANT_LOOP, point, term->loop) &&
                       is_close(other->loop[LOOP_EPS1], term->loop[LOOP_EPS1], 1e-7) &&
                       is_close(other->loop[LOOP_FINITE], term->loop[LOOP_FINITE], 1e-7);
        if (is_equal) return i;
    }
    return -1;
}

/* Tries the orders of the partons from `leg` on, and leaves the subprocess in the one that matches. */
static int match_born(const Lister *lister, Subprocess *subprocess, int leg) {
    if (leg >= subprocess->leg_count - 1) {
        BornTerm term = born_term_of(lister, subprocess);
        return equal_born(lister, &term);
    }
    for (int other = leg; other < subprocess->leg_count; other++) {
        if (other > leg && subprocess->pdg[other] == subprocess->pdg[leg]) continue;
        Subprocess swapped = *subprocess;
        swapped.pdg[leg] = subprocess->pdg[other];
        swapped.pdg[other] = subprocess->pdg[leg];
        const int found = match_born(lister, &swapped, leg + 1);
        if (found < 0) continue;
        *subprocess = swapped;
        return found;
    }
    return -1;
}

static bool add_born(Lister *lister, const Subprocess *listed) {
    const Collision *collision = lister->collision;
    Terms *terms = lister->terms;
    Subprocess member = partons_last(listed, collision->nf), image = mirrored(&member);
    int born = match_born(lister, &member, collision->first_parton);
    if (born < 0 && images_of(lister, &member) > 1) {
        born = match_born(lister, &image, collision->first_parton);
        if (born >= 0) member = image;
    }
    if (born < 0) {
        BornTerm term = born_term_of(lister, &member);
        if (!evaluate(lister, &term.call, WANT_BORN, &terms->test_point, &term.value)) return false;
        if (term.value > 0 && lister->has_loops &&
            !evaluate(lister, &term.call, WANT_LOOP, &terms->test_point, term.loop))
            return false;
        born = terms->borns.count;
        PUSH(terms->borns, term);
    }
    fluxes_add(&terms->borns.items[born].fluxes, &member, collision, images_of(lister, &member));
    return !lister->reals.process || add_emissions(lister, born, &member);
}

/* Such as q q~ > h g, where no two partons merge into a Born. */
static bool add_regular_reals(Lister *lister, int emitter) {
    const Process *reals = lister->reals.process;
    for (int i = 0; i < reals->subprocesses.count; i++) {
        const Subprocess real = partons_last(&reals->subprocesses.items[i], lister->collision->nf),
                         image = mirrored(&real);
        const int twin = lister->collision->is_mirrored ? catalogue_find(&lister->reals, &image, NULL) : -1;
        if (lister->is_real_used[i] || (twin >= 0 && lister->is_real_used[twin])) continue;
        if (!add_real(lister, (RealTerm){0, emitter, IS_REGULAR, .subprocess = real}, images_of(lister, &real)))
            return false;
    }
    return true;
}

bool terms_list(const Process *borns, const Process *reals, const Collision *collision, Amplitudes *amplitudes,
                Terms *terms, Error *error) {
    double u[3 * MAX_LEGS];
    for (int i = 0; i < COUNT_OF(u); i++) u[i] = 0.35 + 0.3 * fmod((i + 1) * M_SQRT2, 1);
    const Diagram diagram = plain_diagram(collision->leg_count, collision->incoming_count);
    const Channel channel = channel_of(&diagram, collision, NULL);
    if (phase_space_point(&channel, collision, u, &terms->test_point) == 0)
        return FAIL(error, "%g GeV are not enough to make the outgoing particles", collision->energy);
    const int emitter = collision->has_pdf[0] ? 0 : collision->has_pdf[1] ? 1 : collision->incoming_count;
    Emission emission;
    radiate(collision, &terms->test_point,
            &(Radiation){emitter, 0.37 * largest_xi(collision, &terms->test_point, emitter), 0.71, 0.13}, &emission);
    Lister lister = {collision,
                     amplitudes,
                     catalogue_of(borns),
                     reals ? catalogue_of(reals) : (Catalogue){0},
                     reals != NULL,
                     allocate(reals ? (size_t)reals->subprocesses.count + 1 : 1, sizeof(bool)),
                     emission.point,
                     terms,
                     error};
    bool good = true;
    for (int i = 0; good && i < borns->subprocesses.count; i++)
        good =
            !is_first_image(&lister, &borns->subprocesses.items[i]) || add_born(&lister, &borns->subprocesses.items[i]);
    good = good && (!reals || add_regular_reals(&lister, emitter));
    catalogue_free(&lister.borns);
    catalogue_free(&lister.reals);
    free(lister.is_real_used);
    return good;
}

void terms_free(Terms *terms) {
    for (int i = 0; i < terms->borns.count; i++) {
        free(terms->borns.items[i].fluxes.items);
        free(terms->borns.items[i].channels.items);
    }
    for (int i = 0; i < terms->reals.count; i++) free(terms->reals.items[i].fluxes.items);
    free(terms->borns.items);
    free(terms->reals.items);
}
