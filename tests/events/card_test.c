/* Parameter cards, alone and in banners. */
#include "describe/card.h"
#include "harness.h"
#include "scratch.h"

#include <string.h>

#define CARD                                                                                                           \
    "## written by a generator\nBlock SPINFO\n 1 SOFTSUSY\n 2 4.1.7\n"                                                 \
    "Block SMINPUTS # inputs\n    1 1.325070e+02 # aEWM1\n    2 1.166390D-05\n"                                        \
    "BLOCK yukawa Q= 91.2\n 6 1.640000e+02\nBLOCK yukawa Q= 1000\n 6 1.500000e+02\n"                                   \
    "block VCKM\n 1 2 2.253000e-01\nBlock QNUMBERS 82\n 1 0\nBlock QNUMBERS 83\n 1 3\n"                                \
    "DECAY 6 1.491500e+00\n 1.0e+00 2 5 24\nDECAY 24 Auto # WW\nBlock MASS\n 6 1.725000e+02\n"

static bool read_bytes(const void *bytes, size_t size, Card *card, Error *error) {
    LineReader *lines = line_reader_from_memory("c", bytes, size);
    const bool good = card_read_lines(lines, card, error);
    line_reader_close(lines);
    return good;
}

static bool holds(const Card *card, const char *block, int first, int second, double value) {
    const CardEntry *entry = card_find(card, block, first, second);
    return entry && entry->value == value && !entry->is_automatic;
}

static void check_whole_card(const void *bytes, size_t size) {
    Card card;
    Error error = {""};
    CU_ASSERT(read_bytes(bytes, size, &card, &error) || says(&error, "no error"));
    CU_ASSERT(card.entries.count == 7 && !card.doubtful_line);
    CU_ASSERT(holds(&card, "MASS", 6, 0, 172.5) && holds(&card, "sminputs", 2, 0, 1.16639e-5));
    CU_ASSERT(holds(&card, "yukawa", 6, 0, 164) && holds(&card, "vckm", 1, 2, 0.2253));
    CU_ASSERT(holds(&card, "decay", 6, 0, 1.4915));
    const CardEntry *automatic = card_find(&card, "decay", 24, 0);
    CU_ASSERT(automatic && automatic->is_automatic);
    card_free(&card);
}

static void cards_and_banners_say_the_same(void) {
    static const char *const forms[] = {
        CARD, "<LesHouchesEvents version=\"3.0\">\n<header>\n<MGVersion>\n3.5\n</MGVersion>\n<slha>\n" CARD "</slha>\n",
        "<header><MGParamCard><![CDATA[\n" CARD "]]></MGParamCard></header>"};
    for (int i = 0; i < COUNT_OF(forms); i++) {
        check_whole_card(forms[i], strlen(forms[i]));
        Text packed = {0};
        add_gzipped(&packed, forms[i]);
        check_whole_card(packed.bytes, packed.length);
        text_free(&packed);
    }
}

static void faults_are_named(void) {
    static const char *const cases[][2] = {
        {"", "c:1: the card is empty"},
        {"# nothing\nBlock MASS\n", "c:1: the card is empty"},
        {"Block MASS\n 6\n", "c:2: an entry needs an index and a value"},
        {"Block MASS\n 6 172,5\n", "c:2: \"172,5\" is not a finite number; a card needs decimal points"},
        {"Block MASS\n 6 172.5 MT\n", "c:2: \"172.5\" is not an index"},
        {"Block MASS\n 6 172.5\n 6 173\n", "c:3: MASS 6 is given again, with another value than on line 2"},
        {"Block MASS\n 6 Auto\n", "c:2: \"Auto\" is not a finite number"},
        {"DECAY 24\n", "c:1: DECAY needs a PDG code and a width"},
        {"10000 = nevents\n", "c:1: expected BLOCK or DECAY"},
        {"<slha>\nBlock MASS\n 6 172.5\n", "c:3: the banner's card has no </slha>"},
        {"<LesHouchesEvents>\n<init>\n", "c:2: the banner has no parameter card"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Card card;
        Error error = {""};
        CU_ASSERT(!read_bytes(cases[i][0], strlen(cases[i][0]), &card, &error) && says(&error, cases[i][1]));
    }
}

static void a_cut_never_changes_a_value_in_silence(void) {
    Card whole, part;
    Error error;
    CU_ASSERT_FATAL(read_bytes(CARD, strlen(CARD), &whole, &error));
    for (size_t length = 0; length < strlen(CARD); length++) {
        if (!read_bytes(CARD, length, &part, &error)) continue;
        for (int i = 0; i < part.entries.count; i++) {
            const CardEntry *entry = &part.entries.items[i];
            CU_ASSERT(entry->is_automatic || entry->line == part.doubtful_line ||
                      holds(&whole, entry->block, entry->index[0], entry->index[1], entry->value));
        }
        card_free(&part);
    }
    card_free(&whole);
    CU_ASSERT(!read_bytes(CARD, strlen(CARD) - strlen("000e+02\n"), &part, &error) && says(&error, "cut short"));
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(cards_and_banners_say_the_same), TEST(faults_are_named),
                          TEST(a_cut_never_changes_a_value_in_silence)};
    return RUN_TESTS("cards", tests, argc, argv);
}
