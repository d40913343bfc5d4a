#include "describe/born.h"

#include "model/instance.h"
#include "support/text.h"

#include <limits.h>
#include <stdlib.h>

Process process_defaults(void) { return (Process){.nf = PDG_BOTTOM, .heavy_loops = true}; }

const ModelFile *process_model_file(const Process *process) {
    return process->model_file ? process->model_file : model_file_standard();
}

static const Model *instance_for(const Process *process, const int *external, int count) {
    const ModelChoices choices = {process->nf, process->complex_mass_scheme, process->ckm, process->massive_leptons,
                                  process->ew_scheme};
    return model_instance(process_model_file(process), &choices, external, count);
}

const Model *process_model(const Process *process) { return instance_for(process, NULL, 0); }

int subprocess_coloured_count(const Process *process, const Subprocess *subprocess) {
    int count = 0;
    for (int leg = 0; leg < subprocess->leg_count; leg++)
        count += model_file_particle(process_model_file(process), subprocess->pdg[leg])->particle.colour != 1;
    return count;
}

static bool check_limits(const Process *process, const Subprocess *subprocess, Error *error) {
    int leptons = 0;
    const int legs = subprocess->leg_count, coloured = subprocess_coloured_count(process, subprocess);
    for (int leg = 0; leg < legs; leg++) {
        const Particle *particle = &model_file_particle(process_model_file(process), subprocess->pdg[leg])->particle;
        leptons += particle->spin == SPIN_FERMION && particle->colour == 1;
    }
    const int extra = !process->loop_induced && (process->born_only || coloured == 0);
    const int most = process->loop_induced ? MAX_INDUCED_LEGS : MAX_PROCESS_LEGS + extra;
    const char *kind = process->loop_induced ? "loop-induced process" : extra ? "Born" : "process";
    const char *way_out = extra || process->loop_induced ? "" : "; born_only = true allows one more";
    if (legs - leptons / 2 > most)
        return FAIL(error, "too many legs (%d): a %s has at most %d, with a lepton pair counted as one%s", legs, kind,
                    most, way_out);
    return legs <= MAX_PARTICLES + extra || FAIL(error, "too many legs (%d): a %s has at most %d particles%s", legs,
                                                 kind, MAX_PARTICLES + extra, way_out);
}

bool subprocess_check_content(const Process *process, const Subprocess *subprocess, Error *error) {
    const int legs = subprocess->leg_count, incoming = subprocess->incoming_count;
    if (process->nf < 0 || process->nf > PDG_TOP)
        return FAIL(error, "nf must be from 0 to %d, not %d", PDG_TOP, process->nf);
    if (incoming != 1 && incoming != 2)
        return FAIL(error, "a reaction needs two incoming particles, or one that decays, not %d", incoming);
    if (legs > MAX_LEGS)
        return FAIL(error, "too many legs (%d): a process has at most %d, with a lepton pair counted as one", legs,
                    MAX_PROCESS_LEGS);
    for (int leg = 0; leg < legs; leg++)
        if (!model_file_particle(process_model_file(process), subprocess->pdg[leg]))
            return FAIL(error, "unknown particle: the model has none with the PDG code %d", subprocess->pdg[leg]);
    if (incoming == 1 && legs < 3) return FAIL(error, "too few legs (%d): a decay needs two outgoing particles", legs);
    if (incoming == 1 && !model_particle(process_model(process), subprocess->pdg[0])->mass)
        return FAIL(error, "%s is massless here, so it cannot decay",
                    model_file_particle_name(process_model_file(process), subprocess->pdg[0]));
    if (incoming == 2 && (legs < 3 || (legs == 3 && !model_particle(process_model(process), subprocess->pdg[2])->mass)))
        return FAIL(error, "too few legs (%d): a process needs two outgoing particles, or one with a mass", legs);
    return check_limits(process, subprocess, error);
}

Selection selection_begin(const Process *process) {
    return (Selection){process, tree_search_new(process_model(process)), .has_several = false};
}

void selection_end(Selection *selection) {
    tree_search_free(selection->search);
    free(selection->candidates.items);
}

/* A loop on a colourless tree corrects it, and is not finite by itself. */
static bool is_induced(const Selection *selection, const Subprocess *subprocess) {
    const Process *process = selection->process;
    return has_quark_loop(selection->search, subprocess, process->heavy_loops ? INT_MAX : process->nf) &&
           (subprocess_coloured_count(process, subprocess) > 0 || !tree_orders(selection->search, subprocess));
}

bool selection_offer(Selection *selection, const Subprocess *subprocess) {
    const Process *process = selection->process;
    selection->has_several = selection->first.leg_count > 0;
    if (!selection->has_several) selection->first = *subprocess;
    const OrderSet orders =
        process->loop_induced ? is_induced(selection, subprocess) : tree_orders(selection->search, subprocess);
    if (orders) PUSH(selection->candidates, (Candidate){*subprocess, orders});
    if (!process->loop_induced && !selection->candidates.count && !selection->has_loops &&
        subprocess->leg_count <= MAX_PARTICLES)
        selection->has_loops = is_induced(selection, subprocess);
    return orders != 0;
}

