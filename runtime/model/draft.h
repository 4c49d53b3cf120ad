// A model as a reader leaves it, before anything is on the GPU.
#pragma once

#include "gpu/mesh.h"
#include "gpu/texture.h"

enum { MODEL_MAX_FILE_MIB = 512, MODEL_MAX_DEPTH = 2048 };

// One of `path`, `content` and `image` is set, or none if the file was not found.
typedef struct {
    char *name; // as the model has it
    char *path;
    Bytes content; // a picture file inside the model
    Image *image;
} Picture;

static inline bool picture_is_found(const Picture *picture) {
    return picture->path || picture->content.data || picture->image;
}

typedef enum { MAP_COLOR, MAP_EMISSION, MAP_OPACITY, MAP_COUNT } MapKind;

typedef struct {
    const Picture *picture; // or NULL
    TextureDesc sampling;
    int uv_set;
    float transform[2][3]; // from the file's (u, v, 1) to Moonfog's u and v
} Map;

typedef enum {
    ALPHA_IGNORED,
    ALPHA_CUT,
    ALPHA_BLENDED,
    ALPHA_BY_MAP, // the file does not say which of the two it means
} AlphaMode;

enum { CHANNEL_UNSAID = -1, CHANNEL_ALPHA = 3 };

// Colours are sRGB, and multiply their maps.
typedef struct {
    float color[4];
    float emission[3];
    Map maps[MAP_COUNT];
    int opacity_channel;
    AlphaMode alpha;
    float alpha_cutoff;
    bool double_sided, unlit;
    bool has_linear_colors; // its vertex colours are to be blended in linear light
    MeshData triangles;     // all that it covers, in the left-handed world
} Material;

typedef struct {
    char *key;
    Picture *value;
} NamedPicture;

typedef struct {
    const char *path;
    FileLog *log;
    size_t bytes; // of its files, triangles and the like, which the script's budget has to allow
    size_t vertex_count, index_count;
    Material **materials;   // stb_ds array
    NamedPicture *pictures; // stb_ds string map
    char **left_out;        // stb_ds array of what the file has and the draft has not
    char **warnings;        // stb_ds array
} Draft;

void draft_clear(Draft *draft);

// White, opaque and two-sided.
Material *draft_add_material(Draft *draft);

// The picture known by `key`. A new one is empty, and its caller gives it a name and a source.
Picture *draft_picture(Draft *draft, const char *key);

// Adds to the list of what is not drawn, unless it is there already.
void draft_leave_out(Draft *draft, const char *format, ...) PRINTF_LIKE(2, 3);

// With commas between the items. The caller frees it.
char *draft_list_left_out(const Draft *draft);

// Adds the warnings about what is left out, and about pictures that were not found.
void draft_warn(Draft *draft);

// Counts bytes that are about to be taken, if they fit.
bool draft_take(Draft *draft, uint64_t bytes, Error *error);

// Whether this much more would fit. Neither counts it.
bool draft_has_room(const Draft *draft, uint64_t bytes, Error *error);
bool draft_has_room_for_mesh(const Draft *draft, uint64_t vertices, uint64_t indices, Error *error);

// Reads one of the model's files, which is logged and counted. The caller frees the data.
bool draft_read_file(Draft *draft, const char *path, Bytes *content, Error *error);

// For the formats in which an opacity of 0 is far more often an exporter's slip than meant.
void draft_set_opacity(Draft *draft, Material *material, float opacity);

// For faces that have no texture coordinates: notes it if the material needs them.
void draft_leave_out_maps(Draft *draft, const Material *material);

// Gives a vertex its texture coordinates, from those that the file has for each map.
void material_map_vertex(const Material *material, float uvs[MAP_COUNT][2], Vertex *vertex);
