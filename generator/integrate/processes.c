#include "integrate/processes.h"

#include "describe/notation.h"
#include "integrate/flavours.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

static bool has_own_flavours(const Process *borns, const CrossSection *cross_section) {
    const Subprocess *first = &borns->subprocesses.items[0];
    int partons = 0;
    for (int leg = first->incoming_count; leg < first->leg_count; leg++)
        partons += is_parton(first->pdg[leg], borns->nf);
    return partons > cross_section->jet_count;
}

/* The reaction with j for each of its outgoing partons, and this many more. */
static bool parse_with_jets(const Process *borns, int extra, Process *process, Error *error) {
    const Subprocess *first = &borns->subprocesses.items[0];
    Strings words = {0};
    Text reaction = {0};
    strings_add_words(&words, borns->reaction);
    for (int i = 0; i < words.count; i++)
        text_printf(&reaction, "%s ",
                    i > first->incoming_count && is_parton(first->pdg[i - 1], borns->nf) ? "j" : words.items[i]);
    if (extra) text_add(&reaction, "j");
    *process = *borns;
    memset(&process->subprocesses, 0, sizeof process->subprocesses);
    process->born_only = true;
    process->orders = (Orders){true, true, first->alphas_power + extra, first->alpha_power};
    const bool good = reaction_parse(text_string(&reaction), process, error);
    text_free(&reaction);
    strings_free(&words);
    return good || FAIL(error, "the real emission cannot be had: %s; order = \"lo\" does without it", error->message);
}

static bool has_limit_in(const Subprocess *real, const Catalogue *catalogue, const Catalogue *except,
                         Subprocess *born) {
    const int nf = catalogue->process->nf;
    for (int leg = real->incoming_count; leg < real->leg_count; leg++)
        for (int other = 0; other < leg; other++)
            if (merge_legs(real, other, leg, nf, born) && catalogue_find(catalogue, born, NULL) >= 0 &&
                (!except || catalogue_find(except, born, NULL) < 0))
                return true;
    return false;
}

/* Where the reaction names its partons, keeps the emissions that have one of its Borns as a limit. */
static bool keep_own_flavours(const Process *borns, Process *reals, Error *error) {
    Process all = {0};
    bool good = parse_with_jets(borns, 0, &all, error);
    Catalogue own = catalogue_of(borns), any = catalogue_of(&all);
    int kept = 0;
    for (int i = 0; good && i < reals->subprocesses.count; i++) {
        const Subprocess real = partons_last(&reals->subprocesses.items[i], borns->nf);
        Subprocess born;
        if (!has_limit_in(&real, &own, NULL, &born)) continue;
        reals->subprocesses.items[kept++] = real;
        if (!has_limit_in(&real, &any, &own, &born)) continue;
        char *emission = subprocess_reaction(&real), *limit = subprocess_reaction(&born);
        good =
            FAIL(error,
                 "these flavours are not infrared safe: the emission %s is singular where it looks like %s, which the "
                 "reaction leaves out; write j for the massless partons, or give quarks a mass with a lower nf",
                 emission, limit);
        free(emission);
        free(limit);
    }
    reals->subprocesses.count = kept;
    reals->reaction[0] = '\0';
    catalogue_free(&own);
    catalogue_free(&any);
    free(all.subprocesses.items);
    return good;
}

static bool check_photons(const Process *reals, const CrossSection *cross_section, Error *error) {
    for (int i = 0; i < reals->subprocesses.count; i++) {
        const Subprocess *real = &reals->subprocesses.items[i];
        bool has_quark = false, has_photon = false;
        for (int leg = real->incoming_count; leg < real->leg_count; leg++) {
            has_quark |= abs(real->pdg[leg]) <= reals->nf;
            has_photon |= real->pdg[leg] == PDG_PHOTON;
        }
        if (has_quark && (real->pdg[0] == PDG_PHOTON || (real->incoming_count == 2 && real->pdg[1] == PDG_PHOTON)))
            return FAIL(error,
                        "at NLO an incoming photon splits into massless quarks, which needs its parton densities; "
                        "use order = \"lo\"");
        if (has_quark && has_photon && cross_section->isolation.radius == 0)
            return FAIL(error, "a photon without isolation diverges at NLO, where a quark can be collinear to it; add "
                               "isolation = { radius = 0.4, epsilon = 0.5, n = 1 }");
    }
    return true;
}

bool processes_for(const Description *description, DescriptionFile *processes, Error *error) {
    const CrossSection *cross_section = description->cross_section;
    Process borns = description->process;
    memset(&borns.subprocesses, 0, sizeof borns.subprocesses);
    for (int i = 0; i < description->process.subprocesses.count; i++)
        PUSH(borns.subprocesses, description->process.subprocesses.items[i]);
    borns.scheme = SCHEME_CDR;
    borns.sampled_helicities = false;
    borns.born_only |= cross_section->is_lo_only && !borns.loop_induced;
    PUSH(processes->descriptions, (Description){DESCRIBES_PROCESS, "born", .process = borns});
    if (borns.born_only || borns.loop_induced) return true;
    PUSH(processes->descriptions, (Description){DESCRIBES_PROCESS, "real", .line = 0});
    Process *reals = &processes->descriptions.items[1].process;
    return parse_with_jets(&borns, 1, reals, error) &&
           (!has_own_flavours(&borns, cross_section) || keep_own_flavours(&borns, reals, error)) &&
           check_photons(reals, cross_section, error);
}
