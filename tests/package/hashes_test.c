#include "harness.h"
#include "package/includes.h"

#include <stdlib.h>
#include <string.h>

/* Digests from sha256sum, at the lengths where the padding changes. */
static void sha256_matches_known_digests(void) {
    static const struct {
        int length;
        const char *digest;
    } cases[] = {
        {0, "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"},
        {55, "9f4390f8d30c2dd92ec9f095b65e2b9ae9b0a925a5258e241c9f1e910f734318"},
        {56, "b35439a4ac6f0948b6d6f9e3c6af0f5f590ce20f1bde7090ef7970686ec6738a"},
        {64, "ffe054fe7ae0cb6dc65c3af9b61d5209f439851db43d0ba5997337df154668eb"},
        {1000, "41edece42d63e8d9bf515a9ba6932e1c20cbc9f5a5d134645adb5db1b9737ea3"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        for (int k = 0; k < cases[i].length; k++) text_add(&text, "a");
        const Hash hash = hash_text(&text);
        CU_ASSERT_STRING_EQUAL(hash.hex, cases[i].digest);
        text_free(&text);
    }
}

/* Whether the hash of a kernel with this text moves when the other file is edited. */
static bool depends_on(const char *kernel, const char *edited) {
    Sources sources = {0};
    text_add(sources_add(&sources, "generated/kernel.c", ROLE_POINT), kernel);
    text_add(sources_add(&sources, "generated/beside.h", ROLE_OTHER), "");
    text_add(sources_add(&sources, "library.h", ROLE_OTHER), "");
    text_add(sources_add(&sources, "runtime/number/a.h", ROLE_OTHER), "#include \"number/b.h\"\n");
    text_add(sources_add(&sources, "runtime/number/b.h", ROLE_OTHER), "#include \"a.h\"\n");
    Hash *before = hashes_with_includes(&sources);
    text_add(&sources.files.items[sources_find(&sources, edited)]->text, "int x;\n");
    Hash *after = hashes_with_includes(&sources);
    const bool moved = !hash_equal(before, after);
    free(before);
    free(after);
    sources_free(&sources);
    return moved;
}

static void an_object_depends_on_exactly_what_it_includes(void) {
    CU_ASSERT(depends_on("", "generated/kernel.c"));
    CU_ASSERT(depends_on("#include \"beside.h\"\n", "generated/beside.h"));
    CU_ASSERT(depends_on("  #  include\t\"library.h\"", "library.h"));
    CU_ASSERT(depends_on("#include <number/a.h>\n", "runtime/number/b.h"));
    CU_ASSERT(!depends_on("#include \"number/a.h\"\n#include <math.h>\n", "library.h"));
}

static void an_include_that_cannot_be_followed_may_be_anything(void) {
    CU_ASSERT(depends_on("#include CHOSEN\n", "library.h"));
    CU_ASSERT(depends_on("#include \"../library.h\"\n", "library.h"));
    CU_ASSERT(depends_on("#include", "library.h"));
}

int main(int argc, char **argv) {
    static const Test tests[] = {TEST(sha256_matches_known_digests),
                                 TEST(an_object_depends_on_exactly_what_it_includes),
                                 TEST(an_include_that_cannot_be_followed_may_be_anything)};
    return RUN_TESTS("hashes", tests, argc, argv);
}
