#include "model/assimp/fbx.h"

#include "image/bytes.h"
#include "model/assimp/fbx_scan.h"
#include "model/assimp/nesting.h"

#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

// NULL if no type fits the value.
static const char *plain_type(Fbx fbx, FbxString name) {
    char first = fbx.file.data[fbx_place_of_value(fbx, name)];
    if (!fbx.is_binary)
        return first >= '0' && first <= '9' ? "double" : NULL;
    return first == 'D' || first == 'F' ? "double" : first == 'I' ? "bool" : NULL;
}

// Assimp passes on only properties of a plain type, and some have their own name for a type. The
// letters that a plain one saves become spaces, or a part of the label.
static void retype(Fbx fbx, FbxString name, const char *text) {
    if (!fbx_string_is(fbx, name, text))
        return;
    FbxString type = fbx_string_at(fbx, name.next);
    FbxString label = fbx_string_at(fbx, type.next);
    const char *plain = plain_type(fbx, name);
    if (!plain || !fbx_string_is(fbx, type, text))
        return;
    size_t length = strlen(plain);
    size_t saved = type.length - length;
    char *end = (char *)memcpy(fbx.file.data + type.start, plain, length) + length;
    if (fbx.is_binary) {
        fbx.file.data[name.next + 1] = (char)length;
        memcpy(end, (char[FBX_STRING_HEAD]){'S', (char)(label.length + saved)}, FBX_STRING_HEAD);
    } else {
        *end = '"';
        memset(end + 1, ' ', saved);
    }
}

// Assimp passes on this factor only as a product with a colour, and a map has no colour. Under a
// name that it does not know, it passes it on as it is.
#define EMISSION_FACTOR "EmissiveWeight"

static void rename_emission_factor(Fbx fbx, FbxString name) {
    if (!fbx_string_is(fbx, name, "EmissiveFactor"))
        return;
    // A link to a texture has the name too, but no type.
    FbxString type = fbx_string_at(fbx, name.next);
    if (fbx_string_is(fbx, type, "Number") || fbx_string_is(fbx, type, "double"))
        memcpy(fbx.file.data + name.start, EMISSION_FACTOR, name.length);
}

float fbx_emission_factor(const struct aiMaterial *material) {
    float factor = 1;
    aiGetMaterialFloatArray(material, "$raw." EMISSION_FACTOR, 0, 0, &factor, NULL);
    return factor;
}

static int by_id(const void *a, const void *b) { return memcmp(a, b, sizeof(uint64_t)); }

// Only the links of models count: a skin rightly leads from a mesh back to the bones above it.
static bool check_nesting(Fbx fbx, Error *error) {
    uint64_t *models = NULL;
    Link *links = NULL;
    for (size_t at = 0; at < fbx.file.size; at = fbx_next_start(fbx, at)) {
        Link link = {0};
        size_t value = fbx_record_at(fbx, at, "Model");
        if (value && fbx_take_id(fbx, &value, &link.child))
            arrput(models, link.child);
        FbxString kind = fbx_string_at(fbx, at);
        if (fbx_string_is(fbx, kind, "OO") && fbx_take_id(fbx, &kind.next, &link.child) &&
            fbx_take_id(fbx, &kind.next, &link.parent))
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
    size_t value = fbx_record_at(fbx, at, "Smoothness");
    return value && fbx_whole_at(fbx, value) > 0;
}

// What one model says of its rotations.
typedef struct {
    bool has_order, has_pre_or_post, has_geometric, is_active, only_limits;
} Rotations;

// Assimp heeds no switch, and takes the order for the geometric rotation too, which is always XYZ.
static void note_rotations(Draft *draft, Rotations model) {
    if ((model.has_order || model.has_pre_or_post) && (!model.is_active || model.only_limits))
        draft_leave_out(draft, "the switching off of rotation orders and pre- and post-rotations");
    if (model.has_order && model.has_geometric)
        draft_leave_out(draft, "the order of a pivot's rotation (export with the order XYZ)");
}

static void check_rotations(Draft *draft, Fbx fbx) {
    Rotations model = {0};
    for (size_t at = 0; at < fbx.file.size; at = fbx_next_start(fbx, at)) {
        if (fbx_record_at(fbx, at, "Model")) {
            note_rotations(draft, model);
            model = (Rotations){0};
        }
        FbxString name = fbx_string_at(fbx, at);
        size_t value = name.start ? fbx_place_of_value(fbx, name) : 0;
        if (fbx_string_is(fbx, name, "RotationOrder"))
            model.has_order = fbx_whole_at(fbx, value) != 0;
        if (fbx_string_is(fbx, name, "PreRotation") || fbx_string_is(fbx, name, "PostRotation"))
            model.has_pre_or_post |= !fbx_is_zero_vector(fbx, value);
        if (fbx_string_is(fbx, name, "GeometricRotation"))
            model.has_geometric = !fbx_is_zero_vector(fbx, value);
        if (fbx_string_is(fbx, name, "RotationActive"))
            model.is_active = fbx_whole_at(fbx, value) != 0;
        if (fbx_string_is(fbx, name, "RotationSpaceForLimitOnly"))
            model.only_limits = fbx_whole_at(fbx, value) != 0;
    }
    note_rotations(draft, model);
}

bool fbx_prepare(Draft *draft, Bytes file, Error *error) {
    Fbx fbx = {file, bytes_match(file, 0, "Kaydara FBX Binary")};
    for (size_t at = 0; at < file.size; at = fbx_next_start(fbx, at)) {
        if (asks_for_subdivision(fbx, at))
            draft_leave_out(draft, "subdivision (apply it before exporting)");
        FbxString string = fbx_string_at(fbx, at);
        if (!string.start)
            continue;
        rename_emission_factor(fbx, string);
        retype(fbx, string, "Visibility");
        retype(fbx, string, "Visibility Inheritance");
        if ((fbx_string_is(fbx, string, "WrapModeU") || fbx_string_is(fbx, string, "WrapModeV")) &&
            fbx_whole_at(fbx, fbx_place_of_value(fbx, string)) != 0)
            draft_leave_out(draft, "the clamping of textures (they repeat)");
        if (fbx_string_is(fbx, string, "NurbsSurface") || fbx_string_is(fbx, string, "Nurbs") ||
            fbx_string_is(fbx, string, "TrimNurbsSurface"))
            draft_leave_out(draft, "NURBS surfaces (convert them to polygons)");
        if (fbx_string_is(fbx, string, "NurbsCurve"))
            draft_leave_out(draft, "NURBS curves");
    }
    check_rotations(draft, fbx);
    return check_nesting(fbx, error);
}
