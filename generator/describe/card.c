#include "describe/card.h"

#include "support/strings.h"
#include "support/text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_WORDS = MAX_CARD_INDICES + 2, MAX_ENTRIES = 20000, LONGEST_VALUE = 64 };

static const char *const card_tags[] = {"slha>", "MGParamCard>"};

typedef struct {
    int count; /* at most MAX_WORDS; more are dropped */
    char *text[MAX_WORDS];
} LineWords;

static LineWords split_words(char *line) {
    LineWords words = {0};
    char *rest = NULL;
    for (char *word = strtok_r(line, " \t", &rest); word && words.count < MAX_WORDS;
         word = strtok_r(NULL, " \t", &rest))
        words.text[words.count++] = word;
    return words;
}

static bool parse_value(const char *word, double *value) {
    char plain[LONGEST_VALUE], *end = NULL;
    if (strlen(word) >= sizeof plain || word[strspn(word, "0123456789+-.eEdD")]) return false;
    memcpy(plain, word, strlen(word) + 1);
    char *fortran_exponent = strpbrk(plain, "dD");
    if (fortran_exponent) *fortran_exponent = 'e';
    *value = strtod(plain, &end);
    return end != plain && !*end && isfinite(*value);
}

static bool parse_index(const char *word, int *index) {
    char *end = NULL;
    const long number = strtol(word, &end, 10);
    if (end == word || *end || number < -2000000000 || number > 2000000000) return false;
    *index = (int)number;
    return true;
}

char *card_entry_label(const CardEntry *entry) {
    Text label = {0};
    text_add(&label, entry->block);
    for (char *c = label.bytes; *c; c++) *c = (char)toupper((unsigned char)*c);
    for (int i = 0; i < entry->index_count; i++) text_printf(&label, " %d", entry->index[i]);
    return label.bytes;
}

static bool keep_entry(Card *card, const CardEntry *entry, Error *error) {
    for (int i = 0; i < card->entries.count; i++) {
        const CardEntry *other = &card->entries.items[i];
        if (memcmp(other->index, entry->index, sizeof entry->index) != 0 || strcmp(other->block, entry->block) != 0)
            continue;
        if (card->block_has_scale || other->value == entry->value || (other->is_automatic && entry->is_automatic))
            return true;
        char *label = card_entry_label(entry);
        error_set(error, "%s is given again, with another value than on line %lld", label, other->line);
        free(label);
        return false;
    }
    if (card->entries.count == MAX_ENTRIES) return FAIL(error, "the card has more than %d entries", MAX_ENTRIES);
    PUSH(card->entries, *entry);
    return true;
}

/* A value at the very end of the file. One that lacks the exponent of the one before it has surely lost it. */
static bool check_last_value(Card *card, const char *word, long long line, Error *error) {
    const char *exponent = strpbrk(word, "eEdD");
    const bool is_whole = exponent && strlen(exponent) >= strlen("e+00");
    if (!is_whole) card->doubtful_line = line;
    return is_whole || !card->has_exponents ||
           FAIL(error, "the file ends within \"%.40s\": the card is cut short, or else lacks its last line break",
                word);
}

static bool read_entry(Card *card, char *const *words, int count, long long line, bool ends_file, Error *error) {
    CardEntry entry = {.index_count = count - 1, .value = NAN, .line = line};
    memcpy(entry.block, card->block, sizeof entry.block);
    /* Block ALPHA is the only one without indices. */
    if (count == 0 || (count == 1 && strcmp(entry.block, "alpha") != 0))
        return FAIL(error, "an entry needs an index and a value; is the card cut short?");
    if (entry.index_count > MAX_CARD_INDICES) return FAIL(error, "the line has too many numbers for an entry");
    for (int i = 0; i < entry.index_count; i++)
        if (!parse_index(words[i], &entry.index[i]))
            return FAIL(error, "\"%.40s\" is not an index; an entry is \"index value # comment\"", words[i]);
    const char *value = words[count - 1];
    entry.is_automatic = strcmp(entry.block, "decay") == 0 && strncasecmp(value, "auto", 4) == 0;
    if (entry.is_automatic) return keep_entry(card, &entry, error);
    if (ends_file && !check_last_value(card, value, line, error)) return false;
    if (!parse_value(value, &entry.value))
        return FAIL(error, "\"%.40s\" is not a finite number%s", value,
                    strchr(value, ',') ? "; a card needs decimal points" : "");
    const char *exponent = strpbrk(value, "eEdD");
    card->has_exponents = exponent && strlen(exponent) >= strlen("e+00");
    return keep_entry(card, &entry, error);
}

static void start_block(Card *card, const char *name, bool has_scale) {
    (void)snprintf(card->block, sizeof card->block, "%s", name);
    for (char *c = card->block; *c; c++) *c = (char)tolower((unsigned char)*c);
    card->block_has_scale = has_scale;
    /* The first kind names programs, and the second declares a particle with the same indices as any other. */
    card->skips_lines = ends_with(card->block, "info") || strcmp(card->block, "qnumbers") == 0;
}

