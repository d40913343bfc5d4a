/* Points as a table: a leg on each line and blank lines between points, or a whole point on each line. */
#include "events/points_formats.h"
#include "support/strings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef enum { ROW_BLANK, ROW_COMMENT, ROW_TITLE, ROW_LEG } RowKind;

typedef struct {
    RowFields fields;
    int kept; /* fields, of which */
    int numbers;
    NumberForm form[MAX_ROW_FIELDS];
    double value[MAX_ROW_FIELDS];
    const char *comment; /* on a line of its own */
} Row;

/* The point being gathered. After a fault its remaining rows are only counted. */
typedef struct {
    Block block;
    Point *point;
    int rows;
    int field_count; /* of each row, with those left out of the block */
    long long fault_line;
    Error *error;
} Gathering;

static void parse_numbers(Row *row, char *decimal_mark) {
    row->numbers = 0;
    for (int i = 0; i < row->kept; i++) {
        row->form[i] = number_parse(row->fields.text[i], decimal_mark, &row->value[i]);
        row->numbers += row->form[i] != NOT_A_NUMBER;
    }
}

static bool has_words(const Row *row) {
    for (int i = 0; i < row->kept; i++)
        for (const char *c = row->fields.text[i]; *c; c++)
            if (isalnum((unsigned char)*c)) return true;
    return false;
}

