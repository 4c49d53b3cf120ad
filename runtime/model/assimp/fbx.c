// A property is a row of four strings (name, type, label and flags) and then its value. A binary
// file has a letter for the kind of each, and a string's length after that.
#include "model/assimp/fbx.h"

#include "image/bytes.h"
#include "model/assimp/nesting.h"

#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

enum { BINARY_HEAD = 5, LONGEST_STRING = 32 };

typedef struct {
    Bytes file;
    bool is_binary;
} Fbx;

typedef struct {
    size_t start, length; // of its letters; `start` is 0 if there is no string
    size_t next;          // where the next of the row would begin
} String;

static String string_at(Fbx fbx, size_t at) {
    if (at >= fbx.file.size || fbx.file.data[at] != (fbx.is_binary ? 'S' : '"'))
        return (String){.next = fbx.file.size};
    size_t start = at + (fbx.is_binary ? BINARY_HEAD : 1);
    size_t length = fbx.is_binary ? bytes_number(fbx.file, at + 1, 4, false)
                                  : strcspn(fbx.file.data + start, "\"");
    size_t end = start + length;
    if (length > LONGEST_STRING || end >= fbx.file.size)
        return (String){.next = fbx.file.size};
    return (String){start, length,
                    fbx.is_binary ? end : end + 1 + strspn(fbx.file.data + end + 1, ", \t")};
}

static bool string_is(Fbx fbx, String string, const char *text) {
    return string.length == strlen(text) && bytes_match(fbx.file, string.start, text);
}

static size_t place_of_value(Fbx fbx, String name) {
    size_t at = name.next;
    for (int i = 0; i < 3; i++)
        at = string_at(fbx, at).next;
    return at;
}

static long whole_at(Fbx fbx, size_t at) {
    return fbx.is_binary ? (long)bytes_number(fbx.file, at + 1, 4, false)
                         : strtol(fbx.file.data + at, NULL, 10);
}

// NULL if no type fits the value.
static const char *plain_type(Fbx fbx, String name) {
    char first = fbx.file.data[place_of_value(fbx, name)];
    if (!fbx.is_binary)
        return first >= '0' && first <= '9' ? "double" : NULL;
    return first == 'D' || first == 'F' ? "double" : first == 'I' ? "bool" : NULL;
}

// Assimp passes on only properties of a plain type, and some have their own name for a type. The
// letters that a plain one saves become spaces, or a part of the label.
static void retype(Fbx fbx, String name, const char *text) {
    if (!string_is(fbx, name, text))
        return;
    String type = string_at(fbx, name.next);
    String label = string_at(fbx, type.next);
    const char *plain = plain_type(fbx, name);
    if (!plain || !string_is(fbx, type, text))
        return;
    size_t length = strlen(plain);
    size_t saved = type.length - length;
    char *end = (char *)memcpy(fbx.file.data + type.start, plain, length) + length;
    if (fbx.is_binary) {
        fbx.file.data[name.next + 1] = (char)length;
        memcpy(end, (char[BINARY_HEAD]){'S', (char)(label.length + saved)}, BINARY_HEAD);
    } else {
        *end = '"';
        memset(end + 1, ' ', saved);
    }
}

// Assimp passes on this factor only as a product with a colour, and a map has no colour. Under a
// name that it does not know, it passes it on as it is.
#define EMISSION_FACTOR "EmissiveWeight"

static void rename_emission_factor(Fbx fbx, String name) {
    if (!string_is(fbx, name, "EmissiveFactor"))
        return;
    String type = string_at(fbx, name.next); // a link to a texture has the name too, but no type
    if (string_is(fbx, type, "Number") || string_is(fbx, type, "double"))
        memcpy(fbx.file.data + name.start, EMISSION_FACTOR, name.length);
}

float fbx_emission_factor(const struct aiMaterial *material) {
    float factor = 1;
    aiGetMaterialFloatArray(material, "$raw." EMISSION_FACTOR, 0, 0, &factor, NULL);
    return factor;
}

// Most of a file is numbers. This passes on to where a string, Smoothness or Model may start.
static size_t next_start(Fbx fbx, size_t at) {
    return at + 1 + strcspn(fbx.file.data + at + 1, "\"SM");
}

// If a record of this name starts here, where its first value is, and else 0. In a binary file the
// name's length stands before it, and in text a colon after it.
static size_t record_at(Fbx fbx, size_t at, const char *name) {
    size_t end = at + strlen(name);
    if (at == 0 || fbx.file.data[at] != *name || end >= fbx.file.size ||
        !bytes_match(fbx.file, at, name))
        return 0;
    if (fbx.is_binary)
        return (size_t)fbx.file.data[at - 1] == strlen(name) ? end : 0;
    return fbx.file.data[end] == ':' && fbx.file.data[at - 1] <= ' ' ? end + 1 : 0;
}

