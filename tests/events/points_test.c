#include "events/points.h"
#include "fuzz/point_reading.h"
#include "harness.h"
#include "scratch.h"

#include <glob.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double clean[4][4] = {
    {1250.5, 0, 0, 1250.5}, {1250.5, 0, 0, -1250.5}, {1250.5, 750.3, 0, 1000.4}, {1250.5, -750.3, 0, -1000.4}};

#define LEGS_1_2 "1250.5 0 0 1250.5\n1250.5 0 0 -1250.5\n"
#define LEG_3 "1250.5 750.3 0 1000.4\n"
#define LEG_4 "1250.5 -750.3 0 -1000.4\n"
#define POINT LEGS_1_2 LEG_3 LEG_4

static PointReader *reader_of(const char *text, int leg_count) {
    return point_reader_from_lines(line_reader_from_memory("p", text, strlen(text)), leg_count);
}

static bool next_is_clean(PointReader *reader, Point *point) {
    Error error = {"no message"};
    if (point_reader_next(reader, point, &error) != POINT_READ) return says(&error, "a point");
    bool same = point->leg_count == 4;
    for (int leg = 0; leg < 4; leg++)
        for (int mu = 0; mu < 4; mu++) same = same && point->momenta[leg][mu] == clean[leg][mu];
    return same;
}

static bool holds_clean_points(const char *text, int count) {
    PointReader *reader = reader_of(text, 4);
    Point point;
    Error error;
    bool good = true;
    for (int i = 1; i <= count; i++) good = good && next_is_clean(reader, &point) && point.number == i;
    good = good && point_reader_next(reader, &point, &error) == POINTS_END;
    if (!good) printf("\nmisread:\n%s\n", text);
    point_reader_close(reader);
    return good;
}

/* In the pattern E, X, Y and Z stand for the components, and N for the leg's number. */
static void add_point(Text *text, const char *pattern, char decimal_mark) {
    for (int leg = 0; leg < 4; leg++) {
        for (const char *c = pattern; *c; c++) {
            const size_t start = text->length;
            if (*c == 'N')
                text_printf(text, "%d", leg + 1);
            else if (*c == 'E' || (*c >= 'X' && *c <= 'Z'))
                text_printf(text, "%.1f", clean[leg][*c == 'E' ? 0 : *c - 'X' + 1]);
            else
                text_append(text, c, 1);
            char *dot = strchr(text->bytes + start, '.');
            if (dot) *dot = decimal_mark;
        }
        text_add(text, "\n");
    }
}

static void layouts_of_a_table(void) {
    static const struct {
        const char *top, *pattern, *between;
        char decimal_mark;
    } forms[] = {{"", "E X Y Z", "\n", '.'},
                 {"\n# a remark\n", "  E\tX\t\tY   Z # a leg", " \n\n", '.'},
                 {"", "E X Y Z", "", '.'},
                 {"", "E X Y Z\n# inside", "-----\n", '.'},
                 {"Four gluons at 2.5 TeV\n2024-01-05\n\nE,px,py,pz\n", "E,X,Y,Z,", ",,,,\n", '.'},
                 {"Sample 1\n", "E, X, Y, Z", "Sample 2\n", '.'},
                 {"\"# quoted\"\n", "\"E\",\"X\",\"Y\",\"Z\"", "\"\"\n", ','},
                 {"sep=;\n", "E;X;Y;Z", ";;;\n", ','},
                 {"", "E X Y Z", "\nPoint 2\n", ','},
                 {"", "{E, X, Y, Z},", "\n", '.'},
                 {"", "p(N) = [E, X, Y, Z]", "\n", '.'},
                 {"", "N E X Y Z", "\n", '.'},
                 {"", "21 E X Y Z", "", '.'},
                 {"", "E X Y Z 0", "\n", '.'},
                 {"", "N: E X Y Z 0.76D-05", "\n", '.'},
                 {"", "7 N E X Y Z", "\n", '.'},
                 {"", "7 N E X Y Z 0", "\n", '.'},
                 {"px [GeV]\tpy [GeV]\tpz [GeV]\tE [GeV]\n", "X\tY\tZ\tE", "\n", '.'},
                 {"# p_x p_y p_z E\n", "N X Y Z E", "\n", '.'},
                 {"# converted from px py pz E\n", "E X Y Z", "\n", '.'},
                 {"pz,weight,E,name,px,py\n", "Z,0.5,E,gluon,X,Y", "\n", '.'},
                 {"E/MeV px/MeV py/MeV pz/MeV\n", "Ee3 Xe3 Ye3 Ze3", "\n", '.'}};
    for (int i = 0; i < COUNT_OF(forms); i++) {
        Text text = {0};
        text_add(&text, forms[i].top);
        add_point(&text, forms[i].pattern, forms[i].decimal_mark);
        text_add(&text, forms[i].between);
        add_point(&text, forms[i].pattern, forms[i].decimal_mark);
        CU_ASSERT(holds_clean_points(text.bytes, 2));
        text_free(&text);
    }
}

