#include "support/progress.h"

#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, STEPS = 1000 };

static const char *shown_label;
static int shown_step;

void progress_show(const char *label, long long done, long long total) {
    const int step = total > 0 ? (int)(STEPS * (double)done / (double)total) : 0;
    if (label == shown_label && step == shown_step) return;
    shown_label = label;
    shown_step = step;
    if (!isatty(STDERR_FILENO)) return;
    char bar[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++) bar[i] = i < step * BAR_WIDTH / STEPS ? '#' : '.';
    if (total > 0)
        (void)fprintf(stderr, "\r%s [%s] %lld of %lld\033[K", label, bar, done, total);
    else
        (void)fprintf(stderr, "\r%s ...\033[K", label);
}

void progress_clear(void) {
    if (shown_label && isatty(STDERR_FILENO)) (void)fputs("\r\033[K", stderr);
    shown_label = NULL;
}
