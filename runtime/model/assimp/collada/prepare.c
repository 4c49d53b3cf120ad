#include "model/assimp/collada/prepare.h"

#include "model/assimp/collada/instances.h"
#include "model/assimp/collada/nodes.h"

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

bool collada_prepare(Draft *draft, Bytes *file, Error *error) {
    if (!strstr(file->data, "<COLLADA")) // Assimp will say what is wrong with it
        return true;
    if (fill_holes(file->data))
        draft_leave_out(draft, "the holes in polygons (they are filled: export it as triangles)");
    if (!collada_check_nodes(draft, *file, error) ||
        !collada_spell_out_instances(draft, file, error))
        return false;
    close_up_numbers(file->data);
    return true;
}
