#include "model/obj/obj.h"

#include "base/memory.h"
#include "model/obj/mtl.h"
#include "model/piece.h"
#include "system/loading.h"

#include <cglm/cglm.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

enum { LINES_BETWEEN_REPORTS = 1 << 14 };

// What a face's corner can name, in the order in which it does.
enum { POSITIONS, UVS, NORMALS, LIST_COUNT };

typedef struct {
    float numbers[3];
} Entry;

typedef struct {
    float rgba[4];
} Color;

// The corner that last named a position. Most faces around a position name the same.
typedef struct {
    uint32_t piece_number; // from 1
    int32_t uv, normal;
    uint32_t vertex;
} Corner;

typedef struct {
    Draft *draft;
    Library library;
    Entry *lists[LIST_COUNT];     // stb_ds arrays
    ptrdiff_t passed[LIST_COUNT]; // how many of each stand above the face being read
    Color *colors;                // stb_ds array, as far as the last position that has one
    float brightest;
    bool names_materials;
    Words material_name; // has no start before the first `usemtl`
    Piece piece;
    uint32_t piece_number;
    Corner *last_corners; // for each position
    uint32_t *face;       // stb_ds array
    int line;
} Reader;

// A backslash at the end of a line joins it to the next, except in a comment.
static void join_lines(Bytes text) {
    for (char *c = text.data; (c = memchr(c, '\\', text.size - (size_t)(c - text.data))); c++) {
        size_t gap = 1 + strspn(c + 1, " \t\r");
        if (c[gap] != '\n')
            continue;
        const char *start = c;
        while (start > text.data && start[-1] != '\n' && start[-1] != '\v')
            start--;
        if (*start != '#') {
            *c = ' ';
            c[gap] = '\v'; // a space that still tells where the line ended
        }
    }
}

static int list_of(Words keyword) {
    if (keyword.start == keyword.end || (*keyword.start != 'v' && *keyword.start != 'V'))
        return -1;
    static const char *const keywords[LIST_COUNT] = {"v", "vt", "vn"};
    for (int list = 0; list < LIST_COUNT; list++)
        if (words_are(keyword, keywords[list]))
            return list;
    return -1;
}

static void add_color(Reader *reader, const float *numbers, int count) {
    while (arrlen(reader->colors) < arrlen(reader->lists[POSITIONS]))
        arrput(reader->colors, ((Color){{NAN}}));
    Color color = {{numbers[0], numbers[1], numbers[2], count == 4 ? numbers[3] : NAN}};
    if (count == 4 && numbers[3] != 1 && numbers[3] != 255)
        draft_leave_out(reader->draft, "the alpha of vertex colours");
    reader->brightest = fmaxf(reader->brightest, glm_vec3_max(color.rgba));
    arrput(reader->colors, color);
    reader->library.has_vertex_colors = true;
}

static bool read_entry(Reader *reader, int list, Words line, Error *error) {
    float numbers[7] = {0};
    int count = words_numbers(&line, numbers, list == POSITIONS ? 7 : 3);
    if (list == POSITIONS && count < 3)
        draft_leave_out(reader->draft, "the damaged numbers of line %d", reader->line);
    if (list == POSITIONS && count == 4 && numbers[3] != 0)
        glm_vec3_divs(numbers, numbers[3], numbers);
    if (count >= 6)
        add_color(reader, numbers + 3, count - 3);
    if (list != POSITIONS && !glm_vec3_isvalid(numbers))
        glm_vec3_zero(numbers);
    arrput(reader->lists[list], ((Entry){{numbers[0], numbers[1], numbers[2]}}));
    size_t bytes = sizeof(Entry) + (list == POSITIONS ? sizeof(Corner) : 0);
    return draft_take(reader->draft, bytes + (count >= 6 ? sizeof(Color) : 0), error);
}

