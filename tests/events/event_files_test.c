/* Event files as generators write them: their scales, banners and ends, HepMC3, and masses for the shower. */
#include "events/points.h"
#include "events/reshuffle.h"
#include "harness.h"
#include "scratch.h"

#include <math.h>
#include <string.h>

#define LEGS                                                                                                           \
    "2 -1 0 0 0 0 0 0 500 500 0 0 9\n-2 -1 0 0 0 0 0 0 -500 500 0 0 9\n"                                               \
    "11 1 1 2 0 0 300 0 400 500 0 0 9\n-11 1 1 2 0 0 -300 0 -400 500 0 0 9\n"
#define EVENT(attributes, scalup, tags) "<event" attributes ">\n4 1 1 " scalup " 0.0075 0.118\n" LEGS tags "</event>\n"
#define WHOLE_FILE "<LesHouchesEvents version=\"3.0\">\n" EVENT("", "20", "") "</LesHouchesEvents>\n"
#define HEPMC(event) "HepMC::Version 3.02.05\nHepMC::Asciiv3-START_EVENT_LISTING\n" event HEPMC_END
#define HEPMC_END "HepMC::Asciiv3-END_EVENT_LISTING\n"
#define QUARKS(status) "P 1 0 2 0 0 500 500 0 " status "\nP 2 0 -2 0 0 -500 500 0 " status "\n"
#define LEPTONS(origin, status)                                                                                        \
    "P 3 " origin " 11 300 0 400 500 0 " status "\nP 4 " origin " -11 -300 0 -400 500 0 " status "\n"

static const double clean[4][4] = {{500, 0, 0, 500}, {500, 0, 0, -500}, {500, 300, 0, 400}, {500, -300, 0, -400}};

typedef struct {
    int good, malformed;
    PointStatus end;
    Point last;  /* good point */
    Error error; /* the last */
} Reading;

static Reading read_all(PointReader *reader) {
    Reading reading = {0};
    for (;;) {
        Point point;
        Error error;
        reading.end = point_reader_next(reader, &point, &error);
        if (reading.end == POINT_MALFORMED || reading.end == POINTS_FAILED) reading.error = error;
        if (reading.end == POINTS_END || reading.end == POINTS_FAILED) break;
        if (reading.end == POINT_READ) reading.last = point;
        ++*(reading.end == POINT_READ ? &reading.good : &reading.malformed);
    }
    point_reader_close(reader);
    return reading;
}

static Reading read_start(const char *text, size_t length) {
    return read_all(point_reader_from_lines(line_reader_from_memory("e", text, length), 0));
}

static Reading read_text(const char *text) { return read_start(text, strlen(text)); }

static bool is_clean(Reading reading, int count) {
    bool same = reading.good == count && !reading.malformed && reading.end == POINTS_END && reading.last.leg_count == 4;
    for (int i = 0; i < 16; i++) same = same && reading.last.momenta[i / 4][i % 4] == clean[i / 4][i % 4];
    return same || says(&reading.error, "the clean point");
}

static void the_renormalisation_scale_beats_scalup(void) {
    static const struct {
        const char *text;
        double scale;
    } cases[] = {{EVENT("", "20", "<scales muf=\"50\" mur=\"173\" mups=\"20\"/>\n"), 173},
                 {EVENT("", "20", "<scales muf='50'\n MUR = ' 1.73D+02 '></scales>"), 173},
                 {EVENT(" muf2='400' mur2='1e4'", "20", ""), 100},
                 {EVENT("\n mur2=\"1e4\"\n", "-1", ""), 100},
                 {EVENT("", "20", "<mgrwt>\n<rscale>  2 0.60E+02</rscale>\n</mgrwt>\n"), 60},
                 {EVENT("", "20", "<scales mur='70'/><rscale> 2 60</rscale>\n"), 70},
                 {EVENT("", "20", "<scales mur='-1' pt_mur='5'/>\n<wgt id='a' mur='2'> 1 </wgt>\n"), 20},
                 {EVENT("", "-1", ""), 0}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Reading reading = read_text(cases[i].text);
        CU_ASSERT(is_clean(reading, 1));
        ASSERT_NEAR(reading.last.scale, cases[i].scale, 0);
    }
    const Reading reading = read_text(EVENT("", "20", "<scales mur='high'/>\n"));
    CU_ASSERT(reading.malformed == 1 && says(&reading.error, "e:7: the scale \"high\" is not a finite number"));
}