static void spellings_of_numbers(void) {
    CU_ASSERT(holds_clean_points("1.2505D+03 0.d0 -0 +12505q-1\n1.2505*^3 .0 0E0 \u22121.2505+003\n" LEG_3 LEG_4, 1));
    CU_ASSERT(holds_clean_points("1,250.5\t0\t0\t1,250.5\n\"1,250.5\",0,0,\"-1,250.5\"\n" LEG_3 LEG_4, 1));
    CU_ASSERT(holds_clean_points("1.250,5;0;0;1,2505E3\n1250,5;0;0;-1.250,5\n"
                                 "1250,5;750,300;0;1000,4\n1250,5;-750,300;0;-1000,4",
                                 1));
}

/* Whole numbers everywhere: only the physics tells the first column from an index. */
static void round_numbers_with_a_mass(void) {
    PointReader *reader = reader_of("5 0 0 5 0\n5 0 0 -5 0\n5 4 0 0 3\n5 -4 0 0 3", 0);
    Point point;
    Error error;
    CU_ASSERT(point_reader_next(reader, &point, &error) == POINT_READ);
    CU_ASSERT(point.momenta[3][0] == 5 && point.momenta[3][1] == -4 && point.momenta[3][3] == 0);
    point_reader_close(reader);
}

/* The text is one bad point, and the one after it must still be read. */
static void check_recovery(const char *bad, const char *good, const char *fragment) {
    Text text = {0};
    text_printf(&text, "%s\n%s", bad, good);
    PointReader *reader = reader_of(text.bytes, 4);
    Point point;
    Error error;
    CU_ASSERT(point_reader_next(reader, &point, &error) == POINT_MALFORMED && says(&error, fragment));
    CU_ASSERT(point.number == 1 && point.line[0] > 0);
    CU_ASSERT(next_is_clean(reader, &point) && point.number == 2);
    point_reader_close(reader);
    text_free(&text);
}

static void malformed_tables(void) {
    static const char *const cases[][2] = {
        {LEGS_1_2 "1250.5 75O.3 0 1000.4\n" LEG_4, "p:3: \"75O.3\" is not a number"},
        {"x 0 0 1250.5\n" LEG_3, "p:1: \"x\" is not a number"},
        {LEGS_1_2 "lost in the post\n" LEG_4, "p:3: \"lost\" is not a number"},
        {LEGS_1_2 LEG_3 "nan 0 0 1\n", "p:4: \"nan\" is not a finite number"},
        {"1e999 0 0 1\n", "p:1: \"1e999\" is not a finite"},
        {LEGS_1_2 "1250.5 750.3 0\n" LEG_4, "p:3: the line has 3 numbers"},
        {LEGS_1_2 "3 " LEG_3 LEG_4, "p:3: the line has 5 columns, but line 1"},
        {"#DIV/0!,0,0,5\n" LEG_3, "p:1: \"#DIV/0!\" is not a number"},
        {"1,500,,0,500\n", "p:1: a cell is empty"},
        {"5 0 0 (5)\n", "\"(5)\" is not a number"},
        {"1,250;0;0;1,250\n", "p:1: \"1,250\" is ambiguous"},
        {"5.5 0 0 5.5 0\n5.5 0 0 -5.5 2\n", "p:2: 5 columns, but column 1 is not an index"},
        {"5 4 0 0 3\n5 4 0 0 3\n", "p:1: 5 columns are ambiguous"},
        {LEG_3 POINT POINT POINT, "p:13: the point has more than 12 legs"}};
    for (int i = 0; i < COUNT_OF(cases); i++) check_recovery(cases[i][0], POINT, cases[i][1]);
}

