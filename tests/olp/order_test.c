/* Orders, and the contracts that answer them. */
#include "blha/card.h"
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
    order_admit(&order);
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

static const Process *options_of(int index) { return &channel(index)->request.options; }

enum { AVERAGED = BLHA_AVERAGED };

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
        {"InterfaceVersion BLHA2\nExtra AnswerFile a.olc", CALLER_WHIZARD, 1, true, AVERAGED},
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
        CU_ASSERT_EQUAL(options_of(0)->nf, cases[i].nf);
    }
    CU_ASSERT(refuses("MassiveParticles 5 6\nNJetNf 5\n21 21 -> 21 21", "makes the b quark massive"));
    CU_ASSERT(refuses("MassiveParticles 4 6\n21 21 -> 21 21", "makes the b quark massless"));
}

static void electroweak_loops_are_refused(void) {
    CU_ASSERT(refuses("AlphasPower 1\nAlphaPower 1\n2 2 -> 2 2", "electroweak loops"));
    CU_ASSERT(refuses("11 -11 -> 13 -13", "| Error: "));
}

static void what_is_missing_is_named(void) {
    CU_ASSERT(refuses("21 21 -> 25", "no Born"));
    CU_ASSERT(refuses("21 21 -> 23 21", "no Born"));
    CU_ASSERT(refuses("21 21 21 -> 6 -6", "two incoming"));
    CU_ASSERT(refuses("g g -> g g", "PDG codes"));
    CU_ASSERT(refuses("21 21 -> 21 21 21 21 21 21 21 21 21 21 21 21", "too many legs"));
    CU_ASSERT(refuses("AlphasPower 3\n21 21 -> 21 21", "qcd = 2, qed = 0"));
    CU_ASSERT(refuses("MassiveParticles 6 12\n2 -1 -> -11 12", "particle 12"));
    CU_ASSERT(refuses("Model SMdiag\n2 -3 -> -11 12", "no Born"));
    CU_ASSERT(refuses("Z_mass 91\nZ_mass 92\n1 -1 -> 11 -11", "another value"));
    CU_ASSERT(refuses("AmplitudeType LoopInduced\n2 -2 -> 11 -11", "| Error: "));
}

static void refusals_take_the_form_that_the_caller_parses(void) {
    sign_with("21 21 -> 23 21\n", "CutlerCaller=sherpa");
    CU_ASSERT(says("21 21 -> 23 21 | 0 # ") && !strstr(contract.bytes, "Error"));
    sign_with("21 21 -> 23 21\n", "CutlerCaller=whizard");
    CU_ASSERT(says("21 21 -> 23 21 | Process not found # "));
    sign_with("21 21 -> 23 21\n", "CutlerCaller=herwig-openloops");
    CU_ASSERT(says("21 21 -> 23 21 | Process not found # "));
}

static void extras_are_honoured_refused_or_warned_of(void) {
    CU_ASSERT(refuses("Extra NJetNc 4\n21 21 -> 21 21", "Extra NJetNc 4 | Error: cutler has three colours"));
    CU_ASSERT(refuses("Extra NJetOmit16PiSq yes\n21 21 -> 21 21", "NJetOmit16PiSq yes | Error"));
    CU_ASSERT(refuses("extra order_qcd 2\n21 21 -> 21 21", "order_qcd 2 | Error"));
    sign("Extra NJetNc 3\nextra polenorm 1\nextra minnf_alphasrun 6\nextra preset 2\nextra stability_logdir here\n"
         "Extra NoSuchThing 7\n21 21 -> 21 21");
    CU_ASSERT(says("21 21 -> 21 21 | 1 1\n") && !strstr(contract.bytes, "Error"));
    CU_ASSERT(order.parameters.value[BLHA_POLE_NORM] == 1 && order.parameters.value[BLHA_ACTIVE_NF] == 6);
    CU_ASSERT(order.warnings.count == 1 && strstr(order.warnings.items[0], "order.lh:6: Extra NoSuchThing 7"));
}

static void a_stable_particle_may_be_sent_a_width(void) {
    sign("top_mass 172.5\ntop_width 1.32\nbottom_width 0.1\nResonanceTreatment ComplexMassScheme\n21 21 -> 6 -6");
    CU_ASSERT(says("21 21 -> 6 -6 | 1 1\n"));
}

static void what_an_order_leaves_open_is_said(void) {
    sign("bottom_mass 4.92\n2 -1 -> -11 12");
    CU_ASSERT(says("# cutler assumes a massless charm quark") && says("--set charm_mass="));
    sign_with("bottom_mass 4.92\n2 -1 -> -11 12", "charm_mass=1.42");
    CU_ASSERT(options_of(0)->nf == 3 && order.assumptions.count == 0);
    sign("ewscheme Gmu\n11 -11 -> 1 -1");
    CU_ASSERT(says("11 -11 -> 1 -1 | 1 1\n") && says("# cutler assumes Gf = 1.16637e-5"));
}

