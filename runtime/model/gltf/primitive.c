#include "model/gltf/primitive.h"

#include "base/memory.h"
#include "model/gltf/accessor.h"
#include "model/gltf/material.h"

#include <cglm/cglm.h>
#include <stb_ds.h>
#include <stdio.h>
#include <stdlib.h>

enum { JOINT_SETS = 4, JOINTS_IN_SET = 4 };

typedef struct {
    Accessor changes;
    float weight;
} Morph;

typedef struct {
    Accessor values;
    Morph *morphs; // stb_ds array
} Attribute;

enum {
    POSITION,
    NORMAL,
    COLOR,
    FIRST_UV,
    FIRST_JOINTS = FIRST_UV + MAP_COUNT,
    FIRST_WEIGHTS = FIRST_JOINTS + JOINT_SETS,
    ATTRIBUTE_COUNT = FIRST_WEIGHTS + JOINT_SETS,
};

typedef struct {
    Gltf *gltf;
    const cJSON *json, *draco_attributes;
    Pose pose;
    Piece *piece;
    DracoMesh *draco;
    Attribute attributes[ATTRIBUTE_COUNT];
    Accessor indices;
    uint32_t *made; // for each of the file's vertices, its number in the piece plus 1
    bool mirrored;  // by its joints
} Reader;

static bool open_morphs(Reader *reader, const char *name, Attribute *attribute, Error *error) {
    const cJSON *targets = json_field(reader->json, "targets");
    const cJSON *weight = reader->pose.weights ? reader->pose.weights->child : NULL;
    for (const cJSON *target = targets ? targets->child : NULL; target && weight;
         target = target->next, weight = weight->next) {
        if (weight->valuedouble == 0 || !json_field(target, name))
            continue;
        arrput(attribute->morphs, ((Morph){.weight = (float)weight->valuedouble}));
        if (!accessor_open(&arrlast(attribute->morphs).changes, reader->gltf,
                           json_field(target, name), error))
            return false;
    }
    return true;
}

// A `set` of -1 is for the names that have none. One that the primitive lacks has no elements.
static bool open_attribute(Reader *reader, int which, const char *kind, int set, Error *error) {
    char name[32];
    snprintf(name, sizeof name, set < 0 ? "%s" : "%s_%d", kind, set);
    const cJSON *attributes = json_field(reader->json, "attributes");
    const cJSON *number = json_field(attributes, name);
    number = number || set != 0 ? number : json_field(attributes, kind);
    if (!number)
        return true;
    Attribute *attribute = &reader->attributes[which];
    const cJSON *packed = json_field(reader->draco_attributes, name);
    if (packed ? !accessor_open_draco(&attribute->values, reader->gltf, number, reader->draco,
                                      packed->valueint, error)
               : !accessor_open(&attribute->values, reader->gltf, number, error))
        return false;
    if (attribute->values.count < reader->attributes[POSITION].values.count)
        return fail(error, "a mesh in it has fewer %s than positions", name);
    // These can only mean shares, whether or not the file says so.
    if (which == COLOR || which >= FIRST_WEIGHTS)
        attribute->values.is_normalized = attribute->values.unit > 1;
    return open_morphs(reader, name, attribute, error);
}

static bool open_uvs(Reader *reader, Error *error) {
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const Map *map = &reader->piece->material->maps[kind];
        if ((kind == MAP_COLOR || map->picture) &&
            !open_attribute(reader, FIRST_UV + kind, "TEXCOORD", map->uv_set, error))
            return false;
        if (map->picture && reader->attributes[FIRST_UV + kind].values.count == 0)
            draft_leave_out_maps(reader->gltf->draft, reader->piece->material);
    }
    return true;
}

static bool open_joints(Reader *reader, Error *error) {
    for (int set = 0; reader->pose.joints && set < JOINT_SETS; set++)
        if (!open_attribute(reader, FIRST_JOINTS + set, "JOINTS", set, error) ||
            !open_attribute(reader, FIRST_WEIGHTS + set, "WEIGHTS", set, error))
            return false;
    if (reader->pose.joints && json_field(json_field(reader->json, "attributes"), "JOINTS_4"))
        draft_leave_out(reader->gltf->draft, "a vertex's joints after its 16th");
    return true;
}

static bool open_indices(Reader *reader, Error *error) {
    const cJSON *packed = json_extension(reader->json, "KHR_draco_mesh_compression");
    const cJSON *number = json_field(reader->json, "indices");
    if (!packed)
        return !number || accessor_open(&reader->indices, reader->gltf, number, error);
    Bytes view;
    if (!gltf_view(reader->gltf, json_field(packed, "bufferView"), &view, error))
        return false;
    reader->draco = draco_decode(view.data, view.size);
    reader->draco_attributes = json_field(packed, "attributes");
    return reader->draco
               ? accessor_open_draco_indices(&reader->indices, reader->gltf, reader->draco, error)
               : fail(error, "a mesh in it cannot be unpacked (KHR_draco_mesh_compression)");
}

static void read_attribute(const Reader *reader, int which, size_t index, float *numbers,
                           int most) {
    const Attribute *attribute = &reader->attributes[which];
    accessor_read(&attribute->values, index, numbers, most);
    for (ptrdiff_t i = 0; i < arrlen(attribute->morphs); i++) {
        vec4 change = {0};
        accessor_read(&attribute->morphs[i].changes, index, change, most);
        for (int k = 0; k < most; k++)
            numbers[k] += attribute->morphs[i].weight * change[k];
    }
}

