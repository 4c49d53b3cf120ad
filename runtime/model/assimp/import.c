#include "model/assimp/import.h"

#include "base/memory.h"
#include "model/assimp/collada/instances.h"
#include "model/assimp/fbx_nodes.h"
#include "model/assimp/files.h"
#include "model/assimp/guarded.h"
#include "model/assimp/material.h"
#include "model/assimp/ply.h"
#include "model/piece.h"
#include "model/search.h"

#include <assimp/cimport.h>
#include <cglm/cglm.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Draft *draft;
    const struct aiScene *scene;
    Material *(*materials)[2]; // as it is and in white, each made on first use
    uint32_t *face;            // stb_ds array
    bool draws_hidden, has_hidden;
} Import;

static void to_columns(const struct aiMatrix4x4 *rows, mat4 matrix) {
    memcpy(matrix, rows, sizeof(mat4));
    glm_mat4_transpose(matrix);
}

static Vertex read_vertex(const struct aiMesh *mesh, const Material *material, unsigned index) {
    Vertex vertex = {.color = {1, 1, 1, 1}};
    memcpy(vertex.position, &mesh->mVertices[index], sizeof vertex.position);
    if (mesh->mNormals)
        memcpy(vertex.normal, &mesh->mNormals[index], sizeof vertex.normal);
    if (mesh->mColors[0])
        memcpy(vertex.color, &mesh->mColors[0][index], sizeof vertex.color);
    float uvs[MAP_COUNT][2] = {0};
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const struct aiVector3D *set = mesh->mTextureCoords[material->maps[kind].uv_set];
        if (set || mesh->mTextureCoords[0])
            memcpy(uvs[kind], &(set ? set : mesh->mTextureCoords[0])[index], sizeof uvs[kind]);
    }
    material_map_vertex(material, uvs, &vertex);
    return vertex;
}

static bool add_face(Import *import, const struct aiMesh *mesh, struct aiFace face, Piece *piece,
                     Error *error) {
    arrsetlen(import->face, face.mNumIndices);
    for (unsigned i = 0; i < face.mNumIndices; i++) {
        if (!face.mIndices || face.mIndices[i] >= mesh->mNumVertices)
            return fail(error, "a face names a vertex that it does not have");
        Vertex vertex = read_vertex(mesh, piece->material, face.mIndices[i]);
        import->face[i] = piece_vertex(piece, &vertex);
    }
    return piece_add_face(piece, import->face, face.mNumIndices, error);
}

// Takes the parent's matrix, and leaves that of the node of this name, if there is one.
static bool find_node(const struct aiNode *node, const char *name, int depth, mat4 to_world) {
    mat4 own;
    to_columns(&node->mTransformation, own);
    glm_mat4_mul(to_world, own, own);
    bool found = strcmp(node->mName.data, name) == 0;
    for (unsigned i = 0; !found && depth < MODEL_MAX_DEPTH && i < node->mNumChildren; i++)
        found = node->mChildren[i] && find_node(node->mChildren[i], name, depth + 1, own);
    if (found)
        glm_mat4_copy(own, to_world);
    return found;
}

static bool differ(mat4 by_bone, mat4 by_node, struct aiVector3D at) {
    vec3 posed;
    vec3 drawn;
    glm_mat4_mulv3(by_bone, (vec3){at.x, at.y, at.z}, 1, posed);
    glm_mat4_mulv3(by_node, (vec3){at.x, at.y, at.z}, 1, drawn);
    return glm_vec3_distance(posed, drawn) > 0.01F * glm_vec3_norm(drawn) + 1e-4F;
}

