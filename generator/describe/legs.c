#include "describe/notation.h"
#include "describe/particles.h"
#include "model/instance.h"

#include <stdlib.h>
#include <string.h>

enum { MIN_LEGS = 4 };

static bool parse_leg(char *word, int *pdg, int *helicity, Error *error) {
    const size_t last = strlen(word) - 1;
    if (strspn(word, "+-") > last || strcspn(word + 1, "+-") + 1 < last)
        return FAIL(error, "\"%s\" is not a leg: write each as a particle and its helicity, as in \"g+ g+ g- g-\"",
                    word);
    if (word[last] != '+' && word[last] != '-')
        return FAIL(error, "the leg \"%s\" lacks its helicity: write \"%s+\" or \"%s-\"", word, word, word);
    *helicity = word[last] == '+' ? 1 : -1;
    const bool is_charged_name = particle_code(word, pdg, error);
    word[last] = '\0';
    if (!is_charged_name && !particle_code(word, pdg, error)) return false;
    if (is_charged_name || (particle_family(*pdg) != FAMILY_GLUON && particle_family(*pdg) != FAMILY_QUARK))
        return FAIL(error, "an amplitude's legs are gluons and quarks; for other particles describe a process");
    return true;
}

static int count_legs(const Amplitude *amplitude, int pdg, int *place) {
    int count = 0;
    for (int i = 0; i < amplitude->leg_count; i++) {
        if (amplitude->pdg[i] != pdg) continue;
        count++;
        *place = i;
    }
    return count;
}

static bool check_quark_line(const Amplitude *amplitude, int flavour, Error *error) {
    int quark = 0, antiquark = 0;
    const int quarks = count_legs(amplitude, flavour, &quark);
    const int antiquarks = count_legs(amplitude, -flavour, &antiquark);
    const char *name = particle_name(flavour);
    if (quarks + antiquarks == 0) return true;
    if (quarks != antiquarks)
        return FAIL(error, "quark flavour is not conserved: %d %s but %d %s~ (all legs are outgoing)", quarks, name,
                    antiquarks, name);
    if (quarks > 1) return FAIL(error, "%d lines have the flavour %s: give each line its own flavour", quarks, name);
    if (flavour != PDG_TOP && amplitude->helicity[quark] == amplitude->helicity[antiquark])
        return FAIL(error, "the massless %s line conserves helicity, so the outgoing %s and %s~ need opposite ones",
                    name, name, name);
    if (flavour == PDG_BOTTOM && amplitude->loop_flavour == PDG_BOTTOM)
        return FAIL(error, "an amplitude's external b is massless, which contradicts loop_mass = \"b\"");
    return true;
}

/* Lines that do not cross nest like brackets. */
static bool check_planar(const Amplitude *amplitude, Error *error) {
    int open[MAX_LEGS] = {0}, depth = 0;
    bool seen[PDG_TOP + 1] = {false};
    for (int i = 0; i < amplitude->leg_count; i++) {
        const int flavour = abs(amplitude->pdg[i]);
        if (flavour > PDG_TOP) continue;
        if (!seen[flavour]) {
            seen[flavour] = true;
            open[depth++] = flavour;
        } else if (depth > 0 && open[--depth] != flavour) {
            return FAIL(error, "the %s and %s lines cross in this cyclic order", particle_name(flavour),
                        particle_name(open[depth]));
        }
    }
    return true;
}

static bool check_count(const Amplitude *amplitude, int count, Error *error) {
    int place = 0;
    const bool is_simple = count_legs(amplitude, PDG_GLUON, &place) == amplitude->leg_count &&
                           amplitude->loop != LOOP_SCALAR && amplitude->loop_flavour == 0;
    if (count < MIN_LEGS) return FAIL(error, "too few legs (%d): an amplitude needs at least %d", count, MIN_LEGS);
    if (is_simple && count > MAX_GLUON_LEGS)
        return FAIL(error, "too many legs (%d): an amplitude has at most %d gluons", count, MAX_GLUON_LEGS);
    if (!is_simple && count > MAX_ORDERED_LEGS)
        return FAIL(error, "too many legs (%d): with external quarks, a scalar loop or a loop mass the limit is %d",
                    count, MAX_ORDERED_LEGS);
    return true;
}

int amplitude_nf(const Amplitude *amplitude) {
    return amplitude->loop_flavour == PDG_BOTTOM ? PDG_BOTTOM - 1 : PDG_BOTTOM;
}

bool legs_parse(const char *text, Amplitude *amplitude, Error *error) {
    char *words = copy_string(text), *rest = NULL;
    int count = 0;
    bool good = true;
    for (char *word = strtok_r(words, " ,", &rest); word && good; word = strtok_r(NULL, " ,", &rest), count++)
        if (count < MAX_LEGS) good = parse_leg(word, &amplitude->pdg[count], &amplitude->helicity[count], error);
    free(words);
    amplitude->leg_count = count < MAX_LEGS ? count : MAX_LEGS;
    if (!good || !check_count(amplitude, count, error)) return false;
    for (int flavour = 1; flavour <= PDG_TOP; flavour++)
        if (!check_quark_line(amplitude, flavour, error)) return false;
    amplitude->model =
        model_instance(model_file_standard(), &(ModelChoices){.nf = amplitude_nf(amplitude)}, amplitude->pdg, count);
    return check_planar(amplitude, error);
}
