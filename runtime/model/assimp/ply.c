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
    bool is_binary;
    Words element;   // the name of the latest
    double items;    // of all elements; each takes a line of text, or at least a byte
    Words last_item; // the header from the properties of the last element that has any items
    int textures;
    Words unreadable_type; // that a needed property has, or no start
} Header;

static void add_words(Header *header, Words words) {
    for (; words.start < words.end; words.start++)
        arrput(header->text, *words.start);
}

static void add_text(Header *header, const char *text) {
    add_words(header, (Words){text, text + strlen(text)});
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
    add_words(header, is_read ? whole : rest);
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
    for (Words rest = {names, names + strlen(names)}; rest.start < rest.end;) {
        Words name = words_next(&rest);
        if (name.end - name.start == word.end - word.start &&
            SDL_strncasecmp(name.start, word.start, (size_t)(name.end - name.start)) == 0)
            return name;
    }
    return (Words){0};
}

// Assimp would shift a signed colour by half, and drop every property from an unknown type on.
static void add_type(Header *header, Words type, bool is_color, bool is_needed) {
    const char *known =
        "list char uchar short ushort int uint float double int8 uint8 int16 uint16 "
        "int32 uint32 float32 float64 double64";
    bool is_signed = find_among(type, "char short int int8 int16 int32").start;
    bool is_known = find_among(type, known).start;
    bool passes_as_double =
        !header->is_binary || (!is_needed && find_among(type, "int64 uint64").start);
    if (!is_known && !passes_as_double && find_among(header->element, "vertex face").start)
        header->unreadable_type = type;
    add_text(header, is_color && is_signed ? " u" : is_known ? " " : " double");
    if (is_known)
        add_words(header, find_among(type, known));
}

static void add_property(Header *header, Words rest) {
    Words name = rest;
    for (Words words = rest; words.start < words.end;)
        name = words_next(&words);
    note_property(header, name);
    Words color = find_among(name, "red green blue alpha"); // Assimp wants small letters
    bool is_color = color.start || find_among(name, "r g b").start;
    bool is_needed =
        is_color || find_among(name, "x y z").start || SDL_strncmp(rest.start, "list", 4) == 0;
    add_text(header, "property");
    while (rest.start < name.start)
        add_type(header, words_next(&rest), is_color, is_needed);
    add_text(header, " ");
    add_words(header, color.start ? color : name);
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
            add_words(header, line);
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
           file.data[3 + strspn(file.data + 3, " \r")] == '\n';
}

bool ply_prepare(Draft *draft, Bytes *file, Error *error) {
    Header header = {.draft = draft};
    Words body = {file->data, file->data + file->size};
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

// Assimp has divided whole numbers of over 8 bits by 65535, and left floats as they are.
static void scale_channels(struct aiMesh *mesh, int first, int end) {
    float most = 0;
    float(*colors)[4] = (void *)mesh->mColors[0];
    for (unsigned i = 0; i < mesh->mNumVertices; i++)
        for (int channel = first; channel < end; channel++)
            most = fmaxf(most, colors[i][channel]);
    float scale = most > 2 ? 1.0F / 255 : most < 255.5F / 65535 ? 65535.0F / 255 : 1;
    for (unsigned i = 0; i < mesh->mNumVertices; i++)
        for (int channel = first; channel < end; channel++)
            colors[i][channel] *= scale;
}

void ply_scale_colors(struct aiMesh *mesh) {
    if (!mesh || !mesh->mColors[0])
        return;
    scale_channels(mesh, 0, 3);
    scale_channels(mesh, 3, 4);
}
