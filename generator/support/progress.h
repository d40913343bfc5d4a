/* One line of progress on standard error, if that is a terminal. Call these from one thread. */
#ifndef SUPPORT_PROGRESS_H
#define SUPPORT_PROGRESS_H

/* Redraws only when the count has moved by a thousandth of the total. Without a total, it shows the label alone. */
void progress_show(const char *label, long long done, long long total);
void progress_clear(void);

#endif
