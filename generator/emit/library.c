#include "emit/library.h"

#include "closed/form.h"
#include "emit/cut_tables.h"
#include "emit/entries.h"
#include "emit/gluons.h"
#include "emit/process.h"
#include "emit/tree_kernels.h"
#include "plan/plans.h"
#include "support/hash.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STEM = 40 };

/* How one entry maps onto a plan. */
typedef struct {
    int plan;
    int leg_of[MAX_LEGS];
} Crossing;

typedef struct {
    Shared shared;
    Plans plans;
    LIST(Crossing) crossings; /* of the entries that have a plan */
    int next_crossing;
    LIST(int) kernel_of_plan;
    Text *closed_forms; /* by plan */
    Interner keys;      /* of the kernels: a CrossedProcess, a GluonKey or the hash of their code */
    LIST(KernelLabel) labels;
    Interner tree_sources;
    Entries entries;
} Library;

/* The kernel of this key, which is labelled if it is new. */
static int kernel_for(Library *library, const void *key, size_t size, const char *stem, const char *mode,
                      bool *is_new) {
    const int number = intern(&library->keys, key, size);
    *is_new = number == library->labels.count;
    if (!*is_new) return number;
    KernelLabel label = {0};
    (void)snprintf(label.name, sizeof label.name, "%s_%d", stem, number);
    PUSH(library->labels, label);
    entries_declare_kernel(&library->entries, label.name, mode);
    return number;
}

typedef struct {
    int leg_count, loop, part;
    unsigned plus;
    char tree_function[MAX_NAME];
} GluonKey;

/* Cyclic rotations of the helicities share a kernel; the first to come keeps its own order. */
static GluonKey gluon_key(const Library *library, const Amplitude *amplitude, int *leg_of) {
    const int n = amplitude->leg_count;
    GluonKey key = {n, (int)amplitude->loop, (int)amplitude->part, 0, {0}};
    (void)snprintf(key.tree_function, sizeof key.tree_function, "%s", amplitude->tree_function);
    for (int turn = n - 1; turn >= 0; turn--) {
        key.plus = 0;
        for (int leg = 0; leg < n; leg++) {
            leg_of[leg] = (leg + turn) % n;
            key.plus |= (unsigned)(amplitude->helicity[leg_of[leg]] > 0) << leg;
        }
        for (int i = 0; i < library->keys.keys.count; i++)
            if (library->keys.keys.items[i].size == sizeof key &&
                memcmp(library->keys.keys.items[i].bytes, &key, sizeof key) == 0)
                return key;
    }
    return key;
}

static void add_tree_source(Library *library, const Amplitude *amplitude) {
    const int known = library->tree_sources.keys.count;
    if (!amplitude->tree_source ||
        intern(&library->tree_sources, amplitude->tree_source, strlen(amplitude->tree_source)) < known)
        return;
    char path[64];
    (void)snprintf(path, sizeof path, "generated/user_trees_%d.c", known);
    text_add(sources_add(library->shared.sources, path, ROLE_PLAIN), amplitude->tree_source);
}

static int gluon_kernel(Library *library, const Amplitude *amplitude, const char *lua, int *leg_of,
                        DescriptionSummary *summary) {
    const GluonKey key = gluon_key(library, amplitude, leg_of);
    char stem[32] = "gluons_";
    for (int leg = 0; leg < amplitude->leg_count; leg++) stem[7 + leg] = key.plus >> leg & 1U ? 'p' : 'm';
    bool is_new;
    const int number = kernel_for(library, &key, sizeof key, stem, "batch", &is_new);
    library->labels.items[number].description = lua;
    if (is_new) emit_gluons(&library->shared, amplitude, &library->labels.items[number]);
    if (summary) summarise_gluons(amplitude, summary);
    add_tree_source(library, amplitude);
    return number;
}

/* Crossed processes that differ only in the values of their couplings have the same code. */
static Hash code_of(const Plan *plan, const Text *closed_form) {
    Sources sources = {0};
    Shared shared = {.sources = &sources};
    emit_process(&shared, plan, &(KernelLabel){"kernel", "", NULL});
    Text code = {0};
    text_add(&code, text_string(closed_form));
    for (int i = 0; i < sources.files.count; i++) text_add(&code, text_string(&sources.files.items[i]->text));
    const Hash hash = hash_text(&code);
    text_free(&code);
    sources_free(&sources);
    loop_kernels_free(&shared.loop_kernels);
    return hash;
}

/* "~" becomes x, "+" p and "-" m. */
static void add_as_identifier(Text *text, const char *name) {
    for (; *name && text->length < MAX_STEM; name++) {
        const char *special = strchr("~+-", *name);
        if (special || isalnum((unsigned char)*name))
            text_append(text, !special ? name : *name == '~' ? "x" : *name == '+' ? "p" : "m", 1);
    }
}

