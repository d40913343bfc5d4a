#include "describe/born.h"
#include "describe/notation.h"
#include "describe/particles.h"
#include "support/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Subprocess legs;         /* a gluon stands in for each p or j; leg_count may exceed what the arrays hold */
    char wildcard[MAX_LEGS]; /* 'p', 'j' or 0 */
} Reaction;

static bool add_leg(Reaction *reaction, const char *word, Error *error) {
    const int leg = reaction->legs.leg_count++;
    if (leg >= MAX_LEGS) return true;
    const char letter = (char)tolower((unsigned char)word[0]);
    if ((letter == 'p' || letter == 'j') && word[1] == '\0') {
        reaction->wildcard[leg] = letter;
        reaction->legs.pdg[leg] = PDG_GLUON;
        return true;
    }
    if (strpbrk(word, "[]=/$@,()"))
        return FAIL(error,
                    "\"%s\" is not a particle: a reaction holds only particles parted by blanks, without coupling "
                    "orders, decay chains or diagram filters",
                    word);
    if (strspn(word, "gjp") > 1 && strspn(word, "gjp") == strlen(word))
        return FAIL(error, "unknown particle \"%s\"; put blanks between particles", word);
    return particle_code(word, &reaction->legs.pdg[leg], error);
}

static bool add_side(Reaction *reaction, char *side, Error *error) {
    char *rest = NULL;
    for (const char *word = strtok_r(side, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        if (!add_leg(reaction, word, error)) return false;
    return true;
}

static bool parse_sides(char *text, Reaction *reaction, Error *error) {
    char *arrow = strchr(text, '>');
    if (!arrow || strchr(arrow + 1, '>'))
        return FAIL(error, "a reaction needs exactly one \">\", as in \"u u~ > g g\"");
    *arrow = '\0';
    if (arrow - text >= 2 && arrow[-1] == '-' && arrow[-2] == ' ') arrow[-1] = '\0';
    if (!add_side(reaction, text, error)) return false;
    if (reaction->legs.leg_count != 2)
        return FAIL(error, "a reaction needs two incoming particles, not %d", reaction->legs.leg_count);
    return add_side(reaction, arrow + 1, error);
}

/* d, d~, u, u~, ..., and last the gluon. */
static int light_parton(int choice, int nf) {
    if (choice == 2 * nf) return PDG_GLUON;
    return (choice / 2 + 1) * (choice % 2 ? -1 : 1);
}

/* Outgoing wildcards take their choices in rising order, so that each set of partons comes once. */
static void expand(Reaction *reaction, int leg, int first_choice, Process *process) {
    while (leg < reaction->legs.leg_count && !reaction->wildcard[leg]) leg++;
    if (leg == reaction->legs.leg_count) {
        if (subprocess_has_born(&reaction->legs)) PUSH(process->subprocesses, reaction->legs);
        return;
    }
    for (int choice = first_choice; choice <= 2 * process->nf; choice++) {
        reaction->legs.pdg[leg] = light_parton(choice, process->nf);
        expand(reaction, leg + 1, leg < 2 ? 0 : choice, process);
    }
}

static char *spell(const Reaction *reaction) {
    Text text = {0};
    text_add(&text, "");
    for (int i = 0; i < reaction->legs.leg_count && i < MAX_LEGS; i++) {
        const char *name = particle_name(reaction->legs.pdg[i]);
        if (i > 0) text_add(&text, i == 2 ? " > " : " ");
        if (reaction->wildcard[i]) {
            text_append(&text, &reaction->wildcard[i], 1);
        } else if (name) {
            text_add(&text, name);
        } else {
            text_printf(&text, "%d", reaction->legs.pdg[i]);
        }
    }
    return text.bytes;
}

char *subprocess_reaction(const Subprocess *subprocess) { return spell(&(Reaction){.legs = *subprocess}); }

static bool list_subprocesses(Reaction *reaction, Process *process, Error *error) {
    static const char none[MAX_LEGS] = {0};
    const bool has_wildcard = memcmp(reaction->wildcard, none, sizeof none) != 0;
    if (!has_wildcard && !subprocess_check(&reaction->legs, process->nf, error)) return false;
    if (has_wildcard && process->nf == PDG_TOP) return FAIL(error, "p and j need nf of at most 5");
    expand(reaction, 0, 0, process);
    return process->subprocesses.count > 0 ||
           FAIL(error, "no Born: no choice of partons for p and j conserves charge and flavour with nf = %d%s",
                process->nf, process->nf < 2 ? "" : " (loop-induced processes are not supported)");
}

bool reaction_parse(const char *text, Process *process, Error *error) {
    Reaction reaction = {0};
    char *words = copy_string(text);
    const bool parsed = parse_sides(words, &reaction, error);
    free(words);
    if (!parsed || !subprocess_check_content(&reaction.legs, error)) return false;
    char *spelling = spell(&reaction);
    (void)snprintf(process->reaction, sizeof process->reaction, "%s", spelling);
    free(spelling);
    return list_subprocesses(&reaction, process, error);
}
