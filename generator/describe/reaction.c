#include "describe/born.h"
#include "describe/notation.h"
#include "describe/qualifiers.h"
#include "support/intern.h"
#include "support/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CHOICES = 4000000 };

typedef struct {
    const ModelFile *file;
    Subprocess legs;               /* leg_count may exceed what the arrays hold */
    ParticleGroup group[MAX_LEGS]; /* what each leg may be: one particle, the partons, or a group of the model's */
} Reaction;

/* d, d~, u, u~, ..., and last the gluon. */
static ParticleGroup partons(char letter, int nf) {
    ParticleGroup group = {.name = {letter}};
    for (int choice = 0; choice < 2 * nf; choice++)
        group.members[group.count++] = (choice / 2 + 1) * (choice % 2 ? -1 : 1);
    group.members[group.count++] = PDG_GLUON;
    return group;
}

static bool read_leg(const ModelFile *file, const char *word, int nf, ParticleGroup *group, Error *error) {
    const char letter = (char)tolower((unsigned char)word[0]);
    if ((letter == 'p' || letter == 'j') && word[1] == '\0') {
        if (nf >= PDG_TOP) return FAIL(error, "p and j need nf of at most 5");
        *group = partons(letter, nf);
    } else if (model_file_group(file, word)) {
        *group = *model_file_group(file, word);
    } else if (model_file_particle_code(file, word, &group->members[0], error)) {
        group->count = 1;
        (void)snprintf(group->name, sizeof group->name, "%s", model_file_particle_name(file, group->members[0]));
    } else if (strpbrk(word, "[]/$@,()")) {
        error_set(error,
                  "\"%s\" is not a particle: a reaction holds particles parted by blanks, without decay chains or "
                  "diagram filters",
                  word);
    } else if (strspn(word, "gjp") == strlen(word)) {
        error_set(error, "unknown particle \"%s\"; put blanks between particles", word);
    }
    return group->count > 0;
}

