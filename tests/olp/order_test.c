/* Orders, and the contracts that answer them. */
#include "emit/contract.h"
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Order order;
static Text contract;

static bool read_bytes(const char *bytes, size_t size, const char *override, Error *error) {
    order_free(&order);
    text_free(&contract);
    const OrderOptions options = {&override, override != NULL, "tests/olp"};
    LineReader *reader = line_reader_from_memory("order.lh", bytes, size);
    const bool done = order_read(reader, &options, &order, error);
    line_reader_close(reader);
    if (done) emit_contract(&order, &options, &contract);
    return done;
}

static void sign_with(const char *text, const char *override) {
    Error error;
    CU_ASSERT_FATAL(read_bytes(text, strlen(text), override, &error));
}

static void sign(const char *text) { sign_with(text, NULL); }

static bool says(const char *part) {
    if (strstr(text_string(&contract), part)) return true;
    printf("\nexpected \"%s\" in:\n%s", part, text_string(&contract));
    return false;
}

static bool refuses(const char *text, const char *cause) {
    sign(text);
    return order.lines.items[order.channels.items[order.channels.count - 1].line].refused && says(cause);
}

static const Channel *channel(int index) { return &order.channels.items[index]; }

enum { AVERAGED = BLHA_AVERAGE_COLOURS | BLHA_AVERAGE_SPINS | BLHA_SYMMETRY_FACTOR };

static void every_line_is_echoed_with_single_spaces(void) {
    sign("  # dijets\n  correctiontype\tqcd  # why\nAmplitudeType   ccTree\n\n 21   21->  21 21 \n2 -2 ->6 -6\n");
    CU_ASSERT(strncmp(contract.bytes, "# cutler contract, format 1\n", 28) == 0);
    CU_ASSERT(says("\n# dijets\ncorrectiontype qcd | OK\nAmplitudeType ccTree | OK\n\n21 21 -> 21 21 | 1 1\n"
                   "2 -2 -> 6 -6 | 1 2\n"));
    char *first = copy_string(contract.bytes);
    sign(first);
    CU_ASSERT_STRING_EQUAL(contract.bytes, first);
    free(first);
}

static void saved_text_reads_the_same(void) {
    static const char windows[] = "\xEF\xBB\xBF"
                                  "AlphasPower 2\r\n1 \xE2\x88\x92"
                                  "1 -> 21 21\r\n";
    static const char wide[] = "\xFF\xFE"
                               "1\0 \0-\0"
                               "1\0-\0>\0"
                               "2\0 \0-\0"
                               "2\0";
    sign(windows);
    CU_ASSERT(says("\nAlphasPower 2 | OK\n1 -1 -> 21 21 | 1 1\n"));
    Error error;
    CU_ASSERT(read_bytes(wide, sizeof wide - 1, NULL, &error) && says("\n1 -1 -> 2 -2 | 1 1\n"));
}

static void callers_get_their_conventions(void) {
    static const struct {
        const char *settings;
        Caller caller;
        int first_label;
        bool by_pointer;
        unsigned conventions;
    } cases[] = {
        {"", CALLER_OTHER, 1, false, AVERAGED},
        {"InterfaceVersion BLHA2\nOperationMode CouplingsStrippedOff\nEWRenormalisationScheme alphaMZ", CALLER_SHERPA,
         1, false, BLHA_STRIP_COUPLINGS},
        {"InterfaceVersion BLHA2\nMatrixElementSquareType CHsummed", CALLER_HERWIG_GOSAM, 1, false, 0},
        {"InterfaceVersion BLHA2\nExtra HelAvgInitial no\nExtra MCSymmetrizeFinal no\nNJetRenormalize yes",
         CALLER_HERWIG_NJET, 1, false, BLHA_AVERAGE_COLOURS},
        {"extra answerfile a.lh\nextra preset 2", CALLER_HERWIG_OPENLOOPS, 1, true, AVERAGED},
        {"MatrixElementSquareType CHaveraged\nSubdivideSubprocess no", CALLER_POWHEG, 0, false, AVERAGED},
        {"MatrixElementSquareType CHsummed\nNJetSymmetrizeFinal Yes\nParameters alpha_s", CALLER_MADGRAPH, 1, false,
         BLHA_SYMMETRY_FACTOR},
        {"MatrixElementSquareType Csummed Haveraged\nExtra CutlerFirstLabel 7\nCutlerArguments pointer", CALLER_OTHER,
         7, true, BLHA_AVERAGE_SPINS},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char text[256];
        (void)snprintf(text, sizeof text, "%s\n21 21 -> 21 21\n", cases[i].settings);
        sign(text);
        CU_ASSERT(!strstr(contract.bytes, "Error"));
        CU_ASSERT_EQUAL(order.caller, cases[i].caller);
        CU_ASSERT_EQUAL(order.first_label, cases[i].first_label);
        CU_ASSERT_EQUAL(order.by_pointer, cases[i].by_pointer);
        CU_ASSERT_EQUAL(channel(0)->conventions, cases[i].conventions | BLHA_HEAVY_LOOPS);
    }
}