static void a_file_cut_anywhere_is_reported(void) {
    static const char *const files[] = {WHOLE_FILE, HEPMC("E 0 1 4\n" QUARKS("4") "V -1 0 [1,2]\n" LEPTONS("-1", "1"))};
    for (int i = 0; i < COUNT_OF(files); i++) {
        CU_ASSERT(is_clean(read_text(files[i]), 1));
        for (size_t length = 0; length + 1 < strlen(files[i]); length++)
            CU_ASSERT_EQUAL(read_start(files[i], length).end, POINTS_FAILED);
    }
    CU_ASSERT(is_clean(read_text(WHOLE_FILE WHOLE_FILE), 2));
    const Reading joined = read_text("<LesHouchesEvents>\n" EVENT("", "20", "") WHOLE_FILE);
    CU_ASSERT(joined.good == 2 && says(&joined.error, "e:9: the events end after 1, without </LesHouchesEvents>"));
}

static void the_banner_is_kept_and_events_may_be_decays(void) {
    Error error;
    Point point = {0};
    PointReader *reader = point_reader_open("tests/fuzz/events/banner.lhe", 0, &error);
    CU_ASSERT_FATAL(reader && point_reader_next(reader, &point, &error) == POINT_READ);
    const CardEntry *top = card_find(&point_reader_banner(reader)->card, "mass", 6, 0);
    CU_ASSERT(top && top->value == 172.5 && top->line == 5);
    CU_ASSERT(point.incoming_count == 1 && point.leg_count == 3 && point.pdg[1] == 5 && point.pdg[2] == 24);
    CU_ASSERT(point.momenta[2][0] == 105 && point.mass[2] == 80.4 && point.line[2] == 13);
    point_reader_close(reader);
    CU_ASSERT(is_clean(read_text("<header><slha>\nrubbish\n</header>\n" EVENT("", "20", "")), 1));
}

static void hepmc_gives_the_hard_process(void) {
    Error error;
    const Reading showered = read_all(point_reader_open("tests/fuzz/hepmc/showered.hepmc", 0, &error));
    CU_ASSERT(is_clean(showered, 1) && showered.last.scale == 91.5);
    CU_ASSERT(memcmp(showered.last.pdg, (int[]){2, -2, 11, -11}, sizeof(int[4])) == 0);
#define TWO_COLLISIONS(attribute, status)                                                                              \
    HEPMC("E 0 2 5\n" attribute QUARKS(status) "V -1 0 [1,2]\n" LEPTONS("-1", "2") "V -2 0 [3,4]\n"                    \
                                                                                   "P 5 -2 22 0 0 0 1000 1000 1\n")
    CU_ASSERT(is_clean(read_text(TWO_COLLISIONS("", "3")), 1));
    CU_ASSERT(is_clean(read_text(TWO_COLLISIONS("A 0 signal_process_vertex -1\n", "11")), 1));
    Reading reading = read_text(TWO_COLLISIONS("", "11"));
    CU_ASSERT(reading.malformed == 1 && says(&reading.error, "e:3: 2 vertices have two incoming particles"));
    reading = read_text(HEPMC("E 0 1 3\nU MEV MM\nP 1 0 23 0 0 0 1e4 1e4 2\nP 2 1 1 3e3 0 4e3 5e3 0 1\n"
                              "P 3 1 -1 -3e3 0 -4e3 5e3 0 1\n"));
    CU_ASSERT(reading.last.incoming_count == 1 && reading.last.leg_count == 3 && reading.last.momenta[2][3] == -4);
    reading = read_text("HepMC::Version 2.06.09\nHepMC::IO_GenEvent-START_EVENT_LISTING\nE 0\n");
    CU_ASSERT(reading.end == POINTS_FAILED && says(&reading.error, "e:2: this is the format of HepMC 2"));
}