static bool add_side(Reaction *reaction, char *side, int nf, Error *error) {
    char *rest = NULL;
    for (const char *word = strtok_r(side, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        const int leg = reaction->legs.leg_count++;
        if (leg >= MAX_LEGS) continue;
        if (!read_leg(reaction->file, word, nf, &reaction->group[leg], error)) return false;
        reaction->legs.pdg[leg] = reaction->group[leg].members[0];
    }
    return true;
}

static bool parse_sides(char *text, int nf, Reaction *reaction, Error *error) {
    char *arrow = strchr(text, '>');
    if (!arrow || strchr(arrow + 1, '>'))
        return FAIL(error, "a reaction needs exactly one \">\", as in \"u u~ > g g\"");
    *arrow = '\0';
    if (arrow - text >= 2 && arrow[-1] == '-' && arrow[-2] == ' ') arrow[-1] = '\0';
    if (!add_side(reaction, text, nf, error)) return false;
    reaction->legs.incoming_count = reaction->legs.leg_count;
    return add_side(reaction, arrow + 1, nf, error);
}

static bool have_same_members(const ParticleGroup *a, const ParticleGroup *b) {
    return a->count == b->count && memcmp(a->members, b->members, sizeof a->members) == 0;
}

/* Outgoing legs of one group take their choices in rising order, so that each set of them comes once. */
static int alike_before(const Reaction *reaction, int leg) {
    for (int earlier = leg - 1; earlier >= reaction->legs.incoming_count; earlier--)
        if (have_same_members(&reaction->group[earlier], &reaction->group[leg])) return earlier;
    return -1;
}

static double choice_count(const Reaction *reaction) {
    double count = 1;
    for (int leg = 0; leg < reaction->legs.leg_count; leg++) {
        int alike = 0;
        for (int earlier = alike_before(reaction, leg); earlier >= 0; earlier = alike_before(reaction, earlier))
            alike++;
        count = count * (reaction->group[leg].count + alike) / (1 + alike);
    }
    return count;
}

static void expand(Reaction *reaction, int leg, int *choices, Selection *selection) {
    if (leg == reaction->legs.leg_count) {
        (void)selection_offer(selection, &reaction->legs);
        return;
    }
    const int alike = alike_before(reaction, leg);
    for (choices[leg] = alike < 0 ? 0 : choices[alike]; choices[leg] < reaction->group[leg].count; choices[leg]++) {
        reaction->legs.pdg[leg] = reaction->group[leg].members[choices[leg]];
        expand(reaction, leg + 1, choices, selection);
    }
}

/* Groups that overlap can give the same outgoing particles in two orders. */
static bool is_new(Interner *seen, const Subprocess *subprocess) {
    int key[MAX_LEGS];
    memcpy(key, subprocess->pdg, sizeof key);
    for (int leg = subprocess->incoming_count; leg < subprocess->leg_count; leg++) {
        int at = leg;
        for (; at > subprocess->incoming_count && key[at - 1] > subprocess->pdg[leg]; at--) key[at] = key[at - 1];
        key[at] = subprocess->pdg[leg];
    }
    const int known = seen->keys.count;
    return intern(seen, key, sizeof key) == known;
}

static bool keep_candidates(const Selection *selection, Process *process, Error *error) {
    for (int i = 0; i < selection->candidates.count; i++)
        if (!subprocess_check_content(process, &selection->candidates.items[i].subprocess, error)) return false;
    Interner seen = {0};
    bool has_loop = false;
    for (int i = 0; i < selection->candidates.count; i++) {
        const Subprocess *subprocess = &selection->candidates.items[i].subprocess;
        if (is_new(&seen, subprocess)) PUSH(process->subprocesses, *subprocess);
        has_loop = has_loop || subprocess_has_loop(process, subprocess);
    }
    interner_free(&seen);
    process->born_only = !has_loop;
    return true;
}

static bool list_subprocesses(const Reaction *reaction, const Qualifiers *qualifiers, Process *process, Error *error) {
    if (!subprocess_check_content(process, &reaction->legs, error)) return false;
    if (choice_count(reaction) > MAX_CHOICES)
        return FAIL(error, "the reaction stands for more than %d choices of particles; split it up", MAX_CHOICES);
    Selection selection = selection_begin(process);
    Reaction chosen = *reaction;
    expand(&chosen, 0, (int[MAX_LEGS]){0}, &selection);
    const bool turns_induced = qualifiers->may_be_induced && !selection.candidates.count && selection.has_loops;
    const bool good = !turns_induced && selection_choose(&selection, &qualifiers->most, error) &&
                      keep_candidates(&selection, process, error);
    selection_end(&selection);
    if (!turns_induced) return good;
    process->loop_induced = true;
    return list_subprocesses(reaction, qualifiers, process, error);
}

char *subprocess_reaction(const Subprocess *subprocess) {
    const ModelFile *file = subprocess->model ? subprocess->model->file : model_file_standard();
    const int incoming = subprocess->incoming_count == 1 ? 1 : 2;
    Text text = {0};
    text_add(&text, "");
    for (int i = 0; i < subprocess->leg_count && i < MAX_LEGS; i++) {
        const char *name = model_file_particle_name(file, subprocess->pdg[i]);
        if (i > 0) text_add(&text, i == incoming ? " > " : " ");
        if (name) {
            text_add(&text, name);
        } else {
            text_printf(&text, "%d", subprocess->pdg[i]);
        }
    }
    return text.bytes;
}

bool reaction_parse(const char *text, Process *process, Error *error) {
    Reaction reaction = {.file = process_model_file(process)};
    Qualifiers qualifiers;
    char *words = copy_string(text);
    const bool parsed =
        qualifiers_take(words, process, &qualifiers, error) && parse_sides(words, process->nf, &reaction, error);
    free(words);
    if (!parsed || !list_subprocesses(&reaction, &qualifiers, process, error)) return false;
    const Subprocess *last = &process->subprocesses.items[process->subprocesses.count - 1];
    if (qualifiers.most.has_qcd || qualifiers.most.has_qed)
        process->orders = (Orders){true, true, last->alphas_power, last->alpha_power};
    Text spelling = {0};
    for (int i = 0; i < reaction.legs.leg_count; i++)
        text_printf(&spelling, "%s%s",
                    i == reaction.legs.incoming_count ? " > "
                    : i                               ? " "
                                                      : "",
                    reaction.group[i].name);
    (void)snprintf(process->reaction, sizeof process->reaction, "%s", text_string(&spelling));
    text_free(&spelling);
    return true;
}
