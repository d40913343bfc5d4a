#include "describe/requests.h"

#include "describe/born.h"

#include <stdio.h>
#include <string.h>

blha_legs request_legs(const ProcessRequest *request) {
    const Subprocess *subprocess = &request->subprocess;
    return (blha_legs){subprocess->pdg, subprocess->leg_count, subprocess->incoming_count};
}

Orders request_orders(int alphas_power, int alpha_power) {
    return (Orders){alphas_power >= 0, alpha_power >= 0, alphas_power < 0 ? 0 : alphas_power,
                    alpha_power < 0 ? 0 : alpha_power};
}

void request_heavy_top_limit(ProcessRequest *request) {
    Error none;
    request->options.model_file = model_file_named("heft", ".", &none);
    if (request->options.nf == BLHA_BOTTOM && !blha_count_of(request_legs(request), BLHA_TOP))
        request->options.heavy_loops = false;
}

unsigned request_massive_leptons(const Subprocess *subprocess) {
    unsigned massive = 0;
    for (int lepton = BLHA_ELECTRON; lepton <= BLHA_TAU; lepton += 2)
        if (model_particle(subprocess->model, lepton)->mass) massive |= 1U << lepton;
    return massive &
           blha_charged_leptons((blha_legs){subprocess->pdg, subprocess->leg_count, subprocess->incoming_count});
}

bool request_has_diagrams(const ProcessRequest *request) {
    Error ignored;
    if (!subprocess_check_content(&request->options, &request->subprocess, &ignored)) return true;
    Selection selection = selection_begin(&request->options);
    const bool has_any = selection_offer(&selection, &request->subprocess);
    selection_end(&selection);
    return has_any;
}

static void clear_idle_options(ProcessRequest *request) {
    Process *options = &request->options;
    const Subprocess *subprocess = &request->subprocess;
    const blha_legs legs = request_legs(request);
    if (options->born_only) {
        options->heavy_loops = options->leading_colour = options->sampled_helicities = false;
        options->scheme = SCHEME_CDR;
    }
    bool can_have_width = subprocess->alpha_power > 0;
    for (int quark = options->nf + 1; quark <= BLHA_TOP && options->heavy_loops; quark++)
        can_have_width |= !blha_count_of(legs, quark);
    options->complex_mass_scheme &= can_have_width;
    options->ckm &= blha_feels_mixing(legs, subprocess->alpha_power);
    options->orders = request_orders(subprocess->alphas_power, subprocess->alpha_power);
}

bool request_complete(ProcessRequest *request, Error *error) {
    Process *options = &request->options;
    request->massive_leptons &= blha_charged_leptons(request_legs(request));
    options->massive_leptons = 0;
    for (int lepton = BLHA_ELECTRON; lepton <= BLHA_TAU; lepton += 2)
        if (request->massive_leptons >> lepton & 1U && !process_make_massive(options, lepton, error)) return false;
    if (!subprocess_complete(options, &request->subprocess, error)) return false;
    if (!options->born_only && !subprocess_has_loop(options, &request->subprocess))
        return FAIL(error, "no leg has colour, so its correction would need electroweak loops");
    clear_idle_options(request);
    ProcessRequest lowest = *request;
    lowest.options.orders = (Orders){0};
    if (subprocess_complete(&lowest.options, &lowest.subprocess, error) &&
        lowest.subprocess.alphas_power == request->subprocess.alphas_power &&
        lowest.subprocess.alpha_power == request->subprocess.alpha_power)
        options->orders = lowest.options.orders;
    return subprocess_complete(options, &request->subprocess, error);
}

static bool same_trees(const Process *a, const Process *b) {
    return a->nf == b->nf && process_model_file(a) == process_model_file(b) && a->ckm == b->ckm &&
           a->loop_induced == b->loop_induced && a->massive_leptons == b->massive_leptons &&
           a->orders.has_qcd == b->orders.has_qcd && a->orders.qcd == b->orders.qcd && a->orders.qed == b->orders.qed;
}

static bool same_options(const Process *a, const Process *b) {
    return same_trees(a, b) && a->complex_mass_scheme == b->complex_mass_scheme && a->born_only == b->born_only &&
           a->heavy_loops == b->heavy_loops && a->scheme == b->scheme && a->leading_colour == b->leading_colour &&
           a->sampled_helicities == b->sampled_helicities;
}

static bool can_serve(const Process *process, const ProcessRequest *request) {
    const Process *wanted = &request->options;
    const bool is_exact = !process->leading_colour && !process->sampled_helicities;
    const bool has_widths =
        process->complex_mass_scheme == wanted->complex_mass_scheme || request->subprocess.alpha_power == 0;
    return same_options(process, wanted) ||
           (wanted->born_only && is_exact && has_widths && same_trees(process, wanted));
}

static bool same_legs(const Subprocess *a, const Subprocess *b) {
    return a->leg_count == b->leg_count && a->incoming_count == b->incoming_count &&
           memcmp(a->pdg, b->pdg, (size_t)a->leg_count * sizeof *a->pdg) == 0;
}

RequestPlace request_place(DescriptionFile *file, const ProcessRequest *request) {
    int home = -1;
    for (int d = 0; d < file->descriptions.count; d++) {
        const Process *process = &file->descriptions.items[d].process;
        if (same_options(process, &request->options)) home = d;
        for (int s = 0; can_serve(process, request) && s < process->subprocesses.count; s++)
            if (same_legs(&process->subprocesses.items[s], &request->subprocess)) return (RequestPlace){d, s};
    }
    if (home < 0) {
        home = file->descriptions.count;
        Description description = {.kind = DESCRIBES_PROCESS, .process = request->options};
        (void)snprintf(description.name, MAX_NAME, "%s_%d", request->options.born_only ? "trees" : "loops", home + 1);
        PUSH(file->descriptions, description);
    }
    Process *process = &file->descriptions.items[home].process;
    PUSH(process->subprocesses, request->subprocess);
    return (RequestPlace){home, process->subprocesses.count - 1};
}

int request_entry(const DescriptionFile *file, RequestPlace place) {
    int entry = place.subprocess;
    for (int d = 0; d < place.description; d++) entry += file->descriptions.items[d].process.subprocesses.count;
    return entry;
}
