#include "model/assimp/ply.h"

#include "base/memory.h"
#include "model/obj/words.h"

#include <SDL_stdinc.h>
#include <math.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

// Assimp loses its place at an element that it does not know, but passes over these.
#define SKIPPED_ELEMENT "element edge "

typedef struct {
    Draft *draft;
    char *text; // stb_ds array
    bool is_binary, has_small_red;
    Words element;   // the name of the latest
    double items;    // of all elements; each takes a line of text, or at least a byte
    Words last_item; // the header from the properties of the last element that has any items
    int textures;
    Words unreadable_type; // that a needed property has, or no start
} Header;

static void add_text(Header *header, const char *text) {
    words_append(&header->text, words_of(text));
}

static void add_element(Header *header, Words whole, Words rest, Words following) {
    Words name = words_next(&rest);
    double count = rest.start < rest.end ? strtod(rest.start, NULL) : 0;
    // Assimp takes a line feed at the start of the numbers for a part of the header.
    if (header->is_binary && !header->element.start)
        add_text(header, SKIPPED_ELEMENT "1\nproperty uchar padding\n");
    header->element = name;
    header->items += count;
    if (count > 0)
        header->last_item = following;
    if (count > 0 && words_are(name, "edge"))
        draft_leave_out(header->draft, "lines");
    if (count > 0 && words_are(name, "tristrips"))
        draft_leave_out(header->draft, "all but one triangle of each strip");
    bool is_read = words_are(name, "vertex") || words_are(name, "face") ||
                   words_are(name, "tristrips") || words_are(name, "material");
    add_text(header, is_read ? "" : SKIPPED_ELEMENT);
    words_append(&header->text, is_read ? whole : rest);
}

static void note_property(const Header *header, Words name) {
    bool is_of_faces = words_are(header->element, "face");
    if (is_of_faces && words_are(name, "red"))
        draft_leave_out(header->draft, "the colours of faces");
    if (is_of_faces && words_are(name, "texcoord"))
        draft_leave_out(header->draft,
                        "any seams in its texture coordinates (OBJ and glTF keep them)");
    if (words_are(header->element, "vertex") && words_are(name, "diffuse_red"))
        draft_leave_out(header->draft, "vertex colours named diffuse_red and so on");
}

// Returns the one among `names`, which have spaces between them, or words with no start.
static Words find_among(Words word, const char *names) {
    for (Words rest = words_of(names); word.start && rest.start < rest.end;) {
        Words name = words_next(&rest);
        if (name.end - name.start == word.end - word.start &&
            SDL_strncasecmp(name.start, word.start, (size_t)(name.end - name.start)) == 0)
            return name;
    }
    return (Words){0};
}

// Assimp would shift a signed colour by half, and drop every property from an unknown type on.
static void add_type(Header *header, Words type, bool is_color, bool is_needed) {
    const char *types = "char uchar short ushort int uint float double int8 uint8 int16 uint16 "
                        "int32 uint32 float32 float64 double64";
    if (words_are(type, "bool")) {
        add_text(header, " uchar");
        return;
    }
    bool is_signed = find_among(type, "char short int int8 int16 int32").start;
    Words known = find_among(type, types);
    bool passes_as_double =
        !header->is_binary || (!is_needed && find_among(type, "int64 uint64").start);
    if (!known.start && !passes_as_double && find_among(header->element, "vertex face").start)
        header->unreadable_type = type;
    add_text(header, is_color && is_signed ? " u" : known.start ? " " : " double");
    if (known.start)
        words_append(&header->text, known);
}

// Assimp knows colours only in small letters. Beside those, one in capitals is something else.
static void add_property(Header *header, Words rest) {
    Words types[2] = {words_next(&rest)};
    bool is_list = words_are(types[0], "list");
    for (int i = 0; is_list && i < 2; i++)
        types[i] = words_next(&rest);
    Words name = words_next(&rest);
    note_property(header, name);
    Words color = find_among(name, "red green blue alpha r g b");
    if (color.start && color.end - color.start > 1 && !header->has_small_red)
        name = color;
    bool is_color = color.start && words_equal(name, color);
    bool is_needed = is_color || is_list || find_among(name, "x y z").start;
    add_text(header, is_list ? "property list" : "property");
    for (int i = 0; i <= is_list; i++)
        add_type(header, types[i], is_color, is_needed);
    add_text(header, " ");
    words_append(&header->text, name);
}

