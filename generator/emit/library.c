#include "emit/library.h"

#include "emit/cut_tables.h"
#include "emit/entries.h"
#include "emit/gluons.h"
#include "emit/process.h"
#include "emit/tree_kernels.h"
#include "plan/plans.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Shared shared;
    Plans plans;
    Interner keys; /* of the kernels: a CrossedProcess or a GluonKey */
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

static int crossed_kernel(Library *library, const CrossedProcess *crossed, const char *lua, const int *leg_of,
                          DescriptionSummary *summary) {
    static const char *const bosons[] = {[NO_BOSON] = "",           [REAL_W] = "_w",           [REAL_Z] = "_z",
                                         [LEPTON_NEUTRINO] = "_lv", [CHARGED_LEPTONS] = "_ll", [NEUTRINOS] = "_vv"};
    Text stem = {0}, subject = {0};
    text_add(&stem, crossed->is_ordered ? "ordered_" : crossed->born_only ? "born_" : "loop_");
    text_printf(&subject, "%s\n * Its legs, all outgoing, are numbered here as:", lua);
    for (int leg = 0; leg < crossed->parton_count; leg++) {
        text_printf(&stem, "%c%s", particle_name(crossed->pdg[leg])[0], crossed->pdg[leg] < 0 ? "x" : "");
        text_printf(&subject, " %s", particle_name(crossed->pdg[leg]));
    }
    text_add(&stem, bosons[crossed->boson]);
    text_add(&subject, crossed->boson == NO_BOSON ? "." : ", then the boson.");
    bool is_new;
    const int number = kernel_for(library, crossed, sizeof *crossed, text_string(&stem), "point", &is_new);
    const Plan *plan = plans_find(&library->plans, crossed);
    library->labels.items[number].description = text_string(&subject);
    if (is_new) emit_process(&library->shared, plan, &library->labels.items[number]);
    if (summary) summarise_process(plan, leg_of, summary);
    text_free(&stem);
    text_free(&subject);
    return number;
}

static void add_amplitude(Library *library, const Description *description, const char *lua,
                          DescriptionSummary *summary) {
    const Amplitude *amplitude = &description->amplitude;
    int leg_of[MAX_LEGS] = {0};
    const CrossedProcess crossed = crossed_of_amplitude(amplitude, leg_of);
    const int kernel = is_made_of_gluon_trees(amplitude) ? gluon_kernel(library, amplitude, lua, leg_of, summary)
                                                         : crossed_kernel(library, &crossed, lua, leg_of, summary);
    const KernelUse use = {library->labels.items[kernel].name, leg_of, .inner_masses = crossed_heavy_loops(&crossed)};
    entries_add_amplitude(&library->entries, description, &use);
}

static void add_process(Library *library, const Description *description, const char *lua,
                        DescriptionSummary *summary) {
    const Process *process = &description->process;
    for (int i = 0; i < process->subprocesses.count; i++) {
        const Subprocess *subprocess = &process->subprocesses.items[i];
        int leg_of[MAX_LEGS] = {0};
        const CrossedProcess crossed = crossed_of_subprocess(process, subprocess, leg_of);
        const int kernel = crossed_kernel(library, &crossed, lua, leg_of, i ? NULL : summary);
        const KernelUse use = {library->labels.items[kernel].name, leg_of,
                               .inner_masses = crossed_heavy_loops(&crossed)};
        entries_add_subprocess(&library->entries, description, subprocess, &use);
    }
}

/* Returns the operations in the kernels that serve the crossed processes. */
static OperationCount emit_shared(Shared *shared) {
    const unsigned needs = shared->sources->needs;
    const Role role = !(needs & NEEDS_POINT) ? ROLE_BATCH : needs & NEEDS_BATCH ? ROLE_POINT_AND_BATCH : ROLE_POINT;
    OperationCount count = emit_tree_kernels(shared->sources, role);
    if (needs & NEEDS_POINT) count_add(&count, emit_loop_kernels(shared->sources, &shared->loop_kernels));
    emit_corners(shared);
    emit_samplings(shared->sources, shared->samplings);
    return count;
}

static void want_plans(Plans *plans, const Description *description) {
    int leg_of[MAX_LEGS];
    if (description->kind == DESCRIBES_AMPLITUDE && !is_made_of_gluon_trees(&description->amplitude)) {
        const CrossedProcess crossed = crossed_of_amplitude(&description->amplitude, leg_of);
        plans_want(plans, &crossed);
    }
    const Process *process = &description->process;
    for (int i = 0; description->kind == DESCRIBES_PROCESS && i < process->subprocesses.count; i++) {
        const CrossedProcess crossed = crossed_of_subprocess(process, &process->subprocesses.items[i], leg_of);
        plans_want(plans, &crossed);
    }
}

void emit_library(const Description *descriptions, int count, Sources *sources, DescriptionSummary *summaries) {
    Library library = {.shared.sources = sources};
    for (int i = 0; i < count; i++) want_plans(&library.plans, &descriptions[i]);
    plans_work_out(&library.plans);
    for (int i = 0; i < count; i++) {
        DescriptionSummary *summary = summaries ? &summaries[i] : NULL;
        if (summary) *summary = (DescriptionSummary){0};
        char *lua = description_as_lua(&descriptions[i]);
        (descriptions[i].kind == DESCRIBES_AMPLITUDE ? add_amplitude : add_process)(&library, &descriptions[i], lua,
                                                                                    summary);
        free(lua);
    }
    const OperationCount shared = emit_shared(&library.shared);
    for (int i = 0; summaries && i < count; i++) {
        if (descriptions[i].kind == DESCRIBES_AMPLITUDE && is_made_of_gluon_trees(&descriptions[i].amplitude)) continue;
        summaries[i].additions = shared.additions;
        summaries[i].multiplications = shared.multiplications;
    }
    entries_emit(&library.entries, sources);
    free(library.labels.items);
    plans_free(&library.plans);
    interner_free(&library.keys);
    interner_free(&library.tree_sources);
    interner_free(&library.shared.corners);
    loop_kernels_free(&library.shared.loop_kernels);
}

void description_summary_free(DescriptionSummary *summary) {
    free(summary->cuts.items);
    *summary = (DescriptionSummary){0};
}
