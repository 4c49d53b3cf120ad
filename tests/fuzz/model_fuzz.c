// The readers written here for glTF, OBJ and MTL, with polygons and their normals, and what
// prepares PLY, STL, FBX and Collada for Assimp.
// seeds: tests/fuzz/seeds/model
#include "base/memory.h"
#include "model/assimp/collada/prepare.h"
#include "model/assimp/fbx.h"
#include "model/assimp/ply.h"
#include "model/assimp/stl.h"
#include "model/gltf/gltf.h"
#include "model/obj/obj.h"
#include "system/platform.h"
#include "system/text.h"

#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

enum { BUDGET_MIB = 32 };

static char *folder, *library_path;

static void remove_folder(void) {
    platform_remove(library_path);
    platform_remove(folder);
}

static void prepare(void) {
    Error error;
    char *made = platform_make_scratch_folder(&error);
    if (!made || atexit(remove_folder) != 0)
        abort();
    folder = platform_follow_links(made);
    free(made);
    library_path = format_string("%s/m.mtl", folder);
    file_confine((const char *const[]){folder}, 1);
    budget_use(budget_open(BUDGET_MIB * MEBIBYTE));
}

static void check_triangles(const MeshData *data) {
    if (arrlen(data->indices) % 3 != 0)
        abort();
    for (ptrdiff_t i = 0; i < arrlen(data->indices); i++)
        if (data->indices[i] >= arrlenu(data->vertices))
            abort();
}

// An OBJ is its own m.mtl, since each of the two readers passes over the other's lines.
static bool read_input(Draft *draft, Bytes file) {
    Error error;
    bool is_older = false;
    if (file.data[0] == '{' || file.data[0] == 'g')
        return gltf_read(draft, file, &is_older, &error);
    Bytes text = text_decode(file);
    bool done = file_write(library_path, file, &error) && obj_read(draft, text, &error);
    free(text.data);
    return done;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!folder)
        prepare();
    Bytes file = {memcpy(allocate(size + 1, 1), data, size), size};
    char *path = format_string("%s/m.obj", folder);
    FileLog log = {0};
    Draft draft = {.path = path, .log = &log};
    if (file.data[0] == 'p')
        ply_prepare(&draft, &file, &(Error){0});
    else if (file.data[0] == 'K' || file.data[0] == ';')
        fbx_prepare(&draft, file, &(Error){0});
    else if (file.data[0] == 'C')
        stl_mark_colors((Bytes){file.data, stl_binary_size(file)});
    else if (file.data[0] == '<')
        collada_prepare(&draft, &file, &(Error){0});
    else if (read_input(&draft, file))
        for (ptrdiff_t i = 0; i < arrlen(draft.materials); i++)
            check_triangles(&draft.materials[i]->triangles);
    draft_warn(&draft);
    draft_clear(&draft);
    file_log_clear(&log);
    free(path);
    free(file.data);
    return 0;
}
