#include "model/draft.h"

#include "base/memory.h"
#include "system/platform.h"

#include <stb_ds.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LEFT_OUT = 24, LONGEST_LEFT_OUT = 400, MOST_NAMED_PICTURES = 12 };

static void free_texts(char **texts) {
    for (ptrdiff_t i = 0; i < arrlen(texts); i++)
        free(texts[i]);
    arrfree(texts);
}

void draft_clear(Draft *draft) {
    for (ptrdiff_t i = 0; i < arrlen(draft->materials); i++) {
        mesh_data_clear(&draft->materials[i]->triangles);
        free(draft->materials[i]);
    }
    arrfree(draft->materials);
    for (ptrdiff_t i = 0; i < shlen(draft->pictures); i++) {
        Picture *picture = draft->pictures[i].value;
        free(picture->name);
        free(picture->path);
        free(picture->content.data);
        resource_release(picture->image);
        free(picture);
    }
    shfree(draft->pictures);
    free_texts(draft->left_out);
    free_texts(draft->warnings);
}

Material *draft_add_material(Draft *draft) {
    Material *material = allocate(1, sizeof *material);
    *material =
        (Material){.color = {1, 1, 1, 1}, .opacity_channel = CHANNEL_UNSAID, .double_sided = true};
    for (int i = 0; i < MAP_COUNT; i++)
        material->maps[i] = (Map){
            .sampling = {.filter = FILTER_MIPMAP, .wrap = WRAP_REPEAT},
            .transform = {{1, 0, 0}, {0, 1, 0}},
        };
    arrput(draft->materials, material);
    return material;
}

Picture *draft_picture(Draft *draft, const char *key) {
    if (!draft->pictures)
        sh_new_strdup(draft->pictures);
    Picture *picture = shget(draft->pictures, key);
    if (!picture) {
        picture = allocate(1, sizeof *picture);
        shput(draft->pictures, key, picture);
    }
    return picture;
}

void draft_leave_out(Draft *draft, const char *format, ...) {
    char what[LONGEST_LEFT_OUT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    for (ptrdiff_t i = 0; i < arrlen(draft->left_out); i++)
        if (strcmp(draft->left_out[i], what) == 0)
            return;
    ptrdiff_t count = arrlen(draft->left_out);
    if (count <= MOST_LEFT_OUT)
        arrput(draft->left_out, format_string("%s", count < MOST_LEFT_OUT ? what : "more"));
}

// Puts a longer text in place of `list`, which starts as NULL.
static void add_to_list(char **list, const char *item) {
    char *longer = format_string("%s%s%s", *list ? *list : "", *list ? ", " : "", item);
    for (char *c = longer; *c; c++) // the file's words must not steer a terminal
        if ((unsigned char)*c < ' ')
            *c = '?';
    free(*list);
    *list = longer;
}

char *draft_list_left_out(const Draft *draft) {
    char *list = NULL;
    for (ptrdiff_t i = 0; i < arrlen(draft->left_out); i++)
        add_to_list(&list, draft->left_out[i]);
    return list;
}

static void warn_of_missing_pictures(Draft *draft) {
    char *list = NULL;
    int count = 0;
    for (ptrdiff_t i = 0; i < shlen(draft->pictures); i++) {
        const Picture *picture = draft->pictures[i].value;
        if (!picture_is_found(picture) && count++ <= MOST_NAMED_PICTURES)
            add_to_list(&list, count <= MOST_NAMED_PICTURES ? picture->name : "and more");
    }
    if (list)
        arrput(draft->warnings,
               format_string("%s of %s not found (a missing colour map is shown in magenta): %s",
                             count == 1 ? "a texture" : "textures", draft->path, list));
    free(list);
}

void draft_warn(Draft *draft) {
    char *list = draft_list_left_out(draft);
    if (list)
        arrput(draft->warnings, format_string("left out of %s: %s", draft->path, list));
    free(list);
    warn_of_missing_pictures(draft);
}

bool draft_has_room(const Draft *draft, uint64_t bytes, Error *error) {
    return budget_allows(draft->bytes + bytes, error);
}

bool draft_take(Draft *draft, uint64_t bytes, Error *error) {
    if (!draft_has_room(draft, bytes, error))
        return false;
    draft->bytes += bytes;
    return true;
}

bool draft_has_room_for_mesh(const Draft *draft, uint64_t vertices, uint64_t indices,
                             Error *error) {
    if (draft->vertex_count + vertices > MESH_MAX_VERTICES)
        return fail(error, "it has more than %d vertices", MESH_MAX_VERTICES);
    if (draft->index_count + indices > MESH_MAX_INDICES)
        return fail(error, "it has more than %d triangles", MESH_MAX_INDICES / 3);
    return draft_has_room(draft, mesh_bytes(vertices, indices), error);
}

bool draft_read_file(Draft *draft, const char *path, Bytes *content, Error *error) {
    file_log_add(draft->log, path);
    if (!file_may_read(path, error))
        return false;
    uint64_t size = platform_file_info(path).size;
    if (size > MODEL_MAX_FILE_MIB * MEBIBYTE)
        return fail(error, "%s is larger than %d MiB", path == draft->path ? "it" : path,
                    MODEL_MAX_FILE_MIB);
    return draft_take(draft, size, error) &&
           file_read(path, MODEL_MAX_FILE_MIB * MEBIBYTE, content, error);
}

void draft_set_opacity(Draft *draft, Material *material, float opacity) {
    bool has_map = material->maps[MAP_OPACITY].picture != NULL;
    if (opacity > 0 && opacity < 1) {
        material->color[3] = opacity;
        material->alpha = ALPHA_BLENDED;
    } else if (has_map) {
        material->alpha = ALPHA_BY_MAP;
    } else if (opacity <= 0) {
        draft_leave_out(draft, "an opacity of 0 (such a material is drawn solid)");
    }
}

void draft_leave_out_maps(Draft *draft, const Material *material) {
    for (int kind = 0; kind < MAP_COUNT; kind++)
        if (material->maps[kind].picture)
            draft_leave_out(draft, "textures on faces without texture coordinates");
}

void material_map_vertex(const Material *material, float uvs[MAP_COUNT][2], Vertex *vertex) {
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const Map *map = &material->maps[kind];
        for (int axis = 0; axis < 2 && (kind == MAP_COLOR || map->picture); axis++) {
            const float *row = map->transform[axis];
            float value = row[0] * uvs[kind][0] + row[1] * uvs[kind][1] + row[2];
            if (kind == MAP_COLOR)
                vertex->uv[axis] = value;
            else
                vertex->uv_shifts[2 * (kind - MAP_EMISSION) + axis] = value - vertex->uv[axis];
        }
    }
}