static AmplitudeOrder order_of(const Process *process, const Subprocess *subprocess, int bit) {
    if (!process->loop_induced) return order_of_bit(bit, subprocess->leg_count);
    const int coloured = subprocess_coloured_count(process, subprocess);
    return (AmplitudeOrder){coloured, subprocess->leg_count - coloured};
}

static bool is_allowed(AmplitudeOrder order, const Orders *exact, const Orders *most) {
    return (!exact->has_qcd || order.qcd == exact->qcd) && (!exact->has_qed || order.qed == exact->qed) &&
           (!most->has_qcd || order.qcd <= most->qcd) && (!most->has_qed || order.qed <= most->qed);
}

static bool is_interference(const Selection *selection) {
    for (int i = 0; i < selection->candidates.count; i++) {
        const Candidate *candidate = &selection->candidates.items[i];
        for (OrderSet rest = candidate->orders; rest; rest &= rest - 1) {
            const AmplitudeOrder a = order_of_bit(__builtin_ctzll(rest), candidate->subprocess.leg_count);
            for (OrderSet others = rest & (rest - 1); others; others &= others - 1) {
                const AmplitudeOrder b = order_of_bit(__builtin_ctzll(others), candidate->subprocess.leg_count);
                if ((a.qed + b.qed) % 2 == 0 && is_allowed((AmplitudeOrder){(a.qcd + b.qcd) / 2, (a.qed + b.qed) / 2},
                                                           &selection->process->orders, &(Orders){0}))
                    return true;
            }
        }
    }
    return false;
}

static bool refuse_orders(const Selection *selection, const char *cause, OrderSet orders, Error *error) {
    Text list = {0};
    for (; orders; orders &= orders - 1) {
        const AmplitudeOrder order = order_of(selection->process, &selection->first, __builtin_ctzll(orders));
        text_printf(&list, "%s{ qcd = %d, qed = %d }", list.length ? ", " : "", order.qcd, order.qed);
    }
    error_set(error, "%s; the orders to choose from are %s", cause, text_string(&list));
    text_free(&list);
    return false;
}

bool selection_choose(Selection *selection, const Orders *most, Error *error) {
    const Process *process = selection->process;
    if (selection->candidates.count == 0) {
        selection_explain(selection, error);
        return false;
    }
    OrderSet present = 0, allowed = 0;
    for (int i = 0; i < selection->candidates.count; i++) present |= selection->candidates.items[i].orders;
    for (int bit = 0; bit < ORDER_BITS; bit++)
        if (present >> bit & 1U && is_allowed(order_of(process, &selection->first, bit), &process->orders, most))
            allowed |= (OrderSet)1 << bit;
    const bool is_bounded = most->has_qcd || most->has_qed;
    if (!allowed)
        return refuse_orders(selection,
                             !is_bounded && is_interference(selection)
                                 ? "at these orders the Born is an interference of amplitudes of different orders, and "
                                   "its poles need electroweak loops"
                                 : "no Born has these coupling powers",
                             present, error);
    if (is_bounded && allowed & (allowed - 1))
        return refuse_orders(selection,
                             "in a reaction, = bounds a power from above, which leaves a sum of several orders; "
                             "choose one with == or with the field \"orders\"",
                             allowed, error);
    const int bit = __builtin_ctzll(allowed);
    int kept = 0;
    for (int i = 0; i < selection->candidates.count; i++) {
        Candidate candidate = selection->candidates.items[i];
        if (!(candidate.orders >> bit & 1U)) continue;
        const AmplitudeOrder order = order_of(process, &candidate.subprocess, bit);
        candidate.subprocess.alphas_power = order.qcd;
        candidate.subprocess.alpha_power = order.qed;
        candidate.subprocess.model = instance_for(process, candidate.subprocess.pdg, candidate.subprocess.leg_count);
        selection->candidates.items[kept++] = candidate;
    }
    selection->candidates.count = kept;
    return true;
}

bool subprocess_complete(const Process *process, Subprocess *subprocess, Error *error) {
    if (!subprocess_check_content(process, subprocess, error)) return false;
    Selection selection = selection_begin(process);
    (void)selection_offer(&selection, subprocess);
    const bool good = selection_choose(&selection, &(Orders){0}, error);
    if (good) *subprocess = selection.candidates.items[0].subprocess;
    selection_end(&selection);
    return good;
}

bool subprocess_has_loop(const Process *process, const Subprocess *subprocess) {
    return process->loop_induced || (!process->born_only && subprocess_coloured_count(process, subprocess) > 0);
}

bool process_add(Process *process, int incoming_count, int leg_count, const int *pdg, Error *error) {
    Subprocess subprocess = {.leg_count = leg_count, .incoming_count = incoming_count};
    for (int leg = 0; leg < leg_count && leg < MAX_LEGS; leg++) subprocess.pdg[leg] = pdg[leg];
    if (!subprocess_complete(process, &subprocess, error)) return false;
    PUSH(process->subprocesses, subprocess);
    process->born_only = !subprocess_has_loop(process, &subprocess);
    return true;
}

bool subprocess_check(Subprocess *subprocess, int nf, Error *error) {
    if (!subprocess->incoming_count) subprocess->incoming_count = 2;
    return subprocess_complete(&(Process){.nf = nf, .heavy_loops = true}, subprocess, error);
}
