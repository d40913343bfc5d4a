#include "commands/conditions.h"

#include "commands/json.h"
#include "commands/parameter_use.h"
#include "support/strings.h"

#include <string.h>

const char *convention_of(const Description *description) {
    if (description->kind == DESCRIBES_AMPLITUDE)
        return "A1 = c_Gamma (eps2/eps^2 + eps1/eps + finite), unrenormalised, in FDH, without couplings";
    if (description->process.loop_induced) return "born = |M1|^2, summed over final and averaged over initial states";
    if (description->process.born_only) return "born = |M0|^2, summed over final and averaged over initial states";
    return "2 Re(M0* M1) = born alphas/(2 pi) (4 pi)^eps/Gamma(1-eps) (eps2/eps^2 + eps1/eps + finite)";
}

/* One that follows from others is shown only if the user gave it. */
static bool is_shown(const Session *session, const Description *description, const ModelParameter *parameter) {
    return parameter->range != RANGE_DERIVED &&
           (!parameter->formula.text[0] || settings_find(&session->settings, parameter->name)) &&
           description_uses(description, parameter->name);
}

/* A setting that changes the result, which the others do not. */
static bool is_helicity(const Session *session, const Setting *setting) {
    return !setting->parameter && starts_with(setting->name, "helicity") &&
           settings_find(&session->settings, setting->name) == setting;
}

char *parameters_as_json(const Session *session, const Description *description) {
    const ModelFile *model = description_model_file(description);
    Text json = {0};
    json_open(&json, NULL, '{');
    for (int i = 0; i < model->parameters.count; i++) {
        const ModelParameter *parameter = &model->parameters.items[i];
        if (is_shown(session, description, parameter))
            json_setting(&json, parameter->name, session_value(session, parameter->name));
    }
    for (int i = 0; i < session->settings.list.count; i++) {
        const Setting *setting = &session->settings.list.items[i];
        if (is_helicity(session, setting)) json_setting(&json, setting->name, setting->value);
    }
    text_add(&json, "}");
    return json.bytes;
}

static void describe_conditions(const Session *session, const Description *description, Text *out) {
    const ModelFile *model = description_model_file(description);
    const Process *process = &description->process;
    text_add(out, "");
    if (description->kind == DESCRIBES_PROCESS) {
        text_printf(out, "nf = %d", process->nf);
        if (!process->born_only && !process->loop_induced)
            text_add(out, process->scheme == SCHEME_CDR ? ", CDR" : ", DRED");
    }
    for (int i = 0; i < model->parameters.count; i++) {
        const ModelParameter *parameter = &model->parameters.items[i];
        if (is_shown(session, description, parameter))
            text_printf(out, "%s%s = %.10g", out->length ? ", " : "", parameter->name,
                        session_value(session, parameter->name));
    }
    for (int i = 0; out->length && i < session->settings.list.count; i++) {
        const Setting *setting = &session->settings.list.items[i];
        if (is_helicity(session, setting)) text_printf(out, ", %s = %g", setting->name, setting->value);
    }
}

void conditions_as_table(const Session *session, Text *out) {
    for (int i = 0; i < session->subjects.count; i++) {
        const char *convention = convention_of(session->subjects.items[i].description);
        if (!strstr(text_string(out), convention)) text_printf(out, "# %s\n", convention);
    }
    for (int i = 0; i < session->subjects.count; i++) {
        const Description *description = session->subjects.items[i].description;
        Text conditions = {0};
        describe_conditions(session, description, &conditions);
        if (conditions.length) text_printf(out, "# %s: %s\n", description->name, conditions.bytes);
        text_free(&conditions);
    }
    text_add(out, "\n");
}