// Whether its bones would put a mesh elsewhere than its node does.
static bool is_posed(const Import *import, const struct aiMesh *mesh, mat4 to_world) {
    enum { TRIED_VERTICES = 8 }; // of each bone, since one may lie on the axis of a turn
    for (unsigned i = 0; mesh->mBones && i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        mat4 by_bone = GLM_MAT4_IDENTITY_INIT;
        if (!bone || !bone->mWeights || bone->mNumWeights == 0 ||
            !find_node(import->scene->mRootNode, bone->mName.data, 0, by_bone))
            continue;
        mat4 to_bone;
        to_columns(&bone->mOffsetMatrix, to_bone);
        glm_mat4_mul(by_bone, to_bone, by_bone);
        for (uint64_t k = 0; k < TRIED_VERTICES; k++) {
            unsigned vertex = bone->mWeights[k * bone->mNumWeights / TRIED_VERTICES].mVertexId;
            if (vertex < mesh->mNumVertices && differ(by_bone, to_world, mesh->mVertices[vertex]))
                return true;
        }
    }
    return false;
}

static void note_what_is_left_out(const Import *import, const struct aiMesh *mesh,
                                  const Material *material, mat4 to_world) {
    if (!mesh->mTextureCoords[0])
        draft_leave_out_maps(import->draft, material);
    if (mesh->mNumAnimMeshes > 0)
        draft_leave_out(import->draft, "blend shapes");
    bool is_of_bones = import->scene->mFlags & AI_SCENE_FLAGS_INCOMPLETE; // made up by Assimp
    if (!is_of_bones && is_posed(import, mesh, to_world))
        draft_leave_out(import->draft, "the pose of its skeleton");
}

// Outside PLY, the alpha of vertices is as often a mask for some shader as an opacity.
static void use_vertex_alpha(Draft *draft, const struct aiMesh *mesh, Material *material) {
    float least = 1;
    float most = 0;
    for (unsigned i = 0; i < mesh->mNumVertices; i++) {
        least = fminf(least, mesh->mColors[0][i].a);
        most = fmaxf(most, mesh->mColors[0][i].a);
    }
    if (least >= 1 || search_has_extension(draft->path, "stl")) // which has none of its own
        return;
    if (!search_has_extension(draft->path, "ply"))
        draft_leave_out(draft, "the alpha of vertex colours");
    else if (most == 0)
        draft_set_opacity(draft, material, 0);
    else
        material->alpha = ALPHA_BLENDED;
}

// Vertex colours multiply their material's colour, so a made-up grey must not darken them.
static Material *material_of(Import *import, const struct aiMesh *mesh) {
    const struct aiMaterial *from = import->scene->mMaterials[mesh->mMaterialIndex];
    bool is_white = mesh->mColors[0] && assimp_material_is_stand_in(import->draft, from);
    Material **made = &import->materials[mesh->mMaterialIndex][is_white];
    if (!*made)
        *made = assimp_material(import->draft, import->scene, from);
    if (is_white)
        glm_vec3_one((*made)->color);
    return *made;
}

static const struct aiMesh *mesh_at(const struct aiScene *scene, unsigned number) {
    return number < scene->mNumMeshes ? scene->mMeshes[number] : NULL;
}

static bool add_mesh(Import *import, const struct aiMesh *mesh, mat4 to_world, Error *error) {
    const struct aiScene *scene = import->scene;
    if (mesh && (mesh->mNumVertices == 0 || !mesh->mVertices))
        return true;
    if (!mesh || mesh->mMaterialIndex >= scene->mNumMaterials ||
        !scene->mMaterials[mesh->mMaterialIndex])
        return fail(error, "it names a mesh or a material that it does not have");
    if (!mesh->mFaces || mesh->mNumFaces == 0) {
        draft_leave_out(import->draft, "points");
        return true;
    }
    Material *material = material_of(import, mesh);
    note_what_is_left_out(import, mesh, material, to_world);
    if (mesh->mColors[0])
        use_vertex_alpha(import->draft, mesh, material);

    Piece piece = {.draft = import->draft, .material = material};
    bool done = true;
    for (unsigned i = 0; done && i < mesh->mNumFaces; i++)
        done = add_face(import, mesh, mesh->mFaces[i], &piece, error);
    done = done && piece_place(&piece, (mat4 *)to_world, 1, error);
    piece_clear(&piece);
    return done;
}