static int emit_crossed(Library *library, const Plan *plan, const Text *closed_form, const char *lua) {
    const CrossedProcess *crossed = plan->trees.crossed;
    Text stem = {0}, subject = {0};
    text_add(&stem, crossed->is_ordered ? "ordered_" : crossed->born_only ? "born_" : "loop_");
    text_printf(&subject, "%s\n * Its legs, all outgoing, are numbered here as:", lua);
    for (int leg = 0; leg < crossed->leg_count; leg++) {
        if (leg == crossed->parton_count && leg) text_add(&stem, "_");
        add_as_identifier(&stem, model_particle_name(crossed->model, crossed->pdg[leg]));
        text_printf(&subject, " %s", model_particle_name(crossed->model, crossed->pdg[leg]));
    }
    text_add(&subject, ".");
    bool is_new;
    const Hash code = crossed->orders.qed ? code_of(plan, closed_form) : (Hash){0};
    const int number = crossed->orders.qed
                           ? kernel_for(library, code.hex, strlen(code.hex), text_string(&stem), "point", &is_new)
                           : kernel_for(library, crossed, sizeof *crossed, text_string(&stem), "point", &is_new);
    library->labels.items[number].description = text_string(&subject);
    library->labels.items[number].closed_form = closed_form->length ? closed_form->bytes : NULL;
    if (is_new) emit_process(&library->shared, plan, &library->labels.items[number]);
    text_free(&stem);
    text_free(&subject);
    return number;
}

/* Plans are numbered in the order in which they first come. */
static int crossed_kernel(Library *library, int plan_number, const char *lua, const int *leg_of,
                          DescriptionSummary *summary) {
    const Plan *plan = library->plans.of_crossed[plan_number];
    if (plan_number == library->kernel_of_plan.count) {
        const int kernel = emit_crossed(library, plan, &library->closed_forms[plan_number], lua);
        PUSH(library->kernel_of_plan, kernel);
    }
    if (summary) summarise_process(plan, leg_of, summary);
    return library->kernel_of_plan.items[plan_number];
}

static void add_amplitude(Library *library, const Description *description, const char *lua,
                          DescriptionSummary *summary) {
    const Amplitude *amplitude = &description->amplitude;
    int leg_of[MAX_LEGS] = {0};
    const CrossedProcess crossed = crossed_of_amplitude(amplitude, leg_of);
    const int kernel =
        is_made_of_gluon_trees(amplitude)
            ? gluon_kernel(library, amplitude, lua, leg_of, summary)
            : crossed_kernel(library, library->crossings.items[library->next_crossing++].plan, lua, leg_of, summary);
    const KernelUse use = {library->labels.items[kernel].name, leg_of, .inner_masses = crossed_heavy_loops(&crossed)};
    entries_add_amplitude(&library->entries, description, &use);
}

/* Two of the model's couplings for each slot. The caller frees them. */
static int *couplings_in_slots(const Plan *plan) {
    int *indices = allocate(2 * (size_t)plan->couplings.keys.count, sizeof *indices);
    for (int i = 0; i < 2 * plan->couplings.keys.count; i++) {
        const int index = ((const Couplings *)plan->couplings.keys.items[i / 2].bytes)->index[i % 2];
        indices[i] = index == NO_COUPLING ? NO_COUPLING_INDEX : index;
    }
    return indices;
}

/* A plan knows a line by the index of its mass, which is the PDG code only for the first six quarks. */
static void name_masses(const Model *model, DescriptionSummary *summary) {
    for (int i = 0; i < summary->cuts.count; i++) {
        CutSummary *cut = &summary->cuts.items[i];
        for (int line = 0; line < cut->line_count; line++) {
            const int mass = cut->flavour[line];
            for (int p = 0; mass && p < model->particles.count; p++)
                if (model->particles.items[p].mass == mass) cut->flavour[line] = model->particles.items[p].pdg;
        }
    }
}

static void add_process(Library *library, const Description *description, const char *lua,
                        DescriptionSummary *summary) {
    const Process *process = &description->process;
    for (int i = 0; i < process->subprocesses.count; i++) {
        const Crossing *crossing = &library->crossings.items[library->next_crossing++];
        const Plan *plan = library->plans.of_crossed[crossing->plan];
        const int kernel = crossed_kernel(library, crossing->plan, lua, crossing->leg_of, i ? NULL : summary);
        int *coupling_of = couplings_in_slots(plan);
        const KernelUse use = {library->labels.items[kernel].name,
                               crossing->leg_of,
                               plan->masses,
                               coupling_of,
                               2 * plan->couplings.keys.count,
                               plan->trees.crossed->has_any_gauge || process->born_only || process->loop_induced,
                               parity_halves(&plan->sectors)};
        if (summary && i == 0) name_masses(process->subprocesses.items[i].model, summary);
        entries_add_subprocess(&library->entries, description, &process->subprocesses.items[i], &use);
        free(coupling_of);
    }
}

