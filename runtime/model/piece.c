#include "model/piece.h"

#include "base/hash.h"
#include "base/memory.h"
#include "model/normals.h"
#include "model/polygon.h"

#include <cglm/cglm.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

// A reader leaves the tangent zero.
enum { COMPARED_BYTES = offsetof(Vertex, tangent) };

static uint32_t *entry_for(const Piece *piece, const Vertex *vertex) {
    for (uint64_t at = hash_bytes(0, vertex, COMPARED_BYTES);; at++) {
        uint32_t *entry = &piece->known[at & (piece->known_size - 1)];
        if (!*entry || memcmp(&piece->vertices[*entry - 1], vertex, COMPARED_BYTES) == 0)
            return entry;
    }
}

static void grow_table(Piece *piece) {
    free(piece->known);
    piece->known_size = piece->known_size ? 4 * piece->known_size : 64;
    piece->known = allocate(piece->known_size, sizeof *piece->known);
    for (uint32_t i = 0; i < arrlenu(piece->vertices); i++)
        *entry_for(piece, &piece->vertices[i]) = i + 1;
}

uint32_t piece_vertex(Piece *piece, const Vertex *vertex) {
    if (2 * arrlenu(piece->vertices) >= piece->known_size)
        grow_table(piece);
    uint32_t *entry = entry_for(piece, vertex);
    if (!*entry) {
        arrput(piece->vertices, *vertex);
        *entry = (uint32_t)arrlen(piece->vertices);
    }
    return *entry - 1;
}

bool piece_add_face(Piece *piece, const uint32_t *vertices, size_t count, Error *error) {
    size_t added = count < 3 ? 0 : 3 * (count - 2);
    if (!draft_has_room_for_mesh(piece->draft, arrlenu(piece->vertices),
                                 arrlenu(piece->triangles) + added, error))
        return false;
    if (count == 1 || count == 2)
        draft_leave_out(piece->draft, count == 1 ? "points" : "lines");
    if (count < 3)
        return true;
    uint32_t first = (uint32_t)arrlen(piece->corners);
    memcpy(arraddnptr(piece->corners, count), vertices, count * sizeof *vertices);
    uint32_t *triangles = arraddnptr(piece->triangles, added);
    if (!polygon_cut(piece->vertices, vertices, (uint32_t)count, triangles))
        draft_leave_out(piece->draft, "the exact outline of a tangled polygon");
    for (size_t i = 0; i < added; i++)
        triangles[i] += first;
    return true;
}

static void add_copy(const Piece *piece, mat4 to_file_world) {
    // Negating X, as Unity does, makes the file left-handed and keeps its up and its front.
    mat4 to_world;
    glm_scale_make(to_world, (vec3){-1, 1, 1});
    glm_mat4_mul(to_world, to_file_world, to_world);
    mat4 for_normals;
    glm_mat4_inv(to_world, for_normals);
    glm_mat4_transpose(for_normals);

    MeshData *data = &piece->material->triangles;
    uint32_t first = (uint32_t)arrlen(data->vertices);
    Vertex *vertices = arraddnptr(data->vertices, arrlen(piece->vertices));
    for (ptrdiff_t i = 0; i < arrlen(piece->vertices); i++) {
        vertices[i] = piece->vertices[i];
        glm_mat4_mulv3(to_world, vertices[i].position, 1, vertices[i].position);
        glm_mat4_mulv3(for_normals, vertices[i].normal, 0, vertices[i].normal);
    }
    bool mirrored = glm_mat4_det(to_file_world) >= 0; // a scale of 0 flattens, and mirrors nothing
    uint32_t *indices = arraddnptr(data->indices, arrlen(piece->triangles));
    for (ptrdiff_t i = 0; i < arrlen(piece->triangles); i += 3)
        for (int k = 0; k < 3; k++)
            indices[i + k] = first + piece->corners[piece->triangles[i + (mirrored ? 2 - k : k)]];
}

bool piece_place(Piece *piece, mat4 *to_world, size_t count, Error *error) {
    if (!piece->triangles)
        return true;
    for (ptrdiff_t i = 0; i < arrlen(piece->vertices); i++)
        if (!glm_vec3_isvalid(piece->vertices[i].position))
            return fail(error, "a vertex position is not a finite number");
    normals_complete(&piece->vertices, piece->corners, piece->triangles);

    Draft *draft = piece->draft;
    uint64_t vertices = (uint64_t)count * arrlenu(piece->vertices);
    uint64_t indices = (uint64_t)count * arrlenu(piece->triangles);
    if (!draft_has_room_for_mesh(draft, vertices, indices, error))
        return false;
    draft->vertex_count += vertices;
    draft->index_count += indices;
    draft->bytes += mesh_bytes(vertices, indices);
    for (size_t i = 0; i < count; i++)
        add_copy(piece, to_world[i]);
    return true;
}

void piece_clear(Piece *piece) {
    arrfree(piece->vertices);
    arrfree(piece->corners);
    arrfree(piece->triangles);
    free(piece->known);
    *piece = (Piece){.draft = piece->draft, .material = piece->material};
}