// Some exporters give a skin's bind shape to its node too. Its bones then agree with that alone.
static bool repeats_bind_shape(const Import *import, const struct aiNode *node,
                               mat4 parent_to_world) {
    if (strcmp(node->mName.data, COLLADA_BIND_SHAPE) != 0 || node->mNumMeshes == 0)
        return false;
    const struct aiMesh *mesh = mesh_at(import->scene, node->mMeshes[0]);
    return mesh && mesh->mNumBones > 0 && !is_posed(import, mesh, parent_to_world);
}

static bool add_node(Import *import, const struct aiNode *node, mat4 parent_to_world,
                     Heritage of_parent, int depth, Error *error) {
    if (!node)
        return true;
    if (depth > MODEL_MAX_DEPTH)
        return fail(error, "its nodes are nested more than %d deep", MODEL_MAX_DEPTH);
    mat4 to_world;
    to_columns(&node->mTransformation, to_world);
    if (repeats_bind_shape(import, node, parent_to_world))
        glm_mat4_identity(to_world);
    glm_mat4_mul(parent_to_world, to_world, to_world);
    Heritage heritage = fbx_inherit(node, to_world, of_parent);
    bool is_drawn = import->draws_hidden || !heritage.hides_itself;
    import->has_hidden |= !is_drawn && node->mNumMeshes > 0;
    if (is_drawn && node->mNumMeshes > 0 && heritage.is_misshapen)
        draft_leave_out(import->draft, "the way that nodes inherit scale (apply their parents')");
    for (unsigned i = 0; is_drawn && node->mMeshes && i < node->mNumMeshes; i++)
        if (!add_mesh(import, mesh_at(import->scene, node->mMeshes[i]), to_world, error))
            return false;
    for (unsigned i = 0; node->mChildren && i < node->mNumChildren; i++)
        if (!add_node(import, node->mChildren[i], to_world, heritage, depth + 1, error))
            return false;
    return true;
}

static bool add_scene(Import *import, Error *error) {
    mat4 world = GLM_MAT4_IDENTITY_INIT;
    if (!add_node(import, import->scene->mRootNode, world, (Heritage){0}, 0, error))
        return false;
    if (import->draft->index_count > 0 || !import->has_hidden)
        return true;
    draft_leave_out(import->draft, "the hiding of its meshes (it would leave nothing to see)");
    import->draws_hidden = true;
    return add_node(import, import->scene->mRootNode, world, (Heritage){0}, 0, error);
}

// None of Assimp's later steps is asked for. Its validation refuses a sound file for an empty mesh
// in it, and the others are slow on a large one.
static const struct aiScene *import_scene(Draft *draft, Bytes file) {
    AssimpSource source = {draft, file};
    struct aiFileIO files = assimp_files(&source);
    return guarded_import(draft->path, 0, &files);
}

bool assimp_read(Draft *draft, Bytes file, Error *error) {
    const struct aiScene *scene = import_scene(draft, file);
    if (!scene && strstr(aiGetErrorString(), "No suitable reader"))
        return fail(error, "it is not a glTF, GLB, OBJ, FBX, Collada, PLY or STL file");
    if (!scene)
        return fail(error, "%s", aiGetErrorString());
    for (unsigned i = 0; ply_is_file(file) && i < scene->mNumMeshes; i++)
        ply_scale_colors(scene->mMeshes[i]);
    Import import = {.draft = draft,
                     .scene = scene,
                     .materials = allocate(scene->mNumMaterials, sizeof(Material *[2]))};
    bool done = add_scene(&import, error);
    if (scene->mFlags & AI_SCENE_FLAGS_INCOMPLETE && draft->index_count > 0)
        arrput(draft->warnings,
               format_string("%s has no mesh, so its nodes are drawn as bones", draft->path));
    if (scene->mNumAnimations > 0)
        draft_leave_out(draft, "animation");
    if (scene->mNumLights > 0)
        draft_leave_out(draft, "lights");
    arrfree(import.face);
    free(import.materials);
    aiReleaseImport(scene);
    return done;
}
