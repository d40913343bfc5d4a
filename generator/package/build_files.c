/* Each build file is fixed text from templates/package/, followed by the list of compilations in its own syntax. */
#include "package/build_files.h"

#include "package/embedded.h"
#include "package/units.h"
#include "support/strings.h"
#include "support/version.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Text *ninja, *make, *cmake, *objects;
} BuildFiles;

/* Flat, since an archive tells its members apart by their last names alone. */
static char *object_path(const char *source, const Variant *variant) {
    char *path = format_string("objects/%.*s.%s.o", (int)(strlen(source) - strlen(".c")), source, variant->name);
    for (char *slash = strchr(path + strlen("objects/"), '/'); slash; slash = strchr(slash, '/')) *slash = '-';
    return path;
}

static void add_variant(const BuildFiles *files, const Sources *sources, const Variant *variant) {
    const char *isa = isa_name(variant->isa);
    text_printf(files->ninja, "\n%s = %s %s\n", variant->name, isa, variant->flags);
    text_printf(files->make, "\n%s = %s %s\n", variant->name, isa, variant->flags);
    text_printf(files->cmake, "\ncutler_variant(%s %s \"%s\"", variant->name, isa, variant->flags);
    for (int i = 0; i < variant->files.count; i++) {
        const char *source = sources->files.items[variant->files.items[i]]->path;
        char *object = object_path(source, variant);
        text_printf(files->ninja, "build %s: compile %s | build.sh\n  variant = $%s\n", object, source, variant->name);
        text_printf(files->make, "%s: %s build.sh; $(COMPILE) $(%s)\n", object, source, variant->name);
        text_printf(files->cmake, "\n  %s", source);
        text_printf(files->objects, "%s\n", object);
        free(object);
    }
    text_add(files->cmake, ")\n");
}

static void add_ninja_objects(const BuildFiles *files) {
    Strings objects = {0};
    strings_add_words(&objects, text_string(files->objects));
    text_add(files->ninja, "\nbuild all_objects: phony");
    for (int i = 0; i < objects.count; i++) text_printf(files->ninja, " $\n    %s", objects.items[i]);
    text_add(files->ninja, "\n");
    strings_free(&objects);
}

static Text *add_template(Sources *sources, const char *path, const char *name) {
    char *template = format_string("templates/package/%s", path);
    Text *text = sources_add(sources, path, ROLE_OTHER);
    embedded_expand(text, template, name);
    free(template);
    return text;
}

void build_files_add(Sources *sources, const char *name) {
    Variants variants = variants_of(sources);
    BuildFiles files;
    files.ninja = add_template(sources, "build.ninja", name);
    files.make = add_template(sources, "Makefile", name);
    files.cmake = add_template(sources, "CMakeLists.txt", name);
    files.objects = sources_add(sources, "objects.list", ROLE_OTHER);
    add_template(sources, "build.sh", name);
    add_template(sources, "config.cmake", name);
    for (int i = 0; i < variants.count; i++) add_variant(&files, sources, &variants.items[i]);
    add_ninja_objects(&files);
    variants_free(&variants);
    text_printf(sources_add(sources, "flags.list", ROLE_OTHER), COMMON_FLAGS " -DCUTLER_PREFIX=%s\n", name);

    char *pkg_config = format_string("%s.pc", name);
    Text *text = sources_add(sources, pkg_config, ROLE_OTHER);
    embedded_expand(text, "templates/package/library.pc", name);
    text_add(text, "Version: " CUTLER_VERSION "\n");
    free(pkg_config);
}
