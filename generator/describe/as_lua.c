#include "describe/description.h"

#include "describe/model_fields.h"
#include "support/text.h"

#include <stdlib.h>

char *description_legs(const Description *description) {
    const Amplitude *amplitude = &description->amplitude;
    const Process *process = &description->process;
    Text text = {0};
    if (description->kind == DESCRIBES_AMPLITUDE) {
        for (int i = 0; i < amplitude->leg_count; i++)
            text_printf(&text, "%s%s%c", i ? " " : "", particle_name(amplitude->pdg[i]),
                        amplitude->helicity[i] > 0 ? '+' : '-');
        return text.bytes;
    }
    text_add(&text, process->reaction);
    for (int i = 0; i < process->subprocesses.count && !process->reaction[0]; i++) {
        char *reaction = subprocess_reaction(&process->subprocesses.items[i]);
        text_printf(&text, "%s%s", i ? ", " : "", reaction);
        free(reaction);
    }
    return text.bytes;
}

static void add_amplitude(Text *text, const Description *description) {
    const Amplitude *amplitude = &description->amplitude;
    char *legs = description_legs(description);
    text_printf(text, "amplitude { name = \"%s\", legs = \"%s\", loop = \"%s\"", description->name, legs,
                loop_words[amplitude->loop]);
    free(legs);
    if (amplitude->loop_flavour) text_printf(text, ", loop_mass = \"%s\"", particle_name(amplitude->loop_flavour));
    text_printf(text, ", part = \"%s\"", part_words[amplitude->part]);
    if (amplitude->tree_function[0]) text_printf(text, ", tree_function = \"%s\"", amplitude->tree_function);
    text_add(text, " }");
}

/* A `number` above 0 tells apart the calls that one description needs. */
static void add_process(Text *text, const Description *description, int number, const char *reaction) {
    const Process *process = &description->process;
    text_printf(text, "%sprocess { name = \"%s", number > 1 ? " " : "", description->name);
    if (number > 0) text_printf(text, "_%d", number);
    text_printf(text, "\", reaction = \"%s\", nf = %d, heavy_loops = %s, scheme = \"%s\"", reaction, process->nf,
                process->heavy_loops ? "true" : "false", scheme_words[process->scheme]);
    if (process->leading_colour) text_add(text, ", colour = \"leading\"");
    if (process->sampled_helicities) text_add(text, ", helicities = \"sampled\"");
    if (process->polarised) text_add(text, ", polarised = true");
    if (process->ward_identities) text_add(text, ", ward_identities = true");
    if (process->born_only) text_add(text, ", born_only = true");
    model_fields_print(text, process);
    text_add(text, " }");
}

char *description_as_lua(const Description *description) {
    const Process *process = &description->process;
    Text text = {0};
    text_add(&text, "");
    if (description->kind == DESCRIBES_AMPLITUDE) {
        add_amplitude(&text, description);
    } else if (process->reaction[0]) {
        add_process(&text, description, 0, process->reaction);
    } else {
        for (int i = 0; i < process->subprocesses.count; i++) {
            char *reaction = subprocess_reaction(&process->subprocesses.items[i]);
            add_process(&text, description, process->subprocesses.count > 1 ? i + 1 : 0, reaction);
            free(reaction);
        }
    }
    return text.bytes;
}
