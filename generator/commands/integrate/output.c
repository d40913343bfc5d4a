#include "commands/integrate/output.h"

#include "commands/integrate/page.h"
#include "package/folder.h"

#include <stdlib.h>
#include <string.h>

static const char COMMAND[] = "integrate", PAGE[] = "index.html";

bool output_resume(const char *folder, const Report *report, Integration *run, bool *has_resumed, Error *error) {
    Sources files = {0};
    char *name = format_string("%s.checkpoint", report->description->name);
    bool good = folder_read(folder, COMMAND, &files, error);
    const int found = sources_find(&files, name);
    *has_resumed = good && found >= 0;
    if (*has_resumed && !checkpoint_read(report, &files.files.items[found]->text, run, error))
        good = FAIL(error, "%s/%s: %s. Choose another folder, or delete that file to start afresh", folder, name,
                    error->message);
    free(name);
    sources_free(&files);
    return good;
}

static Text *add_file(Sources *files, char *path) {
    Text *text = sources_add(files, path, ROLE_OTHER);
    free(path);
    return text;
}

bool output_save(const char *folder, const Report *report, Integration *run, Error *error) {
    const char *name = report->description->name;
    const CrossSection *cross_section = report->description->cross_section;
    Sources old = {0}, files = {0};
    const bool good = folder_read(folder, COMMAND, &old, error);
    for (int i = 0; i < old.files.count; i++) {
        const SourceFile *file = old.files.items[i];
        const bool is_own =
            strcspn(file->path, ".-") == strlen(name) && starts_with(file->path, name) && strcmp(file->path, PAGE) != 0;
        if (!is_own)
            text_append(sources_add(&files, file->path, ROLE_OTHER), text_string(&file->text), file->text.length);
    }
    sources_free(&old);
    checkpoint_write(report, run, add_file(&files, format_string("%s.checkpoint", name)));
    if (!report->results->is_adapting) {
        const int page = sources_find(&files, PAGE);
        page_update(report, page < 0 ? sources_add(&files, PAGE, ROLE_OTHER) : &files.files.items[page]->text);
        report_json(report, add_file(&files, format_string("%s.json", name)));
        if (cross_section->histograms.count) report_yoda(report, add_file(&files, format_string("%s.yoda", name)));
        for (int h = 0; h < cross_section->histograms.count; h++)
            report_csv(report, h,
                       add_file(&files, format_string("%s-%s.csv", name, cross_section->histograms.items[h].name)));
    }
    const bool is_written = good && folder_write(folder, COMMAND, &files, error);
    sources_free(&files);
    return is_written;
}
