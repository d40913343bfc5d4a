#include "plan/chirality.h"

#include <stdlib.h>

enum { LEFT_HANDED = 1, RIGHT_HANDED = 2, EITHER = 3, KNOWN = 4 };

static bool is_spinor(const TreeCurrent *current) {
    return current->key.field == FIELD_FERMION || current->key.field == FIELD_ANTIFERMION;
}

static unsigned hands_of(const Vertex *rule) {
    if (!rule || rule->structure != FFV) return EITHER;
    return (rule->coupling[0] == NO_COUPLING ? 0U : LEFT_HANDED) |
           (rule->coupling[1] == NO_COUPLING ? 0U : RIGHT_HANDED);
}

/* The chiralities that a current can have, or act on. `memo` is zero where that is not known yet. */
static unsigned possible(const Trees *trees, int index, unsigned right_handed, uint8_t *memo) {
    if (memo[index]) return memo[index] & EITHER;
    const TreeCurrent *current = current_at(trees, index);
    unsigned hands = index == trees->unit ? EITHER : 0;
    if (index < trees->leg_count) hands = right_handed & current->key.legs ? RIGHT_HANDED : LEFT_HANDED;
    for (const Split *split = current->splits.items; split && split < current->splits.items + current->splits.count;
         split++) {
        const unsigned left = possible(trees, split->left, right_handed, memo);
        const unsigned right = left ? possible(trees, split->right, right_handed, memo) : 0;
        const bool may_flip = split->vertex == SCALAR_ON_FERMION || split->vertex == SCALAR_ON_ANTIFERMION ||
                              split->vertex == FERMIONS_TO_SCALAR;
        hands |= may_flip && right ? EITHER : left & right & hands_of(split->rule);
    }
    const bool is_chiral = current->key.field == FIELD_CHIRAL ||
                           (is_spinor(current) && !crossed_mass(trees->crossed, current->key.particle));
    if (hands && !is_chiral) hands = EITHER;
    memo[index] = (uint8_t)(hands | KNOWN);
    return hands;
}

bool chiralities_allowed(const Trees *trees, const Loops *loops, unsigned right_handed) {
    uint8_t *memo = allocate((size_t)trees->currents.count, sizeof *memo);
    bool is_allowed = possible(trees, trees->born, right_handed, memo);
    for (int i = 0; i < loops->count && trees->crossed->is_loop_induced && !is_allowed; i++) {
        is_allowed = true;
        for (int c = 0; c < loops->items[i].count; c++)
            is_allowed = is_allowed && possible(trees, loops->items[i].corners[c].field, right_handed, memo);
    }
    free(memo);
    return is_allowed;
}

typedef struct {
    const Trees *trees;
    bool *seen;
    bool breaks_parity, is_complex;
} Survey;

static bool has_width(const Trees *trees, int pdg) {
    return pdg && model_particle(trees->crossed->model, pdg)->has_width;
}

static void survey_current(Survey *survey, int index) {
    if (index == NO_CURRENT || survey->seen[index]) return;
    survey->seen[index] = true;
    const TreeCurrent *current = current_at(survey->trees, index);
    if (current->key.purpose == PHYSICAL) survey->is_complex |= has_width(survey->trees, current->key.particle);
    for (int i = 0; i < current->splits.count; i++) {
        const Split *split = &current->splits.items[i];
        survey_current(survey, split->left);
        survey_current(survey, split->right);
        if (!split->rule) continue;
        const Couplings couplings = couplings_of(split->rule);
        survey->breaks_parity |= couplings.index[0] != couplings.index[1];
        survey->is_complex |= couplings.index[0] != NO_COUPLING &&
                              !survey->trees->crossed->model->couplings.items[couplings.index[0]].is_real;
    }
}

bool has_mirror_symmetry(const Trees *trees, const Loops *loops) {
    Survey survey = {trees, allocate((size_t)trees->currents.count, sizeof(bool)), false, false};
    survey_current(&survey, trees->born);
    for (int i = 0; i < loops->count; i++)
        for (int c = 0; c < loops->items[i].count; c++) {
            const Corner *corner = &loops->items[i].corners[c];
            survey_current(&survey, corner->field);
            survey_current(&survey, corner->seagulls);
        }
    free(survey.seen);
    /* Four legs lie in a plane, and are their own mirror image. With more, absorptive parts tell the two apart. */
    return !survey.breaks_parity && (trees->crossed->is_loop_induced ? trees->leg_count <= 4 : !survey.is_complex);
}