static bool has_small_red(Words file) {
    for (Words line; words_line(&file, &line) && !words_are(line, "end_header");) {
        bool is_property = words_are(words_next(&line), "property");
        words_next(&line);
        Words name = words_next(&line);
        if (is_property && find_among(name, "red r").start && *name.start == 'r')
            return true;
    }
    return false;
}

// Leaves what follows the header in `file`.
static bool read_header(Header *header, Words *file) {
    for (Words line; words_line(file, &line);) {
        Words rest = line;
        Words keyword = words_next(&rest);
        if (words_are(keyword, "element"))
            add_element(header, line, rest, *file);
        else if (words_are(keyword, "property"))
            add_property(header, rest);
        else
            words_append(&header->text, line);
        add_text(header, "\n");
        if (words_are(keyword, "end_header"))
            return true;
        Words second = words_next(&rest);
        header->is_binary |= words_are(keyword, "format") && !words_are(second, "ascii");
        if (words_are(second, "TextureFile") && ++header->textures > 1)
            draft_leave_out(header->draft, "all its textures but one");
    }
    return false;
}

// Whether a line of text has a number for each of the properties, and for each entry of a list.
static bool is_whole_item(Words item, Words properties) {
    for (Words line; words_line(&properties, &line);) {
        Words keyword = words_next(&line);
        if (words_are(keyword, "element") || words_are(keyword, "end_header"))
            break;
        if (!words_are(keyword, "property"))
            continue;
        long numbers = words_are(words_next(&line), "list") ? strtol(item.start, NULL, 10) : 0;
        for (; numbers >= 0; numbers--) {
            if (item.start == item.end)
                return false;
            words_next(&item);
        }
    }
    return true;
}

static bool has_all_lines(const Header *header, Words text) {
    double missing = header->items;
    Words line = text;
    while (missing > 0 && words_line(&text, &line))
        missing -= line.start < line.end;
    bool has_line_end = text.start[-1] == '\n';
    return missing <= 0 && (has_line_end || is_whole_item(line, header->last_item));
}

bool ply_is_file(Bytes file) {
    return SDL_strncasecmp(file.data, "ply", 3) == 0 &&
           file.data[3 + strspn(file.data + 3, " \t\r")] == '\n';
}

bool ply_prepare(Draft *draft, Bytes *file, Error *error) {
    Words body = {file->data, file->data + file->size};
    Header header = {.draft = draft, .has_small_red = has_small_red(body)};
    bool is_whole = read_header(&header, &body) && header.items <= (double)(body.end - body.start);
    Words type = header.unreadable_type;
    if (is_whole && !type.start) {
        if (!header.is_binary && !has_all_lines(&header, body))
            draft_leave_out(draft, "its end (the file is cut short)");
        add_text(&header, header.is_binary ? "0" : ""); // the padding
        size_t start = arrlenu(header.text);
        size_t size = start + (size_t)(body.end - body.start);
        char *copy = memcpy(allocate(size + 1, 1), header.text, start);
        memcpy(copy + start, body.start, size - start);
        free(file->data);
        *file = (Bytes){copy, size};
    }
    arrfree(header.text);
    if (type.start)
        return fail(error, "it has numbers of the type %.*s, which is not one of PLY's",
                    (int)(type.end - type.start), type.start);
    return is_whole || fail(error, "it is cut short");
}

// Scales channels that are all whole numbers up to 255, once multiplied by `unit`.
static void scale_bytes(struct aiMesh *mesh, int first, int end, float unit) {
    float(*colors)[4] = (void *)mesh->mColors[0];
    float most = 0;
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        for (int channel = first; channel < end; channel++) {
            float count = colors[i][channel] * unit;
            if (count > 255.5F || fabsf(count - roundf(count)) > 1e-3F)
                return;
            most = fmaxf(most, count);
        }
    }
    for (unsigned i = 0; most > 2 && i < mesh->mNumVertices; i++)
        for (int channel = first; channel < end; channel++)
            colors[i][channel] *= unit / 255;
}

void ply_scale_colors(struct aiMesh *mesh) {
    if (!mesh || !mesh->mColors[0])
        return;
    const float units[] = {65535, 1}; // Assimp has divided whole numbers of over 8 bits, not floats
    for (size_t i = 0; i < SDL_arraysize(units); i++) {
        scale_bytes(mesh, 0, 3, units[i]);
        scale_bytes(mesh, 3, 4, units[i]);
    }
}