static void one_point_to_a_line(void) {
#define ROW "500 0 0 500 500 0 0 -500 500 300 0 400 500 -300 0 -400"
#define ENERGY_LAST "0,0,500,500,0,0,-500,500,300,0,400,500,-300,0,-400,500"
    static const char *const texts[] = {
        ROW "\n" ROW "\n", "1 " ROW "\n\n2 " ROW " 0.25\n", "# px py pz E\n" ENERGY_LAST "\n" ENERGY_LAST,
        "tag,px1,py1,pz1,E1,px2,py2,pz2,E2,px3,py3,pz3,E3,px4,py4,pz4,E4\na," ENERGY_LAST "\nb," ENERGY_LAST};
    for (int i = 0; i < COUNT_OF(texts); i++) CU_ASSERT(is_clean(read_text(texts[i]), 2));
    CU_ASSERT(is_clean(read_text("E4 E3 E2 E1 px4 px3 px2 px1 py4 py3 py2 py1 pz4 pz3 pz2 pz1\n"
                                 "500 500 500 500 -300 300 0 0 0 0 0 0 -400 400 -500 500\n"),
                       1));
    const Reading reading = read_text("500 0 0 500 500 0 0 -500 500 300 0 400 500 -300 0\n" ROW);
    CU_ASSERT(reading.good == 1 && says(&reading.error, "e:1: the line has 15 numbers"));
    /* A decay's points need no blank line either. */
#define DECAY "10 0 0 0\n5 3 0 4\n5 -3 0 -4\n"
    const Reading decays =
        read_all(point_reader_from_lines(line_reader_from_memory("e", DECAY DECAY, strlen(DECAY DECAY)), 3));
    CU_ASSERT(decays.good == 2 && decays.last.leg_count == 3);
}

/* There and back again gives the same point, however far it is boosted. */
static void reshuffling_keeps_the_total_and_the_angles(void) {
    const double showers[4] = {0.33, 0.75, 4.8, 0.1}, massless[4] = {0};
    for (int rapidity = 0; rapidity <= 4; rapidity++) {
        Point start = {.leg_count = 4, .incoming_count = 2};
        memcpy(start.momenta, clean, sizeof clean);
        for (int leg = 0; leg < 4; leg++) {
            start.momenta[leg][0] = cosh(rapidity) * clean[leg][0] + sinh(rapidity) * clean[leg][3];
            start.momenta[leg][3] = cosh(rapidity) * clean[leg][3] + sinh(rapidity) * clean[leg][0];
        }
        Point point = start;
        CU_ASSERT_FATAL(reshuffle_masses(&point, showers));
        const double *p = point.momenta[2];
        ASSERT_NEAR(p[0] * p[0] - p[1] * p[1] - p[3] * p[3], 4.8 * 4.8, 1e-5);
        ASSERT_NEAR(p[0] + point.momenta[3][0], 1000 * cosh(rapidity), 1e-7);
        CU_ASSERT_FATAL(reshuffle_masses(&point, massless));
        for (int i = 0; i < 16; i++) ASSERT_NEAR(point.momenta[i / 4][i % 4], start.momenta[i / 4][i % 4], 1e-7);
        point.momenta[3][1] += 1;
        CU_ASSERT(!reshuffle_masses(&point, showers));
    }
}

int main(int argc, char **argv) {
    const Test tests[] = {TEST(the_renormalisation_scale_beats_scalup),
                          TEST(a_file_cut_anywhere_is_reported),
                          TEST(the_banner_is_kept_and_events_may_be_decays),
                          TEST(hepmc_gives_the_hard_process),
                          TEST(one_point_to_a_line),
                          TEST(reshuffling_keeps_the_total_and_the_angles)};
    return RUN_TESTS("event files", tests, argc, argv);
}
