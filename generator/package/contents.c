#include "package/contents.h"

#include "package/embedded.h"
#include "package/entry_points.h"
#include "support/strings.h"

#include <stdlib.h>
#include <string.h>

static Role lanes_role(unsigned needs) {
    if (needs & NEEDS_BATCH) return needs & NEEDS_POINT ? ROLE_POINT_AND_BATCH : ROLE_BATCH;
    return needs & NEEDS_POINT ? ROLE_POINT : ROLE_OTHER;
}

/* With a variant for batches in double precision too, if the condition holds. */
static Role also_in_lanes(Role role, bool condition) {
    return role == ROLE_POINT && condition ? ROLE_POINT_AND_BORN_BATCH : role;
}

static bool is_one_of(const char *path, const char *names) {
    char *word = format_string(" %s ", strrchr(path, '/') + 1);
    const bool found = strstr(names, word);
    free(word);
    return found;
}

/* Of a C file; ROLE_OTHER if the library does without it. */
static Role runtime_role(const char *path, unsigned needs) {
    const bool has_loop_batches = needs & NEEDS_LOOP_BATCHES;
    const Role of_processes = lanes_role(needs & NEEDS_POINT), of_all = lanes_role(needs);
    if (starts_with(path, "runtime/api/")) return needs & NEEDS_PROBE ? ROLE_OTHER : ROLE_PLAIN;
    if (starts_with(path, "runtime/closed/")) return needs & NEEDS_CLOSED_FORMS ? ROLE_BORN_BATCH : ROLE_OTHER;
    if (starts_with(path, "runtime/ordered/")) return lanes_role(needs & NEEDS_BATCH);
    if (starts_with(path, "runtime/kinematics/")) return also_in_lanes(of_all, true);
    if (starts_with(path, "runtime/integrals/massless"))
        return also_in_lanes(of_all, has_loop_batches || needs & NEEDS_CLOSED_FORMS);
    if (starts_with(path, "runtime/integrals/")) return needs & NEEDS_MASSIVE_INTEGRALS ? ROLE_SCALAR : ROLE_OTHER;
    if (starts_with(path, "runtime/reduction/integrate")) return also_in_lanes(of_all, has_loop_batches);
    if (starts_with(path, "runtime/process/virtuals")) return has_loop_batches ? ROLE_BORN_BATCH : ROLE_OTHER;
    if (starts_with(path, "runtime/trees/")) return also_in_lanes(of_processes, true);
    const bool takes_one_point = is_one_of(path, " correlations.c evaluate.c light_like.c kernel.c ");
    return also_in_lanes(of_processes, has_loop_batches && !takes_one_point);
}

static void add_runtime(Sources *sources) {
    for (int i = 0; i < embedded_file_count; i++) {
        const EmbeddedFile *file = &embedded_files[i];
        if (!starts_with(file->path, "runtime/") || entry_points_own(file->path)) continue;
        if (starts_with(file->path, "runtime/probe/") && !(sources->needs & (NEEDS_PROBE | NEEDS_PRECOMPILED_PROBE)))
            continue;
        const bool compiled = ends_with(file->path, ".c");
        const Role role = compiled ? runtime_role(file->path, sources->needs) : ROLE_OTHER;
        if (!compiled || role != ROLE_OTHER) text_add(sources_add(sources, file->path, role), file->text);
    }
}

static void add_headers(Sources *sources, const char *name, bool exported) {
    char *header = format_string("include/%s.h", name);
    embedded_expand(sources_add(sources, header, ROLE_OTHER), "templates/library.h", name);
    text_add(sources_add(sources, "include/cutler_types.h", ROLE_OTHER), embedded_text("runtime/cutler_types.h"));
    text_printf(sources_add(sources, "library.h", ROLE_OTHER),
                "/* The public header, as the library's own files include it. SPDX-License-Identifier: MIT */\n"
                "#include <stddef.h>\n\n%s#include \"%s\"\n%s",
                exported ? "#pragma GCC visibility push(default)\n" : "", header,
                exported ? "#pragma GCC visibility pop\n" : "");
    free(header);
}

void contents_add(Sources *sources, const Sources *emitted, const char *name, bool exported) {
    for (int i = 0; i < emitted->files.count; i++) {
        const SourceFile *file = emitted->files.items[i];
        text_append(sources_add(sources, file->path, file->role), file->text.bytes, file->text.length);
    }
    sources->needs |= emitted->needs;
    add_runtime(sources);
    add_headers(sources, name, exported);
}
