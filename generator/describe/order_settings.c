#include "describe/order_settings.h"

#include "blha/words.h"
#include "support/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *word; /* null ends a list */
    int value;
} Choice;

typedef struct Keyword Keyword;

typedef struct {
    Settings *settings;
    Order *order;
    const Keyword *keyword;
    const char *values;
    bool overrides;
} Request;

struct Keyword {
    const char *name;
    Topic topic;
    bool (*apply)(const Request *request, Error *message);
    const Choice *choices;
    const char *note; /* for the contract */
};

#define CHOICES(...) ((const Choice[]){__VA_ARGS__, {NULL, 0}})

static const Choice YES_OR_NO[] = {{"yes", 1}, {"no", 0}, {"true", 1}, {"false", 0}, {"1", 1}, {"0", 0}, {NULL, 0}};
static const Choice SCHEMES[] = {{"CDR", SCHEME_CDR},   {"tHV", SCHEME_CDR},  {"HV", SCHEME_CDR},
                                 {"DRED", SCHEME_DRED}, {"FDH", SCHEME_DRED}, {NULL, 0}};
static const Choice WIDTHS[] = {
    {"FixedWidthScheme", 0}, {"FixedWidth", 0}, {"ComplexMassScheme", 1}, {"ComplexMass", 1}, {NULL, 0}};
static const Choice WEAK_SCHEMES[] = {
    {"alphaMZ", WEAK_FROM_ALPHA},    {"alpha0", WEAK_FROM_ALPHA},      {"alphaRUN", WEAK_FROM_ALPHA},
    {"alphaMSbar", WEAK_FROM_ALPHA}, {"UserDefined", WEAK_FROM_ALPHA}, {"OLPDefined", WEAK_FROM_ALPHA},
    {"alphaGF", WEAK_FROM_GF},       {"Gmu", WEAK_FROM_GMU},           {NULL, 0}};

static bool find_choice(const Choice *choices, const char *word, int *value, Error *message) {
    const char *words[16];
    int count = 0;
    for (; choices[count].word; count++) {
        words[count] = choices[count].word;
        if (!blha_same(word, words[count])) continue;
        *value = choices[count].value;
        return true;
    }
    error_set(message, "unsupported value");
    error_suggest(message, word, words, count);
    return false;
}

static int *target(const Request *request) { return &request->settings->value[request->keyword->topic]; }

static bool choose(const Request *request, Error *message) {
    return find_choice(request->keyword->choices, request->values, target(request), message);
}

static bool accept(const Request *request, Error *message) {
    (void)request;
    (void)message;
    return true;
}

static bool take_count(const Request *request, Error *message) {
    return (blha_integer(request->values, target(request)) && *target(request) >= 0) ||
           FAIL(message, "expected a whole number from 0");
}

static bool take_caller(const Request *request, Error *message) {
    Choice choices[CALLER_COUNT + 1] = {{NULL, 0}};
    for (int i = 0; i < CALLER_COUNT; i++) choices[i] = (Choice){CALLER_NAMES[i], i};
    return find_choice(choices, request->values, target(request), message);
}

/* The union of the flags that the words stand for. */
static bool take_flags(const Request *request, int *flags, Error *message) {
    char word[BLHA_LINE_SIZE];
    const char *rest = request->values;
    *flags = 0;
    do {
        int flag = 0;
        rest = blha_take_word(rest, word);
        if (!find_choice(request->keyword->choices, word, &flag, message)) return false;
        *flags |= flag;
    } while (*rest);
    return true;
}

enum { COLOURS = BLHA_AVERAGE_COLOURS, SPINS = BLHA_AVERAGE_SPINS, SYMMETRY = BLHA_SYMMETRY_FACTOR };
enum { STRIPPED = 1, LEADING_COLOUR = 2 };

static bool take_square_type(const Request *request, Error *message) {
    int flags = 0;
    if (!take_flags(request, &flags, message)) return false;
    request->settings->value[TOPIC_COLOUR_AVERAGE] = (flags & COLOURS) != 0;
    request->settings->value[TOPIC_SPIN_AVERAGE] = (flags & SPINS) != 0;
    request->settings->value[TOPIC_SYMMETRY] = (flags & SYMMETRY) != 0;
    return true;
}