static void skin(Reader *reader, size_t index, Vertex *vertex) {
    mat4 sum = GLM_MAT4_ZERO_INIT;
    float total = 0;
    for (int set = 0; set < JOINT_SETS; set++) {
        vec4 joints = {0};
        vec4 weights = {0};
        read_attribute(reader, FIRST_JOINTS + set, index, joints, JOINTS_IN_SET);
        read_attribute(reader, FIRST_WEIGHTS + set, index, weights, JOINTS_IN_SET);
        for (int i = 0; i < JOINTS_IN_SET; i++) {
            if (!(weights[i] > 0))
                continue;
            if (!(joints[i] >= 0 && joints[i] < (float)reader->pose.joint_count)) {
                draft_leave_out(reader->gltf->draft, "joints that its skin does not have");
                continue;
            }
            for (int column = 0; column < 4; column++)
                glm_vec4_muladds(reader->pose.joints[(size_t)joints[i]][column], weights[i],
                                 sum[column]);
            total += weights[i];
        }
    }
    if (total > 0)
        glm_mat4_scale(sum, 1 / total);
    else
        glm_mat4_copy(reader->pose.joints[0], sum);
    reader->mirrored = glm_mat4_det(sum) < 0;
    glm_mat4_mulv3(sum, vertex->position, 1, vertex->position);
    glm_mat4_inv(sum, sum);
    glm_mat4_transpose(sum);
    if (!glm_vec3_eq(vertex->normal, 0))
        glm_mat4_mulv3(sum, vertex->normal, 0, vertex->normal);
}

static Vertex read_vertex(Reader *reader, size_t index) {
    Vertex vertex = {.color = {1, 1, 1, 1}};
    read_attribute(reader, POSITION, index, vertex.position, 3);
    read_attribute(reader, NORMAL, index, vertex.normal, 3);
    if (reader->attributes[COLOR].values.count > 0) {
        read_attribute(reader, COLOR, index, vertex.color, 4);
        gltf_to_srgb(vertex.color);
        reader->piece->material->has_linear_colors = true;
    }
    float uvs[MAP_COUNT][2] = {{0, 1}, {0, 1}, {0, 1}};
    for (int kind = 0; kind < MAP_COUNT; kind++)
        read_attribute(reader, FIRST_UV + kind, index, uvs[kind], 2);
    material_map_vertex(reader->piece->material, uvs, &vertex);
    if (reader->pose.joints)
        skin(reader, index, &vertex);
    return vertex;
}

// `places` count along the indices, or along the vertices if there are none.
static bool add_triangle(Reader *reader, const size_t places[3], Error *error) {
    uint32_t corners[3];
    for (int i = 0; i < 3; i++) {
        size_t index =
            reader->indices.data ? accessor_index(&reader->indices, places[i]) : places[i];
        if (index >= reader->attributes[POSITION].values.count) {
            draft_leave_out(reader->gltf->draft, "triangles that name a vertex which is not there");
            return true;
        }
        if (!reader->made[index]) {
            Vertex vertex = read_vertex(reader, index);
            reader->made[index] = piece_vertex(reader->piece, &vertex) + 1;
        }
        corners[i] = reader->made[index] - 1;
    }
    uint32_t reversed[] = {corners[2], corners[1], corners[0]};
    return piece_add_face(reader->piece, reader->mirrored ? reversed : corners, 3, error);
}

static bool add_triangles(Reader *reader, uint64_t mode, Error *error) {
    Draft *draft = reader->gltf->draft;
    size_t vertex_count = reader->attributes[POSITION].values.count;
    size_t count = reader->indices.data ? reader->indices.count : vertex_count;
    if (vertex_count == 0)
        return true;
    if (!draft_has_room_for_mesh(draft, 0, count, error) ||
        !draft_has_room(draft, vertex_count * sizeof *reader->made, error))
        return false;
    reader->made = allocate(vertex_count, sizeof *reader->made);
    for (size_t i = 0; i + 2 < count; i += mode == GL_TRIANGLES ? 3 : 1) {
        bool swapped = mode == GL_TRIANGLE_STRIP && i % 2 == 1;
        size_t places[] = {mode == GL_TRIANGLE_FAN ? 0 : i + swapped, i + !swapped, i + 2};
        if (!add_triangle(reader, places, error))
            return false;
    }
    return true;
}

static void close_reader(Reader *reader) {
    for (int which = 0; which < ATTRIBUTE_COUNT; which++) {
        Attribute *attribute = &reader->attributes[which];
        accessor_close(&attribute->values, reader->gltf);
        for (ptrdiff_t i = 0; i < arrlen(attribute->morphs); i++)
            accessor_close(&attribute->morphs[i].changes, reader->gltf);
        arrfree(attribute->morphs);
    }
    accessor_close(&reader->indices, reader->gltf);
    draco_free(reader->draco);
    free(reader->made);
}

bool gltf_read_primitive(Gltf *gltf, const cJSON *json, Pose pose, Piece *piece, Error *error) {
    uint64_t mode = json_field(json, "mode") ? json_size(json, "mode") : GL_TRIANGLES;
    if (mode > GL_TRIANGLE_FAN)
        return fail(error, "a mesh in it has a mode that glTF does not know");
    if (mode < GL_TRIANGLES) {
        draft_leave_out(gltf->draft, mode == GL_POINTS ? "points" : "lines");
        return true;
    }
    Reader reader = {.gltf = gltf, .json = json, .pose = pose, .piece = piece};
    bool done = open_indices(&reader, error) &&
                open_attribute(&reader, POSITION, "POSITION", -1, error) &&
                open_attribute(&reader, NORMAL, "NORMAL", -1, error) &&
                open_attribute(&reader, COLOR, "COLOR", 0, error) && open_uvs(&reader, error) &&
                open_joints(&reader, error) &&
                add_triangles(&reader, reader.draco ? GL_TRIANGLES : mode, error);
    close_reader(&reader);
    return done;
}