static bool read_words(Card *card, const LineWords *words, long long line, bool ends_file, Error *error) {
    const char *first = words->text[0];
    if (strcasecmp(first, "block") == 0) {
        if (words->count == 1 || ends_file) return FAIL(error, "the block has nothing in it; is the card cut short?");
        start_block(card, words->text[1], words->count > 2 && tolower((unsigned char)*words->text[2]) == 'q');
        return true;
    }
    if (strcasecmp(first, "decay") == 0 || strcasecmp(first, "xsection") == 0) {
        start_block(card, first, false);
        card->skips_lines = true;
        if (strcmp(card->block, "decay") != 0) return true;
        if (words->count != 3) return FAIL(error, "DECAY needs a PDG code and a width; is the card cut short?");
        return read_entry(card, words->text + 1, 2, line, ends_file, error);
    }
    const bool is_word = isalpha((unsigned char)*first);
    if (!card->block[0] || (is_word && !card->skips_lines) || (is_word && strcmp(card->block, "decay") == 0))
        return FAIL(error, "expected BLOCK or DECAY, as in an SLHA card, not \"%.40s\"%s", first,
                    ends_file && card->block[0] ? "; is the card cut short?" : "");
    return card->skips_lines || read_entry(card, words->text, words->count, line, ends_file, error);
}

static void blank_out(char *line, const char *mark) {
    char *place = strstr(line, mark);
    if (place) memset(place, ' ', strlen(mark));
}

static bool add_line(Card *card, const LineReader *lines, char *line, bool may_end_file, Error *error) {
    const size_t length = strcspn(line, "#");
    const bool ends_file = may_end_file && !line[length];
    line[length] = '\0';
    blank_out(line, "<![CDATA[");
    blank_out(line, "]]>");
    const LineWords words = split_words(line);
    return words.count == 0 || read_words(card, &words, line_reader_number(lines), ends_file, error) ||
           FAIL(error, "%s:%lld: %s", line_reader_name(lines), line_reader_number(lines), error->message);
}

bool card_add_line(Card *card, const LineReader *lines, char *line, Error *error) {
    return add_line(card, lines, line, false, error);
}

static char *after_card_tag(char *name) {
    for (int i = 0; i < COUNT_OF(card_tags); i++)
        if (strncasecmp(name, card_tags[i], strlen(card_tags[i])) == 0) return name + strlen(card_tags[i]);
    return NULL;
}

char *card_after_opening_tag(char *tag) { return *tag == '<' ? after_card_tag(tag + 1) : NULL; }

char *card_closing_tag(char *line) {
    char *tag = strstr(line, "</");
    while (tag && !after_card_tag(tag + 2)) tag = strstr(tag + 2, "</");
    return tag;
}

static char *find_card_start(char *line) {
    for (char *tag = strchr(line, '<'); tag; tag = strchr(tag + 1, '<'))
        if (card_after_opening_tag(tag)) return card_after_opening_tag(tag);
    return NULL;
}

/* Reads no further than the card, however many events follow. */
static bool read_banner(LineReader *lines, char *line, Card *card, Error *error) {
    bool is_inside = false;
    LineStatus status = LINE_READ;
    for (; status == LINE_READ; status = line_reader_next(lines, &line, error)) {
        char *text = is_inside ? line : find_card_start(line);
        if (!is_inside && !text && (strstr(line, "<init>") || strstr(line, "</header>"))) break;
        if (!text) continue;
        is_inside = true;
        char *end = card_closing_tag(text);
        if (end) *end = '\0';
        if (!card_add_line(card, lines, text, error)) return false;
        if (end) return true;
    }
    if (status == LINES_FAILED) return false;
    return FAIL(error, "%s:%lld: %s", line_reader_name(lines), line_reader_number(lines),
                is_inside ? "the banner's card has no </slha>; is the file cut short?"
                          : "the banner has no parameter card: there is no <slha> before the events");
}

static bool read_either_form(LineReader *lines, Card *card, Error *error) {
    char *line = NULL;
    LineStatus status = LINE_READ;
    while ((status = line_reader_next(lines, &line, error)) == LINE_READ) {
        if (!card->block[0] && line[strspn(line, " \t")] == '<') return read_banner(lines, line, card, error);
        if (!add_line(card, lines, line, line_reader_lacks_ending(lines), error)) return false;
    }
    return status == LINES_END;
}

bool card_read_lines(LineReader *lines, Card *card, Error *error) {
    *card = (Card){0};
    const bool good =
        read_either_form(lines, card, error) &&
        (card->entries.count > 0 ||
         FAIL(error, "%s:1: the card is empty: it has no entry of a BLOCK, and no DECAY", line_reader_name(lines)));
    if (!good) card_free(card);
    return good;
}

bool card_read(const char *path, Card *card, Error *error) {
    *card = (Card){0};
    LineReader *lines = line_reader_open(path, error);
    const bool good = lines && card_read_lines(lines, card, error);
    line_reader_close(lines);
    return good;
}

void card_free(Card *card) {
    free(card->entries.items);
    *card = (Card){0};
}

const CardEntry *card_find(const Card *card, const char *block, int first, int second) {
    for (int i = 0; i < card->entries.count; i++) {
        const CardEntry *entry = &card->entries.items[i];
        if (entry->index_count <= 2 && entry->index[0] == first && entry->index[1] == second &&
            strcasecmp(entry->block, block) == 0)
            return entry;
    }
    return NULL;
}