// Faces may name vertices and materials that stand below them, so those are read first.
static bool read_declaration(Reader *reader, Words line, Error *error) {
    Words keyword = words_next(&line);
    int list = list_of(keyword);
    if (list >= 0)
        return read_entry(reader, list, line, error);
    if (words_are(keyword, "mtllib"))
        mtl_load(&reader->library, line);
    reader->names_materials |= words_are(keyword, "usemtl");
    return true;
}

// Takes a number and the slash after it. 0 stands for none.
static bool take_index(Words *corner, int64_t *index) {
    bool negative = corner->start < corner->end && *corner->start == '-';
    corner->start += negative || (corner->start < corner->end && *corner->start == '+');
    for (*index = 0; corner->start < corner->end && *corner->start != '/'; corner->start++) {
        if (*corner->start < '0' || *corner->start > '9' || *index > INT32_MAX)
            return false;
        *index = *index * 10 + (*corner->start - '0');
    }
    corner->start += corner->start < corner->end;
    *index = negative ? -*index : *index;
    return true;
}

// Where in its list an index leads, or -1.
static ptrdiff_t place_of(const Reader *reader, int list, int64_t index) {
    int64_t place = index < 0 ? reader->passed[list] + index : index - 1;
    return place >= 0 && place < arrlen(reader->lists[list]) ? (ptrdiff_t)place : -1;
}

static void set_color(const Reader *reader, ptrdiff_t position, Vertex *vertex) {
    if (position >= arrlen(reader->colors) || isnan(reader->colors[position].rgba[0])) {
        if (reader->colors && reader->piece.material == reader->library.stand_in)
            glm_vec3_broadcast(MTL_GREY, vertex->color);
        return;
    }
    float white = reader->brightest > 2 ? 255 : 1; // some scanners write bytes
    for (int i = 0; i < 4 && !isnan(reader->colors[position].rgba[i]); i++)
        vertex->color[i] = reader->colors[position].rgba[i] / white;
}

static Vertex vertex_at(const Reader *reader, const ptrdiff_t places[LIST_COUNT]) {
    Vertex vertex = {.color = {1, 1, 1, 1}};
    glm_vec3_copy(reader->lists[POSITIONS][places[POSITIONS]].numbers, vertex.position);
    set_color(reader, places[POSITIONS], &vertex);
    if (reader->lists[NORMALS] && places[NORMALS] >= 0)
        glm_vec3_copy(reader->lists[NORMALS][places[NORMALS]].numbers, vertex.normal);
    const Material *material = reader->piece.material;
    if (reader->lists[UVS] && places[UVS] >= 0) {
        float uvs[MAP_COUNT][2];
        for (int kind = 0; kind < MAP_COUNT; kind++)
            glm_vec2_copy(reader->lists[UVS][places[UVS]].numbers, uvs[kind]);
        material_map_vertex(material, uvs, &vertex);
    } else {
        draft_leave_out_maps(reader->draft, material);
    }
    return vertex;
}

static bool read_corner(Reader *reader, Words corner, uint32_t *vertex, Error *error) {
    int64_t indices[LIST_COUNT];
    ptrdiff_t places[LIST_COUNT];
    for (int list = 0; list < LIST_COUNT; list++) {
        if (!take_index(&corner, &indices[list]))
            return fail(error, "line %d has a face whose corners are not numbers", reader->line);
        places[list] = place_of(reader, list, indices[list]);
    }
    if (!reader->lists[POSITIONS] || places[POSITIONS] < 0)
        return fail(error, "line %d names vertex %lld, and the file has %td", reader->line,
                    (long long)indices[POSITIONS], arrlen(reader->lists[POSITIONS]));
    if (!reader->lists[UVS] && indices[NORMALS] == 0) // written 1/1 for 1//1
        places[NORMALS] = place_of(reader, NORMALS, indices[UVS]);

    Corner *last = &reader->last_corners[places[POSITIONS]];
    if (last->piece_number != reader->piece_number || last->uv != places[UVS] ||
        last->normal != places[NORMALS]) {
        Vertex made = vertex_at(reader, places);
        *last = (Corner){reader->piece_number, (int32_t)places[UVS], (int32_t)places[NORMALS],
                         piece_vertex(&reader->piece, &made)};
    }
    *vertex = last->vertex;
    return true;
}