/* A spreadsheet's failed cell starts like a comment, but must not hide its leg. */
static size_t length_before_comment(const char *line) {
    static const char *const failed_cells[] = {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
    const size_t length = strcspn(line, "#!");
    for (int i = 0; line[length] && i < COUNT_OF(failed_cells); i++)
        if (strncmp(line + length, failed_cells[i], strlen(failed_cells[i])) == 0) return strlen(line);
    return length;
}

/* Works on a copy, so that the line can be read again. */
static RowKind parse_row(TableState *table, const char *line, Row *row) {
    const size_t length = length_before_comment(line);
    table->scratch.length = 0;
    text_append(&table->scratch, line, length);
    row_split(table->scratch.bytes, &row->fields);
    row->kept = row->fields.count < MAX_ROW_FIELDS ? row->fields.count : MAX_ROW_FIELDS;
    row->comment = line + length + (line[length] != '\0');
    if (row->kept == 0) return line[length] ? ROW_COMMENT : ROW_BLANK;
    char mark = table->decimal_mark;
    parse_numbers(row, &mark);
    if (mark != table->decimal_mark) parse_numbers(row, &mark); /* a later field may settle an earlier one */
    const bool is_leg = row->numbers == row->kept || (row->numbers >= 3 && 2 * row->numbers > row->kept) ||
                        (row->numbers >= 4 && row->fields.count == table->header.column_count);
    if (!is_leg) return has_words(row) ? ROW_TITLE : ROW_BLANK;
    table->decimal_mark = mark;
    return ROW_LEG;
}

static void read_comment(TableState *table, Row *row) {
    table->scratch.length = 0;
    text_add(&table->scratch, row->comment);
    row_split(table->scratch.bytes, &row->fields);
    if (!header_parse(&row->fields, true, &table->header)) (void)wide_header_parse(&row->fields, &table->header);
}

/* Any text may open the file. Further on only what is known to be a title is skipped, lest damage pass unseen. */
static bool accept_title(TableState *table, const Row *row) {
    const char *word = row->fields.text[0];
    if (header_parse(&row->fields, false, &table->header) || wide_header_parse(&row->fields, &table->header))
        return true;
    if (!table->has_rows) (void)snprintf(table->title, sizeof table->title, "%s", word);
    return strncmp(word, table->title, sizeof table->title - 1) == 0 || strncasecmp(word, "point", 5) == 0 ||
           strncasecmp(word, "event", 5) == 0;
}

static bool check_number(const Row *row, int i, Error *error) {
    const char *text = row->fields.text[i];
    if (row->form[i] == NOT_A_NUMBER) return FAIL(error, "\"%.40s\" is not a number", text);
    if (row->form[i] == NUMBER_AMBIGUOUS)
        return FAIL(error, "\"%.40s\" is ambiguous: the mark may be decimal or group thousands; write 1234 or 1.2340",
                    text);
    return isfinite(row->value[i]) || FAIL(error, "\"%.40s\" is not a finite number", text);
}

/* Picks the fields that go into the block. */
static bool choose_fields(const Header *header, const Row *row, int *chosen, int *width, Error *error) {
    if (row->fields.has_gap) return FAIL(error, "a cell is empty");
    if (row->fields.count == header->column_count && row->fields.count <= MAX_ROW_FIELDS) {
        for (int mu = 0; mu < 4; mu++) chosen[header->order[mu]] = header->column[mu];
        *width = 4;
        return true;
    }
    const bool has_label =
        row->kept > 4 && row->form[0] == NOT_A_NUMBER && isalpha((unsigned char)*row->fields.text[0]);
    *width = row->fields.count - has_label;
    for (int i = has_label; i < row->kept; i++)
        if (!check_number(row, i, error)) return false;
    if (*width < 4 || *width > MAX_UNNAMED_COLUMNS)
        return FAIL(error, "the line has %d number%s, but should hold one leg, as the four numbers E px py pz", *width,
                    *width == 1 ? "" : "s");
    for (int i = 0; i < *width; i++) chosen[i] = i + has_label;
    return true;
}

static bool add_leg(const TableState *table, const Row *row, long long line, Gathering *gathering) {
    Block *block = &gathering->block;
    Error *error = gathering->error;
    int chosen[MAX_UNNAMED_COLUMNS] = {0}, width = 0;
    if (block->row_count == MAX_LEGS)
        return FAIL(error, "the point has more than %d legs; put a blank line between points", MAX_LEGS);
    if (!choose_fields(&table->header, row, chosen, &width, error)) return false;
    if (block->row_count > 0 && row->fields.count != gathering->field_count)
        return FAIL(error, "the line has %d columns, but line %lld of the same point has %d", row->fields.count,
                    gathering->point->line[0], gathering->field_count);
    if (block->row_count > 0 && width != block->width) return FAIL(error, "only some legs of the point have a label");
    for (int i = 0; i < width; i++) {
        if (!check_number(row, chosen[i], error)) return false;
        block->value[block->row_count][i] = row->value[chosen[i]];
    }
    gathering->field_count = row->fields.count;
    gathering->point->line[block->row_count++] = line;
    block->width = width;
    return true;
}

static bool holds_whole_point(const Header *header, const Row *row) {
    return header->wide_column_count ||
           (row->fields.count >= 4 * LEAST_WIDE_LEGS && row->fields.count != header->column_count);
}

static bool is_named_column(const Header *header, int column) {
    for (int leg = 0; leg < header->wide_leg_count; leg++)
        for (int mu = 0; mu < 4; mu++)
            if (header->wide_column[leg][mu] == column) return true;
    return false;
}

static bool add_whole_point(const Header *header, const Row *row, long long line, Gathering *gathering) {
    Error *error = gathering->error;
    if (row->fields.has_gap) return FAIL(error, "a cell is empty");
    if (row->fields.count > MAX_ROW_FIELDS) return FAIL(error, "the line has more than %d columns", MAX_ROW_FIELDS);
    for (int i = 0; i < row->kept; i++)
        if ((!header->wide_column_count || is_named_column(header, i)) && !check_number(row, i, error)) return false;
    for (int leg = 0; leg < MAX_LEGS; leg++) gathering->point->line[leg] = line;
    return wide_row_to_block(header, row->value, row->kept, &gathering->block, error);
}

/* Whether the next row starts a new point, although no blank line came. If the legs so far do not balance, the point
 * more likely has too many. */
static bool is_complete(TableState *table, const Gathering *gathering) {
    if (gathering->rows == 0 || gathering->rows != table->leg_count) return false;
    int first_column = 0, row = 0;
    Error ignored;
    table->is_gapless = table->is_gapless ||
                        (!gathering->fault_line &&
                         block_find_momentum(&gathering->block, table->header.order, &first_column, &row, &ignored) &&
                         block_conserves_momentum(&gathering->block, first_column));
    return table->is_gapless;
}

static void note_fault(Gathering *gathering, long long line) {
    gathering->fault_line = line;
    if (!gathering->point->line[0]) gathering->point->line[0] = line;
}

static PointStatus finish(const PointReader *reader, const Header *header, const Gathering *gathering) {
    const Block *block = &gathering->block;
    Point *point = gathering->point;
    int first_column = 0, row = 0;
    if (gathering->fault_line) return points_malformed(reader, gathering->fault_line, gathering->error);
    if (!block_find_momentum(block, header->order, &first_column, &row, gathering->error))
        return points_malformed(reader, point->line[row], gathering->error);
    for (row = 0; row < block->row_count; row++) {
        for (int mu = 0; mu < 4; mu++) {
            point->momenta[row][mu] = block->value[row][first_column + header->order[mu]] / header->units_per_gev;
            if (isfinite(point->momenta[row][mu])) continue;
            error_set(gathering->error, "a number is too large in GeV");
            return points_malformed(reader, point->line[row], gathering->error);
        }
    }
    point->leg_count = block->row_count;
    return POINT_READ;
}

typedef enum { GO_ON, POINT_ENDS, POINT_ENDS_BEFORE } Step;

static Step take_title(TableState *table, const Row *row, long long line, Gathering *gathering) {
    TableState trial = *table;
    const bool is_title = accept_title(&trial, row);
    if (gathering->rows > 0 && (is_title || gathering->rows == table->leg_count)) return POINT_ENDS_BEFORE;
    *table = trial;
    if (is_title || gathering->fault_line) return GO_ON;
    for (int i = 0; i < row->kept && check_number(row, i, gathering->error); i++) continue;
    error_set(gathering->error, "%s; start a comment with #", gathering->error->message);
    note_fault(gathering, line);
    return GO_ON;
}

static Step take_line(TableState *table, const char *text, long long line, Gathering *gathering) {
    Row row;
    const RowKind kind = parse_row(table, text, &row);
    if (kind == ROW_BLANK) return gathering->rows || gathering->fault_line ? POINT_ENDS : GO_ON;
    if (kind == ROW_TITLE) return take_title(table, &row, line, gathering);
    if (kind == ROW_COMMENT) {
        if (gathering->rows == 0) read_comment(table, &row);
        return GO_ON;
    }
    if (is_complete(table, gathering)) return POINT_ENDS_BEFORE;
    table->has_rows = true;
    if (gathering->rows == 0 && !gathering->fault_line && holds_whole_point(&table->header, &row)) {
        gathering->rows = 1;
        if (!add_whole_point(&table->header, &row, line, gathering)) note_fault(gathering, line);
        return POINT_ENDS;
    }
    if (gathering->rows <= MAX_LEGS) gathering->rows++;
    if (!gathering->fault_line && !add_leg(table, &row, line, gathering)) note_fault(gathering, line);
    return GO_ON;
}

static PointFormat format_shown_by(const char *line) {
    line += strspn(line, " \t");
    if (*line == '<') return FORMAT_LES_HOUCHES;
    return starts_with(line, "HepMC::") ? FORMAT_HEPMC : FORMAT_TABLE;
}

PointStatus table_next_point(PointReader *reader, Point *point, Error *error) {
    TableState *table = &reader->table;
    Gathering gathering = {.point = point, .error = error};
    for (Step step = GO_ON; step == GO_ON;) {
        char *line = NULL;
        const LineStatus status = points_next_line(reader, &line, error);
        if (status == LINES_FAILED) return POINTS_FAILED;
        if (status == LINES_END) break;
        if (!table->has_rows) reader->format = format_shown_by(line);
        step = reader->format == FORMAT_TABLE ? take_line(table, line, line_reader_number(reader->lines), &gathering)
                                              : POINT_ENDS_BEFORE;
        if (step == POINT_ENDS_BEFORE) reader->held = line;
    }
    return gathering.rows || gathering.fault_line ? finish(reader, &table->header, &gathering) : POINTS_END;
}