/* Returns the operations in the kernels that serve the crossed processes. */
static OperationCount emit_shared(Shared *shared) {
    const unsigned needs = shared->sources->needs;
    const Role role = !(needs & NEEDS_POINT) ? ROLE_BATCH
                      : needs & NEEDS_BATCH  ? ROLE_POINT_AND_BATCH
                                             : ROLE_POINT_AND_BORN_BATCH;
    OperationCount count = emit_tree_kernels(shared->sources, role);
    if (needs & NEEDS_POINT) count_add(&count, emit_loop_kernels(shared->sources, &shared->loop_kernels));
    if (shared->needs_boson_kernels) count_add(&count, emit_boson_kernels(shared->sources));
    emit_corners(shared);
    emit_samplings(shared->sources, shared->samplings);
    return count;
}

static void want_plans(Library *library, const Description *description) {
    const Process *process = &description->process;
    const bool is_process = description->kind == DESCRIBES_PROCESS;
    const int count = is_process ? process->subprocesses.count : !is_made_of_gluon_trees(&description->amplitude);
    for (int i = 0; i < count; i++) {
        Crossing crossing = {0};
        const CrossedProcess crossed =
            is_process ? crossed_of_subprocess(process, &process->subprocesses.items[i], crossing.leg_of)
                       : crossed_of_amplitude(&description->amplitude, crossing.leg_of);
        crossing.plan = plans_want(&library->plans, &crossed);
        PUSH(library->crossings, crossing);
    }
}

static bool check_plans(const Library *library, const Description *descriptions, int count, Error *error) {
    const Crossing *crossing = library->crossings.items;
    for (const Description *description = descriptions; description < descriptions + count; description++) {
        if (description->kind != DESCRIBES_PROCESS) crossing += !is_made_of_gluon_trees(&description->amplitude);
        for (int i = 0; description->kind == DESCRIBES_PROCESS && i < description->process.subprocesses.count; i++) {
            const Plan *plan = library->plans.of_crossed[crossing++->plan];
            if (!plan->is_refused) continue;
            char *reaction = subprocess_reaction(&description->process.subprocesses.items[i]);
            error_set(error, "%s: %s", reaction, plan->refusal.message);
            free(reaction);
            return description->file && FAIL(error, "%s:%d: %s", description->file, description->line, error->message);
        }
    }
    return true;
}

static void add_descriptions(Library *library, const Description *descriptions, int count,
                             DescriptionSummary *summaries) {
    for (int i = 0; i < count; i++) {
        DescriptionSummary *summary = summaries ? &summaries[i] : NULL;
        if (summary) *summary = (DescriptionSummary){0};
        char *lua = description_as_lua(&descriptions[i]);
        (descriptions[i].kind == DESCRIBES_AMPLITUDE ? add_amplitude : add_process)(library, &descriptions[i], lua,
                                                                                    summary);
        free(lua);
    }
    const OperationCount shared = emit_shared(&library->shared);
    for (int i = 0; summaries && i < count; i++) {
        if (descriptions[i].kind == DESCRIBES_AMPLITUDE && is_made_of_gluon_trees(&descriptions[i].amplitude)) continue;
        summaries[i].additions = shared.additions;
        summaries[i].multiplications = shared.multiplications;
    }
    entries_emit(&library->entries, library->shared.sources);
}

static bool closed_form_of(const Plan *plan, ClosedFormFinder *finder, Text *code, Error *error) {
    Sources probe = {.needs = NEEDS_PROBE};
    Shared shared = {.sources = &probe};
    emit_process(&shared, plan, &(KernelLabel){"probed", "", NULL});
    (void)emit_shared(&shared);
    const bool done = finder(plan, &probe, code, error);
    sources_free(&probe);
    loop_kernels_free(&shared.loop_kernels);
    return done;
}

static bool find_closed_forms(Library *library, ClosedFormFinder *finder, Error *error) {
    for (int i = 0; finder && i < library->plans.processes.keys.count; i++) {
        const Plan *plan = library->plans.of_crossed[i];
        if (may_have_closed_form(plan) && !closed_form_of(plan, finder, &library->closed_forms[i], error)) return false;
    }
    return true;
}

bool emit_library(const Description *descriptions, int count, ClosedFormFinder *finder, Sources *sources,
                  DescriptionSummary *summaries, Error *error) {
    Library library = {.shared.sources = sources};
    for (int i = 0; i < count; i++) want_plans(&library, &descriptions[i]);
    plans_work_out(&library.plans);
    const int plan_count = library.plans.processes.keys.count;
    library.closed_forms = allocate((size_t)plan_count, sizeof *library.closed_forms);
    const bool is_served =
        check_plans(&library, descriptions, count, error) && find_closed_forms(&library, finder, error);
    if (is_served) add_descriptions(&library, descriptions, count, summaries);
    for (int i = 0; i < plan_count; i++) text_free(&library.closed_forms[i]);
    free(library.closed_forms);
    free(library.crossings.items);
    free(library.kernel_of_plan.items);
    free(library.labels.items);
    plans_free(&library.plans);
    interner_free(&library.keys);
    interner_free(&library.tree_sources);
    interner_free(&library.shared.corners);
    loop_kernels_free(&library.shared.loop_kernels);
    return is_served;
}

void description_summary_free(DescriptionSummary *summary) {
    free(summary->cuts.items);
    *summary = (DescriptionSummary){0};
}