static bool take_mode(const Request *request, Error *message) {
    int flags = 0;
    if (!take_flags(request, &flags, message)) return false;
    request->settings->value[TOPIC_STRIPPED] = (flags & STRIPPED) != 0;
    if (flags & LEADING_COLOUR) request->settings->value[TOPIC_LEADING_COLOUR] = 1;
    return true;
}

static bool take_particles(const Request *request, Error *message) {
    char word[BLHA_LINE_SIZE];
    *target(request) = 0;
    for (const char *rest = request->values; *rest;) {
        int pdg = 0;
        rest = blha_take_word(rest, word);
        if (!blha_integer(word, &pdg)) return FAIL(message, "expected PDG codes");
        if (abs(pdg) < BLHA_PARTICLES) *target(request) |= 1 << abs(pdg);
    }
    return true;
}

static bool take_model_file(const Request *request, Error *message) {
    if (!*request->values) return FAIL(message, "expected the path of an SLHA file");
    free(request->order->model_file);
    request->order->model_file = copy_string(request->values);
    return true;
}

/* "name value" */
static bool take_parameter(const Request *request, Error *message) {
    char name[BLHA_LINE_SIZE];
    const char *number = blha_take_word(request->values, name);
    const blha_parameter parameter = blha_parameter_named(name);
    double value = 0;
    if (parameter == BLHA_UNKNOWN) return FAIL(message, "unknown parameter");
    if (parameter == BLHA_IRRELEVANT || parameter == BLHA_MU || parameter == BLHA_MUREN) return true;
    if (!blha_value(number, &value)) return FAIL(message, "expected one number");
    if (blha_range_fault(parameter, value)) return FAIL(message, "%s", blha_range_fault(parameter, value));
    OrderParameters *parameters = &request->order->parameters;
    if (parameters->given[parameter] && parameters->value[parameter] != value && !request->overrides)
        return FAIL(message, "an earlier line gave another value, and a parameter holds for the whole library");
    parameters->given[parameter] = true;
    parameters->value[parameter] = value;
    return true;
}