// Takes a number of 64 bits. False if there is none.
static bool take_id(Fbx fbx, size_t *at, uint64_t *id) {
    if (!fbx.is_binary) {
        char *start = fbx.file.data + *at;
        char *end = NULL;
        *id = strtoull(start, &end, 10);
        *at += (size_t)(end - start) + strspn(end, ", \t");
        return end > start;
    }
    *id = bytes_number(fbx.file, *at + 1, 4, false) |
          (uint64_t)bytes_number(fbx.file, *at + 5, 4, false) << 32;
    *at += 1 + sizeof *id;
    return bytes_match(fbx.file, *at - 1 - sizeof *id, "L");
}

static int by_id(const void *a, const void *b) { return memcmp(a, b, sizeof(uint64_t)); }

// Only the links of models count: a skin rightly leads from a mesh back to the bones above it.
static bool check_nesting(Fbx fbx, Error *error) {
    uint64_t *models = NULL;
    Link *links = NULL;
    for (size_t at = 0; at < fbx.file.size; at = next_start(fbx, at)) {
        Link link = {0};
        size_t value = record_at(fbx, at, "Model");
        if (value && take_id(fbx, &value, &link.child))
            arrput(models, link.child);
        String kind = string_at(fbx, at);
        if (string_is(fbx, kind, "OO") && take_id(fbx, &kind.next, &link.child) &&
            take_id(fbx, &kind.next, &link.parent))
            arrput(links, link);
    }
    if (models)
        qsort(models, arrlenu(models), sizeof *models, by_id);
    for (ptrdiff_t i = arrlen(links) - 1; i >= 0; i--)
        if (!models || !bsearch(&links[i].child, models, arrlenu(models), sizeof *models, by_id))
            arrdelswap(links, i);
    arrfree(models);
    return nesting_check(links, error);
}

static bool asks_for_subdivision(Fbx fbx, size_t at) {
    size_t value = record_at(fbx, at, "Smoothness");
    return value && whole_at(fbx, value) > 0;
}

static bool is_zero_vector(Fbx fbx, size_t at) {
    for (int i = 0; i < 3 && at < fbx.file.size; i++) {
        char *end = NULL;
        if (fbx.is_binary ? bytes_number(fbx.file, at + 5, 4, false) << 1 != 0 // all but the sign
                          : strtod(fbx.file.data + at, &end) != 0)
            return false;
        at = end ? (size_t)(end - fbx.file.data) + strspn(end, ", ") : at + 1 + sizeof(double);
    }
    return true;
}

// Assimp turns a model by its order and its pre- and post-rotation even if they are switched off.
static bool has_idle_rotations(Fbx fbx) {
    bool has_any = false;
    bool is_active = false;
    bool only_limits = false;
    for (size_t at = 0; at < fbx.file.size; at = next_start(fbx, at)) {
        if (record_at(fbx, at, "Model")) {
            if (has_any && (!is_active || only_limits))
                break;
            has_any = is_active = only_limits = false;
        }
        String name = string_at(fbx, at);
        size_t value = name.start ? place_of_value(fbx, name) : 0;
        has_any |= string_is(fbx, name, "RotationOrder") && whole_at(fbx, value) != 0;
        has_any |= (string_is(fbx, name, "PreRotation") || string_is(fbx, name, "PostRotation")) &&
                   !is_zero_vector(fbx, value);
        is_active |= string_is(fbx, name, "RotationActive") && whole_at(fbx, value) != 0;
        only_limits |= string_is(fbx, name, "RotationSpaceForLimitOnly") && whole_at(fbx, value);
    }
    return has_any && (!is_active || only_limits);
}

bool fbx_prepare(Draft *draft, Bytes file, Error *error) {
    Fbx fbx = {file, bytes_match(file, 0, "Kaydara FBX Binary")};
    for (size_t at = 0; at < file.size; at = next_start(fbx, at)) {
        if (asks_for_subdivision(fbx, at))
            draft_leave_out(draft, "subdivision (apply it before exporting)");
        String string = string_at(fbx, at);
        if (!string.start)
            continue;
        rename_emission_factor(fbx, string);
        retype(fbx, string, "Visibility");
        retype(fbx, string, "Visibility Inheritance");
        if ((string_is(fbx, string, "WrapModeU") || string_is(fbx, string, "WrapModeV")) &&
            whole_at(fbx, place_of_value(fbx, string)) != 0)
            draft_leave_out(draft, "the clamping of textures (they repeat)");
        if (string_is(fbx, string, "NurbsSurface") || string_is(fbx, string, "Nurbs") ||
            string_is(fbx, string, "TrimNurbsSurface"))
            draft_leave_out(draft, "NURBS surfaces (convert them to polygons)");
        if (string_is(fbx, string, "NurbsCurve"))
            draft_leave_out(draft, "NURBS curves");
    }
    if (has_idle_rotations(fbx))
        draft_leave_out(draft, "the switching off of rotation orders and pre- and post-rotations");
    return check_nesting(fbx, error);
}
