/* What surrounds Les Houches events: the banner, and the tags that show whether the file is whole. */
#include "events/points_formats.h"
#include "support/strings.h"

#include <string.h>

bool lhe_is_tag(const char *text, const char *start) {
    return starts_with(text, start) && strchr("> \t", text[strlen(start)]);
}

/* Leaves the reader just after the next `mark`. */
static LineStatus skip_past(PointReader *reader, const char *mark, Error *error) {
    for (;;) {
        char *line = NULL;
        const LineStatus status = points_next_line(reader, &line, error);
        if (status != LINE_READ) return status;
        char *found = strstr(line, mark);
        if (!found) continue;
        reader->held = found + strlen(mark);
        return LINE_READ;
    }
}

/* The events can do without their banner, so a fault in it is only noted. Of joined files the first one's counts. */
static LineStatus read_banner_card(PointReader *reader, Error *error) {
    Banner *banner = &reader->banner;
    const bool is_first = banner->card.entries.count == 0 && !banner->is_faulty;
    for (;;) {
        char *line = NULL;
        const LineStatus status = points_next_line(reader, &line, error);
        if (status != LINE_READ) return status;
        char *end = card_closing_tag(line);
        if (!end) end = strstr(line, "</header");
        if (end) *end = '\0';
        if (is_first && !banner->is_faulty)
            banner->is_faulty = !card_add_line(&banner->card, reader->lines, line, &banner->fault);
        if (!end) continue;
        *end = '<';
        reader->held = end;
        return LINE_READ;
    }
}

/* A header may hold anything, an <event> tag too. */
static LineStatus read_header(PointReader *reader, Error *error) {
    LineStatus status = LINE_READ;
    while (status == LINE_READ && (status = skip_past(reader, "<", error)) == LINE_READ) {
        if (starts_with(reader->held, "/header")) break;
        char *card = card_after_opening_tag(reader->held - 1);
        if (!card) continue;
        reader->held = card;
        status = read_banner_card(reader, error);
    }
    return status;
}

LineStatus lhe_find_event(PointReader *reader, Error *error) {
    LineStatus status = LINE_READ;
    while (status == LINE_READ && (status = skip_past(reader, "<", error)) == LINE_READ) {
        char *tag = reader->held, *card = card_after_opening_tag(tag - 1);
        if (lhe_is_tag(tag, "event")) break;
        if (lhe_is_tag(tag, "LesHouchesEvents")) {
            points_open_listing(reader, "</LesHouchesEvents>");
        } else if (starts_with(tag, "/LesHouchesEvents>")) {
            reader->awaited_end = NULL;
        } else if (starts_with(tag, "!--")) {
            status = skip_past(reader, "-->", error);
        } else if (starts_with(tag, "![CDATA[")) {
            status = skip_past(reader, "]]>", error);
        } else if (lhe_is_tag(tag, "header")) {
            status = read_header(reader, error);
        } else if (card) {
            reader->held = card;
            status = read_banner_card(reader, error);
        }
    }
    return status;
}