/* A name of two words stands before any that is its first word. */
static const Keyword KEYWORDS[] = {
    {"InterfaceVersion", TOPIC_VERSION, choose, .choices = CHOICES({"BLHA1", 1}, {"BLHA2", 2})},
    {"Model", TOPIC_MODEL, choose,
     .choices = CHOICES({"SM", MODEL_SM}, {"SMdiag", MODEL_DIAGONAL}, {"SMnondiag", MODEL_MIXING},
                        {"sm_ckm", MODEL_MIXING}, {"HEFT", MODEL_HEFT})},
    {"ModelFile", TOPIC_MODEL_FILE, take_model_file, .note = "read by OLP_Start"},
    {"CorrectionType", TOPIC_CORRECTION, choose, .choices = CHOICES({"QCD", 0})},
    {"IRregularisation", TOPIC_SCHEME, choose, .choices = SCHEMES},
    {"IRregularization", TOPIC_SCHEME, choose, .choices = SCHEMES},
    {"IRsubtractionMethod", TOPIC_SUBTRACTION, choose, .choices = CHOICES({"None", 0})},
    {"AmplitudeType", TOPIC_TYPE, choose,
     .choices = CHOICES({"Loop", BLHA_LOOP}, {"Tree", BLHA_TREE}, {"ccTree", BLHA_COLOUR_TREE},
                        {"scTree", BLHA_SPIN_TREE}, {"scTree_polvect", BLHA_SPIN_TREE}, {"sTree", BLHA_PLAIN_SPIN_TREE},
                        {"scTree2", BLHA_SPIN_TENSOR_TREE}, {"LoopInduced", BLHA_LOOP_INDUCED})},
    {"MatrixElementSquareType", TOPIC_SQUARE, take_square_type,
     .choices = CHOICES({"CHsummed", 0}, {"CHaveraged", COLOURS | SPINS | SYMMETRY}, {"CHsummedSymm", SYMMETRY},
                        {"CHaveragedSymm", COLOURS | SPINS | SYMMETRY}, {"Csummed", 0}, {"Hsummed", 0},
                        {"Caveraged", COLOURS}, {"Haveraged", SPINS})},
    {"AlphasPower", TOPIC_ALPHAS_POWER, .apply = take_count},
    {"AlphaPower", TOPIC_ALPHA_POWER, .apply = take_count},
    {"CouplingPower QCD", TOPIC_ALPHAS_POWER, .apply = take_count},
    {"CouplingPower QED", TOPIC_ALPHA_POWER, .apply = take_count},
    {"coupling_qcd_0", TOPIC_ALPHAS_POWER, .apply = take_count},
    {"coupling_ew_0", TOPIC_ALPHA_POWER, .apply = take_count},
    {"order_ew", TOPIC_ALPHA_POWER, .apply = take_count},
    {"coupling_qcd_1", TOPIC_CORRECTION, choose, .choices = CHOICES({"1", 0})},
    {"coupling_ew_1", TOPIC_CORRECTION, choose, .choices = CHOICES({"0", 0})},
    {"order_qcd", TOPIC_CORRECTION, choose, .choices = CHOICES({"-1", 0})},
    {"OperationMode", TOPIC_MODE, take_mode,
     .choices = CHOICES({"CouplingsStrippedOff", STRIPPED}, {"LeadingColour", LEADING_COLOUR},
                        {"LeadingColor", LEADING_COLOUR}, {"None", 0})},
    {"ResonanceTreatment", TOPIC_COMPLEX_MASSES, choose, .choices = WIDTHS},
    {"WidthScheme", TOPIC_COMPLEX_MASSES, choose, .choices = WIDTHS},
    {"use_cms", TOPIC_COMPLEX_MASSES, choose, .choices = YES_OR_NO},
    {"cms", TOPIC_COMPLEX_MASSES, choose, .choices = YES_OR_NO},
    {"complex_mass_scheme", TOPIC_COMPLEX_MASSES, choose, .choices = YES_OR_NO},
    {"ew_scheme", TOPIC_WEAK_SCHEME, choose,
     .choices = CHOICES({"0", WEAK_FROM_ALPHA}, {"1", WEAK_FROM_GMU}, {"2", WEAK_FROM_ALPHA})},
    {"n_quarks", TOPIC_LOOP_QUARKS, choose, .choices = CHOICES({"6", 0})},
    {"leading_colour", TOPIC_LEADING_COLOUR, choose, .choices = YES_OR_NO},
    {"EWRenormalisationScheme", TOPIC_WEAK_SCHEME, choose, WEAK_SCHEMES, "the caller sets alpha or Gf"},
    {"EWScheme", TOPIC_WEAK_SCHEME, choose, WEAK_SCHEMES, "the caller sets alpha or Gf"},
    {"MassiveParticleScheme", TOPIC_MASS_SCHEME, choose, .choices = CHOICES({"OnShell", 0})},
    {"MassiveParticles", TOPIC_MASSIVE, .apply = take_particles},
    {"ExcludedParticles", TOPIC_EXCLUDED, .apply = take_particles},
    {"Parameters", TOPIC_PARAMETERS, choose, .choices = CHOICES({"alpha_s", 0}, {"alphas", 0})},
    {"SetParameter", TOPIC_VALUES, .apply = take_parameter},
    {"SubdivideSubprocess", TOPIC_NONE, choose, YES_OR_NO, "one label for each process"},
    {"SuccessiveMultiplicities", TOPIC_NONE, choose, .choices = CHOICES({"QCD", 0})},
    {"DebugUnstable", TOPIC_NONE, choose, YES_OR_NO, "Ignored by OLP"},
    {"ColAvgInitial", TOPIC_COLOUR_AVERAGE, choose, .choices = YES_OR_NO},
    {"HelAvgInitial", TOPIC_SPIN_AVERAGE, choose, .choices = YES_OR_NO},
    {"MCSymmetrizeFinal", TOPIC_SYMMETRY, choose, .choices = YES_OR_NO},
    {"NJetSymmetrizeFinal", TOPIC_SYMMETRY, choose, .choices = YES_OR_NO},
    {"NJetRenormalize", TOPIC_RENORMALISED, choose, .choices = CHOICES({"yes", 1}, {"true", 1})},
    {"NJetReturnAccuracy", TOPIC_NONE, accept, .note = "OLP_EvalSubProcess2 returns the accuracy"},
    {"answerfile", TOPIC_NONE, accept, .note = "written when OLP_Start is given the order"},
    {"CutlerCaller", TOPIC_CALLER, .apply = take_caller},
    {"CutlerFirstLabel", TOPIC_FIRST_LABEL, .apply = take_count},
    {"CutlerArguments", TOPIC_BY_POINTER, choose, .choices = CHOICES({"value", 0}, {"pointer", 1})},
    {"CutlerTreeResult", TOPIC_SHORT_TREE, choose, .choices = CHOICES({"both", 0}, {"first", 1})},
    {"CutlerUnstable", TOPIC_KEEP_UNSTABLE, choose, .choices = CHOICES({"nan", 0}, {"keep", 1})},
    {"CutlerHeavyLoops", TOPIC_HEAVY_LOOPS, choose, .choices = YES_OR_NO},
    {"CutlerLeadingColour", TOPIC_LEADING_COLOUR, choose, .choices = YES_OR_NO},
    {"CutlerSampledHelicities", TOPIC_SAMPLED_HELICITIES, choose, .choices = YES_OR_NO},
};

