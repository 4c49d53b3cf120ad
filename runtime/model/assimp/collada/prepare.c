#include "model/assimp/collada/prepare.h"

#include "base/hash.h"
#include "model/assimp/collada/instances.h"
#include "model/assimp/collada/xml.h"
#include "model/assimp/nesting.h"

#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

// Assimp wants a colour's first number straight after its tag, so spaces there go inside the tag.
static void close_up_numbers(char *text) {
    for (char *end = strchr(text + 1, '>'); end; end = strchr(end + 1, '>')) {
        size_t spaces = strspn(end + 1, " \t\r\n");
        char first = end[1 + spaces];
        if (first && strchr("+-.0123456789", first) && !strchr("/-]?", end[-1])) {
            memmove(end, end + 1, spaces);
            end += spaces;
            *end = '>';
        }
    }
}

// Of <ph><p>outline</p><h>hole</h></ph> only the <p> stays. False if there is no such polygon.
static bool fill_holes(char *text) {
    bool found = false;
    for (char *start = strstr(text, "<ph>"); start; start = strstr(start, "<ph>")) {
        char *outline_end = strstr(start, "</p>");
        char *end = outline_end ? strstr(outline_end, "</ph>") : NULL;
        if (!end)
            break;
        outline_end += strlen("</p>");
        memset(start, ' ', strlen("<ph>"));
        memset(outline_end, ' ', (size_t)(end - outline_end) + strlen("</ph>"));
        start = end;
        found = true;
    }
    return found;
}

static uint64_t key_of(const Element *tag, const char *attribute) {
    char *id = xml_id(tag, attribute);
    uint64_t key = hash_bytes(0, id, strlen(id));
    free(id);
    return key;
}

// A node is known by its place in the file. Ids are followed only into the library of nodes, since
// some files give the same id to a node there and to the one that uses it.
static bool check_nesting(Bytes file, Error *error) {
    Link *links = NULL;
    uint64_t *open = NULL;
    bool is_in_library = false;
    Words text = {file.data, file.data + file.size};
    for (Element tag; xml_next_tag(&text, &tag);) {
        uint64_t parent = arrlen(open) > 0 ? arrlast(open) : 0;
        uint64_t place = (uint64_t)(text.start - file.data);
        if (words_are(tag.name, "library_nodes") || words_are(tag.name, "/library_nodes"))
            is_in_library = *tag.name.start != '/' && !tag.is_empty;
        if (words_are(tag.name, "instance_node"))
            arrput(links, ((Link){.parent = parent, .child = key_of(&tag, "url")}));
        if (words_are(tag.name, "/node") && arrlen(open) > 0)
            (void)arrpop(open);
        if (!words_are(tag.name, "node") || tag.is_empty)
            continue;
        arrput(links, ((Link){.parent = parent, .child = place}));
        if (is_in_library)
            arrput(links, ((Link){.parent = key_of(&tag, "id"), .child = place}));
        arrput(open, place);
    }
    arrfree(open);
    return nesting_check(links, error);
}

bool collada_prepare(Draft *draft, Bytes *file, Error *error) {
    if (!strstr(file->data, "<COLLADA")) // it may be zipped
        return true;
    if (fill_holes(file->data))
        draft_leave_out(draft, "the holes in polygons (they are filled: export it as triangles)");
    if (!check_nesting(*file, error) || !collada_spell_out_instances(draft, file, error))
        return false;
    close_up_numbers(file->data);
    return true;
}
