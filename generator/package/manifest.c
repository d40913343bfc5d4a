#include "package/manifest.h"

#include "support/version.h"

#include <stdlib.h>

static const char *const conventions[][2] = {
    {"momenta", "(E, px, py, pz) in GeV; all outgoing, or all energies positive with the first two legs incoming (in a "
                "decay, the first)"},
    {"amplitude", "A1 = c_Gamma (eps2/eps^2 + eps1/eps + finite); colour-ordered, unrenormalised, FDH, no couplings"},
    {"process", "2 Re(M0* M1) = born alphas/(2 pi) (4 pi)^eps/Gamma(1-eps) (eps2/eps^2 + eps1/eps + finite)"},
    {"loop_induced", "born is the squared quark loop"},
    {"born", "with couplings, the average over initial colours and spins, and the identical-particle factor"},
    {"renormalisation", "alphas in MS-bar with nf flavours; heavier quarks decoupled, masses and fields on shell"},
    {"electroweak", "sin^2 = 1 - mw^2/mz^2; propagators 1/(p^2 - m^2 + i m Gamma); a diagonal CKM matrix and real "
                    "couplings, unless a description says otherwise"},
    {"accuracy", "estimated error of finite, relative to the larger of |finite| and |tree|, or 1 for a process"},
};

/* A checked description holds no other character that JSON escapes. */
static void add_quoted(Text *text, const char *string) {
    text_add(text, "\"");
    for (; *string; string++) text_printf(text, "%s%c", *string == '"' || *string == '\\' ? "\\" : "", *string);
    text_add(text, "\"");
}

static void add_description(Text *json, Text *lua, const Description *description, const DescriptionSummary *summary) {
    const bool is_process = description->kind == DESCRIBES_PROCESS;
    char *line = description_as_lua(description);
    text_printf(lua, "%s\n", line);
    text_printf(json, "    {\n      \"name\": \"%s\",\n      \"lua\": ", description->name);
    add_quoted(json, line);
    text_printf(json, ",\n      \"entries\": %d,\n      \"additions\": %lld,\n      \"multiplications\": %lld\n    }",
                is_process ? description->process.subprocesses.count : 1, summary->additions, summary->multiplications);
    free(line);
}

void manifest_add(Sources *sources, const Package *package, const DescriptionSummary *summaries) {
    Text *json = sources_add(sources, "manifest.json", ROLE_OTHER);
    Text *lua = sources_add(sources, "description.lua", ROLE_OTHER);
    text_printf(lua, "-- What the library %s was generated from, with every default spelt out.\n", package->name);
    text_printf(json,
                "{\n  \"format\": 1,\n  \"name\": \"%s\",\n  \"generator\": \"cutler\",\n"
                "  \"generator_version\": \"" CUTLER_VERSION "\",\n  \"licence\": \"MIT\",\n  \"descriptions\": [",
                package->name);
    for (int i = 0; i < package->description_count; i++) {
        text_add(json, i ? ",\n" : "\n");
        add_description(json, lua, &package->descriptions[i], &summaries[i]);
    }
    text_add(json, "\n  ],\n  \"conventions\": {");
    for (int i = 0; i < COUNT_OF(conventions); i++)
        text_printf(json, "%s\n    \"%s\": \"%s\"", i ? "," : "", conventions[i][0], conventions[i][1]);
    text_add(json, "\n  }\n}\n");
}