static const Keyword BARE_PARAMETER = {"", TOPIC_VALUES, .apply = take_parameter};

static const Keyword *find_keyword(const char *line, const char **values) {
    for (int i = 0; i < COUNT_OF(KEYWORDS); i++) {
        const char *rest = blha_after(line, KEYWORDS[i].name);
        if (!rest || (*rest && *rest != ' ')) continue;
        *values = rest + (*rest == ' ');
        return &KEYWORDS[i];
    }
    char name[BLHA_LINE_SIZE];
    blha_take_word(line, name);
    *values = line;
    return blha_parameter_named(name) != BLHA_UNKNOWN ? &BARE_PARAMETER : NULL;
}

static bool refuse_unknown(const char *line, Error *message) {
    const char *names[COUNT_OF(KEYWORDS)];
    for (int i = 0; i < COUNT_OF(KEYWORDS); i++) names[i] = KEYWORDS[i].name;
    char word[BLHA_LINE_SIZE];
    blha_take_word(line, word);
    const char *meant = closest_word(word, names, COUNT_OF(names));
    return meant ? FAIL(message, "unknown keyword; did you mean \"%s\"?", meant) : FAIL(message, "unknown keyword");
}

bool settings_apply(Settings *settings, Order *order, const char *line, int number, Error *message) {
    const char *extra = blha_after(line, "Extra ");
    Request request = {settings, order, .overrides = number == 0};
    request.keyword = find_keyword(extra ? extra : line, &request.values);
    if (!request.keyword) {
        /* The accord lets a provider pass over the extras of other providers. */
        if (!extra || request.overrides || blha_after(extra, "Cutler"))
            return refuse_unknown(extra ? extra : line, message);
        error_set(message, UNKNOWN_EXTRA);
        return true;
    }
    const Topic topic = request.keyword->topic;
    const int before = settings->value[topic];
    if (!request.keyword->apply(&request, message)) {
        settings->value[topic] = before;
        if (topic != TOPIC_NONE) settings->refused_at[topic] = number;
        return false;
    }
    if (topic != TOPIC_VALUES) settings->refused_at[topic] = 0;
    error_set(message, "%s", request.keyword->note ? request.keyword->note : "");
    return true;
}

Settings settings_unset(void) {
    Settings settings = {{0}, {0}};
    for (int topic = 0; topic < TOPIC_COUNT; topic++) settings.value[topic] = UNSET;
    return settings;
}

int settings_value(const Settings *settings, Topic topic, int otherwise) {
    return settings->value[topic] == UNSET ? otherwise : settings->value[topic];
}