static void overrides_beat_the_file(void) {
    sign_with("21 21 -> 21 21\n", "CutlerCaller=powheg");
    CU_ASSERT(says("| 1 0\n") && says("CutlerCaller=powheg"));
    sign_with("WidthScheme ComplexMass\n1 -1 -> 11 -11\n", "WidthScheme=FixedWidth");
    CU_ASSERT(says("1 -1 -> 11 -11 | 1 1\n"));
    sign_with("top_width 1.5\n21 21 -> 6 -6\n", "width(6)=0");
    CU_ASSERT(says("21 21 -> 6 -6 | 1 1\n"));
    Error error;
    CU_ASSERT(!order_override_check("CutlerFirstLable=0", &error) && strstr(error.message, "CutlerFirstLabel"));
    CU_ASSERT(!order_override_check("CutlerFirstLabel", &error));
}

static void light_flavours_follow_the_order(void) {
    static const struct {
        const char *text;
        int nf;
    } cases[] = {
        {"21 21 -> 21 21", 5},
        {"MassiveParticles 23 24\n21 21 -> 21 21", 5},
        {"MassiveParticles 5 6\n21 21 -> 5 -5", 4},
        {"bottom_mass 4.8\n21 21 -> 21 21", 4},
        {"bottom_mass 0\ntop_mass 0\n21 21 -> 21 21", 6},
        {"SetParameter qcd(nf) 3\n21 21 -> 21 21", 3},
        {"ModelFile card.dat\n21 21 -> 6 -6", 4},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        sign(cases[i].text);
        CU_ASSERT(says("| 1 1\n"));
        CU_ASSERT_EQUAL(channel(0)->nf, cases[i].nf);
    }
    CU_ASSERT(refuses("MassiveParticles 5 6\nNJetNf 5\n21 21 -> 21 21", "makes the b quark massive"));
    CU_ASSERT(refuses("MassiveParticles 4 6\n21 21 -> 21 21", "makes the b quark massless"));
}

/* Dropping the electroweak boxes would leave poles that do not cancel. */
static void electroweak_exchange_is_refused(void) {
    CU_ASSERT(refuses("AlphasPower 0\nAlphaPower 2\n2 1 -> 2 1", "2 1 -> 2 1 | Error: electroweak"));
    CU_ASSERT(refuses("CouplingPower QCD 0\n2 1 -> 2 1", "electroweak loops"));
}

static void what_is_missing_is_named(void) {
    CU_ASSERT(refuses("21 21 -> 25", "no Born"));
    CU_ASSERT(refuses("21 21 -> 23 21", "no Born"));
    CU_ASSERT(refuses("6 -> 5 24", "two incoming"));
    CU_ASSERT(refuses("g g -> g g", "PDG codes"));
    CU_ASSERT(refuses("21 21 -> 21 21 21 21 21 21 21 21 21 21 21 21", "too many legs"));
    CU_ASSERT(refuses("AlphasPower 3\n21 21 -> 21 21", "alphas^2 alpha^0"));
    CU_ASSERT(refuses("top_width 1.5\n21 21 -> 6 -6", "on shell"));
    CU_ASSERT(refuses("MassiveParticles 6 15\n1 -1 -> 15 -15", "massless"));
    CU_ASSERT(refuses("extra VCKMus 0.22\n2 -1 -> -11 12", "CKM"));
    CU_ASSERT(refuses("extra use_cms 1\n1 -1 -> 11 -11", "complex couplings"));
    CU_ASSERT(refuses("Z_mass 91\nZ_mass 92\n1 -1 -> 11 -11", "another value"));
    CU_ASSERT(refuses("AmplitudeType LoopInduced\n21 21 -> 21 21", "LoopInduced | Error"));
}

