#include "model/assimp/collada/prepare.h"

#include "base/memory.h"
#include "model/assimp/collada/images.h"
#include "model/assimp/collada/instances.h"
#include "model/assimp/collada/nodes.h"
#include "model/assimp/collada/transforms.h"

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

// Assimp takes a comment for the end of the numbers around it.
static void blank_comments(char *text) {
    for (char *start = strstr(text, "<!"); start; start = strstr(start + 1, "<!")) {
        bool is_comment = strncmp(start, "<!--", strlen("<!--")) == 0;
        if (!is_comment && strncmp(start, "<![CDATA[", strlen("<![CDATA[")) != 0)
            continue;
        char *end = strstr(start, is_comment ? "-->" : "]]>");
        if (!end)
            break;
        if (is_comment)
            memset(start, ' ', (size_t)(end - start) + strlen("-->"));
        start = end;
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

// Assimp refuses a file for any morph in it. As a skin without joints it leads to the plain mesh.
static char *restate_morph(Draft *draft, const Element *morph) {
    draft_leave_out(draft, "blend shapes");
    char *source = xml_id(morph, "source");
    char *text = format_string("<skin source=\"#%s\"/>", source);
    free(source);
    return text;
}

// Leaves a file of version 1.4, without the elements that Assimp gets wrong.
static void restate_elements(Draft *draft, Bytes *file, const char *root_name) {
    Edit *edits = NULL;
    const char *after_name = root_name + strlen("<COLLADA");
    Words text = {root_name, file->data + file->size};
    Element element;
    if (xml_next_tag(&text, &element) && element.attributes.end >= after_name)
        arrput(edits,
               ((Edit){{after_name, element.attributes.end}, format_string(" version='1.4.1'")}));
    while (xml_find(&text, "image morph rotate lookat skew", &element)) {
        char *other = words_are(element.name, "image")   ? image_restate(draft, &element)
                      : words_are(element.name, "morph") ? restate_morph(draft, &element)
                                                         : transform_restate(draft, &element);
        if (other)
            arrput(edits, ((Edit){element.whole, other}));
    }
    xml_rewrite(file, edits);
}

bool collada_prepare(Draft *draft, Bytes *file, Error *error) {
    blank_comments(file->data);
    const char *root = strstr(file->data, "<COLLADA");
    if (!root) // Assimp will say what is wrong with it
        return true;
    if (fill_holes(file->data))
        draft_leave_out(draft, "the holes in polygons (they are filled: export it as triangles)");
    transform_note_other_axes(draft, (Words){root, file->data + file->size});
    restate_elements(draft, file, root);
    if (!collada_check_nodes(draft, *file, error) ||
        !collada_spell_out_instances(draft, file, error))
        return false;
    close_up_numbers(file->data);
    return true;
}
