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

static char *name_of(Draft *draft, const Element *image) {
    Element source;
    if (xml_first(image->content, "data hex", &source)) {
        char *name = format_string("embedded picture %td", shlen(draft->pictures) + 1);
        search_embed_picture(draft, name, decode_hex(source.content));
        return name;
    }
    if (xml_first(image->content, "ref", &source) ||
        xml_first(image->content, "init_from", &source))
        return words_copy(xml_text(&source));
    return xml_id(image, xml_attribute(image, "source").start ? "source" : "id");
}

char *image_restate(Draft *draft, const Element *image) {
    char *id = xml_id(image, "id");
    char *name = name_of(draft, image);
    char *text = format_string("<image id=\"%s\"><init_from>%s</init_from></image>", id, name);
    free(name);
    free(id);
    return text;
}