static void a_refused_setting_holds_until_it_is_replaced(void) {
    sign("CorrectionType EW\n21 21 -> 21 21\nCorrectionType QCD\nAlphaSPowr 2\nExtra Other 1\n21 21 -> 21 21\n");
    CU_ASSERT(says("CorrectionType EW | Error: unsupported value"));
    CU_ASSERT(says("21 21 -> 21 21 | Error: it depends on the refused line 1 "));
    CU_ASSERT(says("AlphaSPowr 2 | Error: unknown keyword; did you mean \"AlphasPower\"?"));
    CU_ASSERT(says("Extra Other 1 | OK # Ignored by OLP\n21 21 -> 21 21 | 1 2\n"));
}

static void sherpa_finds_each_process_first(void) {
    sign_with("# 21 21 -> 21 21\n21 21 -> 21 21 21\n21 21 -> 21 21 21 21\n21 21 -> 21 21\n", "CutlerCaller=sherpa");
    const char *answers[] = {"21 21 -> 21 21 | 1 3\n", "21 21 -> 21 21 21 | 1 1\n", "21 21 -> 21 21 21 21 | 1 2\n"};
    for (int i = 0; i < COUNT_OF(answers); i++) {
        char process[32];
        (void)snprintf(process, sizeof process, "%.*s", (int)strcspn(answers[i], "|") - 1, answers[i]);
        CU_ASSERT(says(answers[i]) && strstr(contract.bytes, process) == strstr(contract.bytes, answers[i]));
    }
}

static void trees_share_a_loop_or_come_without_one(void) {
    sign("AmplitudeType Tree\n21 21 -> 21 21 21\n21 21 -> 21 21\n21 21 -> 25\nAmplitudeType Loop\n21 21 -> 21 21\n"
         "IRregularisation DRED\n21 21 -> 21 21\n");
    OrderPlan plan = order_plan(&order);
    CU_ASSERT_FATAL(plan.file.descriptions.count == 3);
    const Description *descriptions = plan.file.descriptions.items;
    CU_ASSERT(descriptions[0].process.heavy_loops && !descriptions[0].process.born_only);
    CU_ASSERT(descriptions[1].process.scheme == SCHEME_DRED && descriptions[2].process.born_only);
    CU_ASSERT(memcmp(plan.entries, (const int[]){2, 0, -1, 0, 1}, 5 * sizeof(int)) == 0);
    order_plan_free(&plan);
}

static void an_order_cannot_inject_c(void) {
    sign("Extra x \"}; int evil; /* \\ ?\?/\n21 21 -> 21 21\n");
    OrderPlan plan = order_plan(&order);
    Text source = {0};
    emit_agreement(&order, &plan, contract.bytes, &source);
    CU_ASSERT(strstr(source.bytes, "\"Extra x \\042}; int evil; /* \\134 \\077\\077/\",\n") != NULL);
    text_free(&source);
    order_plan_free(&plan);
}

static void a_file_without_processes_is_bad_input(void) {
    Error error;
    CU_ASSERT(!read_bytes("CorrectionType QCD\n", 19, NULL, &error) && strstr(error.message, "order.lh: it orders no"));
    char endless[5000];
    memset(endless, 'x', sizeof endless);
    CU_ASSERT(!read_bytes(endless, sizeof endless, NULL, &error) && strstr(error.message, "order.lh:1: "));
}

int main(int argc, char **argv) {
    const Test tests[] = {
        TEST(every_line_is_echoed_with_single_spaces),
        TEST(saved_text_reads_the_same),
        TEST(callers_get_their_conventions),
        TEST(overrides_beat_the_file),
        TEST(light_flavours_follow_the_order),
        TEST(electroweak_exchange_is_refused),
        TEST(what_is_missing_is_named),
        TEST(a_refused_setting_holds_until_it_is_replaced),
        TEST(sherpa_finds_each_process_first),
        TEST(trees_share_a_loop_or_come_without_one),
        TEST(an_order_cannot_inject_c),
        TEST(a_file_without_processes_is_bad_input),
    };
    return RUN_TESTS("orders", tests, argc, argv);
}