static void damage_is_not_taken_for_a_title(void) {
    PointReader *reader = reader_of(POINT "\nSegmentation fault\n\n" POINT LEG_3, 4);
    Point point;
    Error error;
    CU_ASSERT(next_is_clean(reader, &point) && point.line[0] == 1 && point.line[3] == 4 && !point.is_event);
    CU_ASSERT(point_reader_next(reader, &point, &error) == POINT_MALFORMED && says(&error, "p:6: "));
    CU_ASSERT(next_is_clean(reader, &point) && point.number == 3 && point.line[0] == 8);
    CU_ASSERT(point_reader_next(reader, &point, &error) == POINT_READ && point.leg_count == 1);
    point_reader_close(reader);
}

static void files_without_points(void) {
    static const char *const texts[] = {"", "# only\na title\n", "<LesHouchesEvents>\n</LesHouchesEvents>"};
    for (int i = 0; i < COUNT_OF(texts); i++) {
        PointReader *reader = reader_of(texts[i], 0);
        Point point;
        Error error;
        CU_ASSERT(point_reader_next(reader, &point, &error) == POINTS_FAILED && says(&error, "p:1: no points"));
        point_reader_close(reader);
    }
}

#define QUARK "2 -1 0 0 501 0 0 0 1250.5 1250.5 0 0. 9.\n"
#define ANTIQUARK "-2 -1 0 0 0 501 0 0 -1250.5 1250.5 0 0. 9.\n"
#define RESONANCE "23 2 1 2 0 0 0 0 0 2501 2501 0. 9.\n"
#define POSITRON "-11 1 3 3 0 0 7.503D+02 0 1000.4 1250.5 0 0. 9.\n"
#define ELECTRON "11 1 3 3 0 0 -750.3 0 -1000.4 1250.5 0 0. 9.\n"
#define START(count) "<event>\n" #count " 1 0.5 91.188 0.0075 0.118\n"
#define EVENT START(5) QUARK ANTIQUARK RESONANCE POSITRON ELECTRON "</event>\n"

static void events(void) {
    Text packed = {0};
    add_gzipped(&packed,
                "<?xml version=\"1.0\"?>\n<LesHouchesEvents version=\"3.0\">\n<!-- <event> -->\n"
                "<header>\n<event>\n</header>\n<init>\n2212 2212 7000 7000 0 0 0 0 3 1\n</init>\n"
                "<eventgroup>\n" EVENT "<event npLO=\" -1 \"> 4 1 0.5 -1 -1 -1\n" POSITRON QUARK ELECTRON ANTIQUARK
                "#pdf 1 2 3\n<rwgt>\n<wgt id='1'> 0.4 </wgt>\n</rwgt></event></eventgroup>\n</LesHouchesEvents>");
    PointReader *reader = point_reader_from_lines(line_reader_from_memory("p", packed.bytes, packed.length), 0);
    Point point;
    Error error;
    CU_ASSERT(next_is_clean(reader, &point) && point.is_event && point.scale == 91.188 && point.alphas == 0.118);
    CU_ASSERT(memcmp(point.pdg, (int[]){2, -2, -11, 11}, sizeof(int[4])) == 0);
    CU_ASSERT(point.line[1] == 14 && point.line[2] == 16);
    CU_ASSERT(next_is_clean(reader, &point) && point.scale == 0 && point.alphas == 0 && point.pdg[2] == -11);
    CU_ASSERT_EQUAL(point_reader_next(reader, &point, &error), POINTS_END);
    point_reader_close(reader);
    text_free(&packed);
}