static void the_model_follows_from_the_processes(void) {
    sign("2 -1 -> -11 12\n4 -1 -> -11 12\n2 -2 -> 11 -11");
    CU_ASSERT(options_of(0)->ckm && options_of(1)->ckm && !options_of(2)->ckm &&
              says("assumes the measured CKM matrix"));
    sign("model sm_ckm\nextra vckmdu 0.97\nextra vckmibu -0.003\n21 21 -> 6 -6\n2 -1 -> 24");
    CU_ASSERT(!options_of(0)->ckm && options_of(1)->ckm && order.assumptions.count == 0);
    sign("AlphasPower 3\nAlphaPower 0\n21 1 -> 25 1\nAlphasPower 2\nAlphaPower 1\n21 21 -> 25 6 -6\n"
         "AmplitudeType LoopInduced\n21 21 -> 25");
    CU_ASSERT(!strstr(contract.bytes, "Error") && channel(0)->conventions & BLHA_HEAVY_TOP_LIMIT);
    CU_ASSERT(!options_of(0)->heavy_loops && !options_of(1)->model_file && options_of(2)->loop_induced);
    CU_ASSERT(refuses("Model SM\nAlphasPower 3\nAlphaPower 0\n21 1 -> 25 1", "no Born"));
    sign("MassiveParticles 6 15\n1 -1 -> 15 -15\n1 -1 -> 11 -11");
    CU_ASSERT(options_of(0)->massive_leptons && !options_of(1)->massive_leptons);
}

static const char *card_fault(const char *text, blha_card *card) {
    FILE *file = tmpfile();
    CU_ASSERT_FATAL(file && fputs(text, file) >= 0 && fseek(file, 0, SEEK_SET) == 0);
    const char *fault = blha_card_read(file, card);
    (void)fclose(file);
    return fault ? fault : "";
}

static void bad_cards_are_refused_with_their_cause(void) {
    static const struct {
        const char *text, *cause;
        int line;
    } cases[] = {
        {"", "empty", 1},
        {"# nothing\n", "empty", 1},
        {"\x1f\x8b\x08", "gzipped", 1},
        {"Block MASS\n 6 1.730000e+02\n 23 9.11", "cut short", 3},
        {"Block MASS\n 6\n", "cut short", 2},
        {"Block MASS\n 6 173\nDECAY 24 Auto\n", "Auto", 3},
        {"Block MASS\n 6 173,5\n", "one number", 2},
        {"Block MASS\n 23 -91\n", "range", 2},
        {"21 21 -> 6 -6\n", "SLHA", 1},
    };
    blha_card card;
    for (int i = 0; i < COUNT_OF(cases); i++)
        CU_ASSERT(strstr(card_fault(cases[i].text, &card), cases[i].cause) && card.last_line == cases[i].line);
    CU_ASSERT(!*card_fault("Block MASS\n 6 1.730000e+02", &card) && card.value[blha_mass(6)] == 173);
}

static void each_value_of_a_card_is_used_or_named(void) {
    blha_card card;
    CU_ASSERT(!*card_fault("Block SMINPUTS\n 1 132.507\n 2 1.16639e-5\n 7 1.777\nBlock MASS\n 23 91.188\n 24 80.385\n"
                           "Block WOLFENSTEIN\n 1 0.2253\nBlock NMIX\n 1 1 0.5\n",
                           &card));
    CU_ASSERT(card.value[BLHA_WOLFENSTEIN] == 0.2253 && card.line[BLHA_WOLFENSTEIN] == 9 && !card.line[blha_mass(24)]);
    CU_ASSERT_STRING_EQUAL(card.unused, "SMINPUTS 7 (line 4), block NMIX (line 10), "
                                        "MASS 24 = 80.385, since alpha, Gf and mZ give mW = 80.4190 (line 7)");
    sign("ModelFile card.dat\n21 21 -> 6 -6");
    CU_ASSERT(order.warnings.count == 1 && strstr(order.warnings.items[0], "card.dat: not used: MASS 24 = 1,"));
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
        TEST(electroweak_loops_are_refused),
        TEST(refusals_take_the_form_that_the_caller_parses),
        TEST(extras_are_honoured_refused_or_warned_of),
        TEST(a_stable_particle_may_be_sent_a_width),
        TEST(what_an_order_leaves_open_is_said),
        TEST(bad_cards_are_refused_with_their_cause),
        TEST(each_value_of_a_card_is_used_or_named),
        TEST(the_model_follows_from_the_processes),
        TEST(what_is_missing_is_named),
        TEST(a_refused_setting_holds_until_it_is_replaced),
        TEST(sherpa_finds_each_process_first),
        TEST(trees_share_a_loop_or_come_without_one),
        TEST(an_order_cannot_inject_c),
        TEST(a_file_without_processes_is_bad_input),
    };
    return RUN_TESTS("orders", tests, argc, argv);
}
