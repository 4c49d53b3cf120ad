#include "model/assimp/collada/images.h"

#include "base/memory.h"
#include "model/search.h"

#include <SDL_stdinc.h>
#include <stb_ds.h>
#include <stdlib.h>

static Bytes decode_hex(Words text) {
    unsigned char *bytes = allocate((size_t)(text.end - text.start) / 2 + 1, 1);
    size_t digits = 0;
    for (const char *letter = text.start; letter < text.end; letter++) {
        int small = SDL_tolower((unsigned char)*letter);
        int value = small >= 'a' ? small - 'a' + 10 : small - '0';
        if (!SDL_isdigit(small) && (small < 'a' || small > 'f'))
            continue;
        bytes[digits / 2] = (unsigned char)(bytes[digits / 2] << 4 | value);
        digits++;
    }
    return (Bytes){(char *)bytes, digits / 2};
}

// 1.4 has <init_from> or <data>. 1.5 has <ref> or <hex> inside the <init_from>.
static char *name_of(Draft *draft, const Element *image) {
    Element source;
    Element inner;
    if (!xml_first(image->content, "init_from data", &source))
        return xml_id(image, "source");
    if (xml_first(source.content, "ref hex", &inner))
        source = inner;
    if (!words_are(source.name, "data") && !words_are(source.name, "hex"))
        return words_copy(xml_text(&source));
    char *name = format_string("embedded picture %td", shlen(draft->pictures) + 1);
    search_embed_picture(draft, name, decode_hex(xml_text(&source)));
    return name;
}

char *image_restate(Draft *draft, const Element *image) {
    Words attributes = image->attributes;
    char *name = name_of(draft, image);
    char *text = format_string("<image %.*s><init_from>%s</init_from></image>",
                               (int)(attributes.end - attributes.start), attributes.start,
                               *name ? name : "a picture without a name");
    free(name);
    return text;
}