static bool read_face(Reader *reader, Words line, Error *error) {
    if (!reader->piece.material)
        reader->piece.material = reader->material_name.start
                                     ? mtl_named(&reader->library, reader->material_name)
                                     : mtl_default(&reader->library, reader->names_materials);
    if (reader->face)
        arrdeln(reader->face, 0, arrlenu(reader->face));
    while (line.start < line.end && *line.start != '#') {
        uint32_t vertex = 0;
        if (!read_corner(reader, words_next(&line), &vertex, error))
            return false;
        arrput(reader->face, vertex);
    }
    return piece_add_face(&reader->piece, reader->face, arrlenu(reader->face), error);
}

// Missing normals are smoothed within a piece, so each object and group is one.
static bool end_piece(Reader *reader, Error *error) {
    mat4 as_it_is = GLM_MAT4_IDENTITY_INIT;
    bool placed = piece_place(&reader->piece, &as_it_is, 1, error);
    piece_clear(&reader->piece);
    reader->piece_number++;
    return placed;
}

static bool use_material(Reader *reader, Words name, Error *error) {
    if (reader->material_name.start && words_equal(reader->material_name, name))
        return true;
    bool placed = end_piece(reader, error);
    reader->material_name = name;
    reader->piece.material = NULL;
    return placed;
}

static bool read_element(Reader *reader, Words line, Error *error) {
    Words keyword = words_next(&line);
    int list = list_of(keyword);
    if (list >= 0)
        reader->passed[list]++;
    else if (words_are(keyword, "f") || words_are(keyword, "fo"))
        return read_face(reader, line, error);
    else if (words_are(keyword, "usemtl"))
        return use_material(reader, line, error);
    else if (words_are(keyword, "o") || words_are(keyword, "g"))
        return end_piece(reader, error);
    else if (words_are(keyword, "p") || words_are(keyword, "l"))
        draft_leave_out(reader->draft, words_are(keyword, "p") ? "points" : "lines");
    else if (words_are(keyword, "curv") || words_are(keyword, "surf"))
        draft_leave_out(reader->draft, "free-form curves and surfaces");
    else if (words_are(keyword, "#MRGB"))
        draft_leave_out(reader->draft, "ZBrush's vertex colours (#MRGB)");
    return true;
}

static bool read_lines(Reader *reader, Bytes file, int pass, Error *error) {
    Words text = {file.data, file.data + file.size};
    reader->line = 1;
    for (Words line; words_line(&text, &line); reader->line++) {
        if (!(pass == 0 ? read_declaration : read_element)(reader, line, error))
            return false;
        for (const char *c = line.start; (c = memchr(c, '\v', (size_t)(line.end - c))); c++)
            reader->line++;
        if (reader->line % LINES_BETWEEN_REPORTS == 0)
            loading_report((pass + (double)(text.start - file.data) / (double)file.size) / 2);
    }
    return true;
}

bool obj_read(Draft *draft, Bytes text, Error *error) {
    join_lines(text);
    Reader reader = {.draft = draft, .library = {.draft = draft}, .piece = {.draft = draft}};
    bool done = read_lines(&reader, text, 0, error);
    reader.piece_number = 1;
    reader.last_corners = allocate(arrlenu(reader.lists[POSITIONS]), sizeof(Corner));
    done = done && read_lines(&reader, text, 1, error) && end_piece(&reader, error);
    if (done && draft->index_count == 0 && reader.lists[POSITIONS] && !draft->left_out)
        draft_leave_out(draft, "points");
    for (int list = 0; list < LIST_COUNT; list++)
        arrfree(reader.lists[list]);
    arrfree(reader.colors);
    free(reader.last_corners);
    arrfree(reader.face);
    piece_clear(&reader.piece);
    mtl_clear(&reader.library);
    return done;
}
