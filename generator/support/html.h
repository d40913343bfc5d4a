/* Text inside HTML and SVG. */
#ifndef SUPPORT_HTML_H
#define SUPPORT_HTML_H

#include "support/text.h"

void html_add_escaped(Text *html, const char *text);

#endif
