#include "model/assimp/ply.h"

#include "base/memory.h"
#include "model/obj/words.h"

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

static void note_property(const Header *header, Words rest) {
    Words name = rest;
    while (rest.start < rest.end)
        name = words_next(&rest);
    bool is_of_faces = words_are(header->element, "face");
    if (is_of_faces && words_are(name, "red"))
        draft_leave_out(header->draft, "the colours of faces");
    if (is_of_faces && words_are(name, "texcoord"))
        draft_leave_out(header->draft,
                        "any seams in its texture coordinates (OBJ and glTF keep them)");
    if (words_are(header->element, "vertex") && words_are(name, "diffuse_red"))
        draft_leave_out(header->draft, "vertex colours named diffuse_red and so on");
}

// Leaves what follows the header in `file`.
static bool read_header(Header *header, Words *file) {
    for (Words line; words_line(file, &line);) {
        Words rest = line;
        Words keyword = words_next(&rest);
        if (words_are(keyword, "element"))
            add_element(header, line, rest, *file);
        else
            add_words(header, line);
        add_text(header, "\n");
        if (words_are(keyword, "end_header"))
            return true;
        if (words_are(keyword, "property"))
            note_property(header, rest);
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

bool ply_prepare(Draft *draft, Bytes *file, Error *error) {
    Header header = {.draft = draft};
    Words body = {file->data, file->data + file->size};
    bool is_whole = read_header(&header, &body) && header.items <= (double)(body.end - body.start);
    if (is_whole) {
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
    return is_whole || fail(error, "it is cut short");
}
