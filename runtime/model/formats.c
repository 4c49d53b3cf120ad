#include "model/formats.h"

#include "base/memory.h"
#include "image/bytes.h"
#include "model/assimp/collada/prepare.h"
#include "model/assimp/fbx.h"
#include "model/assimp/import.h"
#include "model/assimp/ply.h"
#include "model/assimp/stl.h"
#include "model/gltf/gltf.h"
#include "model/obj/obj.h"
#include "model/search.h"
#include "system/platform.h"
#include "system/text.h"

#include <SDL_stdinc.h>
#include <cglm/cglm.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

enum { OLDEST_FBX = 7100 };

// Such as 6100, or 0 for what is no FBX.
static long fbx_version(const char *path, Bytes file) {
    if (bytes_match(file, 0, "Kaydara FBX Binary"))
        return bytes_number(file, 23, 4, false) & 0xFFFF;
    const char *field = search_has_extension(path, "fbx") ? strstr(file.data, "FBXVersion:") : NULL;
    return field ? strtol(field + strlen("FBXVersion:"), NULL, 10) : 0;
}

static bool is_readable_kind(const char *path, Bytes file, Error *error) {
    long fbx = fbx_version(path, file);
    if (fbx > 0 && fbx < OLDEST_FBX)
        return fail(error,
                    "it is FBX %ld.%ld, an old kind of FBX, and Moonfog reads 7.1 (2011) and "
                    "later. Convert it with Autodesk's FBX Converter, or open it in Unity and save "
                    "it with the FBX Exporter package, as FBX 2011 or later",
                    fbx / 1000, fbx / 100 % 10);
    if (bytes_match(file, 0, "version https://git-lfs"))
        return fail(error, "it is only a Git LFS pointer; `git lfs pull` fetches the model");
    if (bytes_match(file, 0, "%YAML"))
        return fail(error, "it is an asset of Unity's; export its model as FBX or glTF");
    return file.size > 0 || fail(error, "it is empty");
}

static bool is_gltf(const char *path, Bytes file) {
    return bytes_match(file, 0, "glTF") || search_has_extension(path, "gltf") ||
           (bytes_match(file, 0, "{") && strstr(file.data, "\"asset\""));
}

// Assimp knows the words only in small letters.
static bool read_text_stl(Draft *draft, Bytes file, Error *error) {
    if (strlen(file.data) < SDL_min(file.size, STL_HEADER))
        return fail(error, "it is cut short, or its count of triangles is wrong");
    SDL_strlwr(file.data);
    return assimp_read(draft, file, error);
}

static bool read_untested(Draft *draft, Bytes file, Error *error) {
    if (!assimp_read(draft, file, error))
        return false;
    arrput(draft->warnings,
           format_string("%s is in a format that Moonfog is not tested with, so it may be drawn "
                         "wrong: export it as glTF 2.0",
                         draft->path));
    return true;
}

static bool read_gltf(Draft *draft, Bytes file, Error *error) {
    bool is_older = false;
    bool done = gltf_read(draft, file, &is_older, error);
    if (!is_older)
        return done;
    return read_untested(draft, file, error) ||
           fail(error, "it is glTF 1.0, of which little is read; convert it to glTF 2.0");
}

static bool is_ascii_with_line_feeds(Bytes file) {
    for (size_t i = 0; i < file.size; i++)
        if ((signed char)file.data[i] <= 0 || (file.data[i] == '\r' && file.data[i + 1] != '\n'))
            return false;
    return true;
}

// People edit these by hand, so they come in any encoding that a script does.
static bool needs_decoding(const char *path, Bytes file) {
    if (search_has_extension(path, "obj"))
        return !is_ascii_with_line_feeds(file);
    return bytes_match(file, 0, "\xEF\xBB\xBF") || bytes_match(file, 0, "\xFF\xFE") ||
           bytes_match(file, 0, "\xFE\xFF");
}

// May put other content in place of `file`.
static bool read_content(Draft *draft, Bytes *file, Error *error) {
    uint64_t stl_size = search_has_extension(draft->path, "stl") ? stl_binary_size(*file) : 0;
    if (stl_size > 0) {
        if (needs_decoding(draft->path, *file)) // Assimp would take it for text
            file->data[0] = ' ';
        file->size = stl_size;
        stl_mark_colors(*file);
        return assimp_read(draft, *file, error);
    }
    if (needs_decoding(draft->path, *file)) {
        Bytes raw = *file;
        *file = text_decode(raw);
        free(raw.data);
    }
    if (!is_readable_kind(draft->path, *file, error))
        return false;
    if (is_gltf(draft->path, *file))
        return read_gltf(draft, *file, error);
    if (search_has_extension(draft->path, "obj"))
        return obj_read(draft, *file, error);
    if (search_has_extension(draft->path, "stl"))
        return read_text_stl(draft, *file, error);
    if (ply_is_file(*file))
        return ply_prepare(draft, file, error) && assimp_read(draft, *file, error);
    if (fbx_version(draft->path, *file) > 0)
        return fbx_prepare(draft, *file, error) && assimp_read(draft, *file, error);
    if (search_has_extension(draft->path, "dae"))
        return collada_prepare(draft, file, error) && assimp_read(draft, *file, error);
    return read_untested(draft, *file, error);
}

static bool has_triangles(const Draft *draft, Error *error) {
    if (draft->index_count > 0)
        return true;
    if (!draft->left_out)
        return fail(error, "it has no triangles");
    char *list = draft_list_left_out(draft);
    fail(error, "it has no triangles, and these are not drawn: %s", list);
    free(list);
    return false;
}

// Surveys are saved in the coordinates of a map, where floats are half a metre apart.
static void note_lost_precision(Draft *draft) {
    enum { LEAST_STEPS_ACROSS = 1000 };
    vec3 box[2];
    glm_aabb_invalidate(box);
    for (ptrdiff_t i = 0; i < arrlen(draft->materials); i++) {
        Vertex *vertices = draft->materials[i]->triangles.vertices;
        for (ptrdiff_t k = 0; k < arrlen(vertices); k++) {
            glm_vec3_minv(box[0], vertices[k].position, box[0]);
            glm_vec3_maxv(box[1], vertices[k].position, box[1]);
        }
    }
    float distance = glm_vec3_norm(box[0]);
    if (distance * FLT_EPSILON * LEAST_STEPS_ACROSS > glm_aabb_size(box))
        draft_leave_out(draft, "fine detail (it lies %.0f from the origin: export it nearer)",
                        distance);
}

bool formats_read(Draft *draft, Error *error) {
    file_log_add(draft->log, draft->path);
    if (platform_file_info(draft->path).kind != FILE_REGULAR)
        return fail(error, "there is no such file");
    Bytes file = {0};
    bool done = draft_read_file(draft, draft->path, &file, error) &&
                read_content(draft, &file, error) && has_triangles(draft, error);
    free(file.data);
    if (done)
        note_lost_precision(draft);
    return done;
}
