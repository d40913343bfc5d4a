#include "support/html.h"

#include <string.h>

void html_add_escaped(Text *html, const char *text) {
    for (; *text; text++) {
        if (strchr("<>&\"'", *text))
            text_printf(html, "&#%d;", *text);
        else
            text_append(html, text, 1);
    }
}