static void malformed_events(void) {
    static const char *const cases[][2] = {
        {START(5) QUARK ANTIQUARK POSITRON ELECTRON "</event>", "p:1: the event announces 5 particles, but has 4"},
        {START(3) QUARK ANTIQUARK POSITRON ELECTRON "</event>", "p:6: the event has more particles"},
        {START(4) QUARK ANTIQUARK POSITRON ELECTRON, "p:1: the event has no </event>"},
        {START(2) POSITRON ELECTRON "</event>", "no incoming particle (status -1)"},
        {START(3) QUARK QUARK QUARK "</event>", "p:5: the event has more than two incoming"},
        {START(1) "2 -1 0 0 501 0 0 0 NaN 1 0 0 9\n</event>", "p:3: \"NaN\" is not a finite number"},
        {START(1) "2 7 0 0 501 0 0 0 1 1 0 0 9\n</event>", "p:3: unknown particle status"},
        {START(1) "2 -1 0 0\n</event>", "p:3: a particle's line has 13 numbers, not 4"},
        {START(1e30) "</event>", "p:2: \"1e30\" is not a number of particles"},
        {"<event></event>", "p:1: the event is empty"}};
    for (int i = 0; i < COUNT_OF(cases); i++) check_recovery(cases[i][0], EVENT, cases[i][1]);
}

static void memory_stays_flat(void) {
    enum { PER_MEMBER = 1000, MEMBERS = 30 };
    static const char *const units[] = {POINT "\n", EVENT};
    for (int format = 0; format < COUNT_OF(units); format++) {
        Text text = {0}, packed = {0};
        for (int i = 0; i < PER_MEMBER; i++) text_add(&text, units[format]);
        for (int i = 0; i < MEMBERS; i++) add_gzipped(&packed, text.bytes);
        PointReader *reader = point_reader_from_lines(line_reader_from_memory("p", packed.bytes, packed.length), 4);
        Point point;
        size_t early = 0;
        int count = 0;
        for (; count < PER_MEMBER * MEMBERS && next_is_clean(reader, &point); count++)
            if (count == PER_MEMBER) early = mallinfo2().uordblks + mallinfo2().hblkhd;
        CU_ASSERT_EQUAL(count, PER_MEMBER * MEMBERS);
        CU_ASSERT_EQUAL(mallinfo2().uordblks + mallinfo2().hblkhd, early);
        point_reader_close(reader);
        text_free(&text);
        text_free(&packed);
    }
}

/* The fuzzers' seeds and findings, cut short at every byte. */
static void fuzzing_corpus(void) {
    glob_t paths;
    CU_ASSERT_FATAL(glob("tests/fuzz/points/*", 0, NULL, &paths) == 0);
    CU_ASSERT_FATAL(glob("tests/fuzz/events/*", GLOB_APPEND, NULL, &paths) == 0);
    CU_ASSERT_FATAL(glob("tests/fuzz/hepmc/*", GLOB_APPEND, NULL, &paths) == 0);
    CU_ASSERT_FATAL(glob("tests/fuzz/cards/*", GLOB_APPEND, NULL, &paths) == 0);
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        char bytes[4096];
        FILE *file = fopen(paths.gl_pathv[i], "rb");
        if (!file) abort();
        const size_t size = fread(bytes, 1, sizeof bytes, file);
        (void)fclose(file);
        for (size_t length = 0; length <= size; length++) CU_ASSERT(point_reading_is_sound(bytes, length));
    }
    globfree(&paths);
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(layouts_of_a_table),
                          TEST(spellings_of_numbers),
                          TEST(round_numbers_with_a_mass),
                          TEST(malformed_tables),
                          TEST(damage_is_not_taken_for_a_title),
                          TEST(files_without_points),
                          TEST(events),
                          TEST(malformed_events),
                          TEST(memory_stays_flat),
                          TEST(fuzzing_corpus)};
    return RUN_TESTS("points", tests, argc, argv);
}
