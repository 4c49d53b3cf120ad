#include "model/parts.h"

#include "base/memory.h"
#include "system/loading.h"

#include <cglm/cglm.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

// Less than a byte's step from 1.
static const float solid = 0.998F;

// What one channel of a texture comes to as an alpha.
typedef struct {
    bool is_known;
    size_t texels, solid, seen, half_seen;
} Coverage;

typedef struct {
    const Picture *picture;
    TextureDesc sampling;
    Texture *texture; // NULL if it could not be read
    Coverage coverages[4];
} Upload;

typedef struct {
    Draft *draft;
    Upload **uploads; // stb_ds array
} Uploads;

typedef struct {
    const Picture *picture;
    Image *image;
    Error *error;
} Decoding;

static void decode(void *data) {
    Decoding *job = data;
    job->image = image_decode(job->picture->content, job->picture->name, job->error);
}

static Texture *read_texture(Draft *draft, const Map *map, Error *error) {
    const Picture *picture = map->picture;
    if (picture->path)
        return texture_load(picture->path, map->sampling, draft->log, error);
    if (picture->image)
        return texture_from_image(picture->image, map->sampling, picture->name, error);
    Decoding job = {picture, NULL, error};
    loading_run(picture->name, decode, &job);
    Texture *texture =
        job.image ? texture_from_image(job.image, map->sampling, picture->name, error) : NULL;
    resource_release(job.image);
    return texture;
}

// Materials that use a picture alike share its texture. NULL if there is none to be had.
static Upload *upload(Uploads *all, const Map *map, MapKind kind) {
    const Picture *picture = map->picture;
    if (!picture || !picture_is_found(picture))
        return NULL;
    for (ptrdiff_t i = 0; i < arrlen(all->uploads); i++) {
        Upload *old = all->uploads[i];
        if (old->picture == picture &&
            (!old->texture || memcmp(&old->sampling, &map->sampling, sizeof map->sampling) == 0))
            return old->texture ? old : NULL;
    }
    Error error;
    Upload *made = allocate(1, sizeof *made);
    made->picture = picture;
    made->sampling = map->sampling;
    made->texture = read_texture(all->draft, map, &error);
    arrput(all->uploads, made);
    loading_show();
    if (!made->texture)
        arrput(all->draft->warnings,
               format_string("a texture of %s is %s: %s", all->draft->path,
                             kind == MAP_COLOR ? "shown in magenta" : "left out", error.message));
    return made->texture ? made : NULL;
}

static Texture *placeholder(void) {
    enum { SIDE = 8 };
    unsigned char pixels[SIDE * SIDE * 4];
    Image image = {.width = SIDE, .height = SIDE, .pixels = pixels};
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            float level = (x + y) % 2 ? 0.4F : 1;
            image_set(&image, x, y, (float[]){level, 0, level, 1});
        }
    }
    Error unused;
    TextureDesc sampling = {.filter = FILTER_NEAREST, .wrap = WRAP_REPEAT};
    return texture_from_image(&image, sampling, "missing texture", &unused);
}

static void count_alpha(Coverage *coverage, float alpha) {
    coverage->texels++;
    coverage->solid += alpha >= solid;
    coverage->seen += alpha > 0.1F;
    coverage->half_seen += alpha > 0.1F && alpha < 0.9F;
}

// No texture is solid all over.
static Coverage coverage_of(Upload *upload, int channel) {
    if (!upload)
        return (Coverage){.texels = 1, .solid = 1, .seen = 1};
    Coverage *coverage = &upload->coverages[channel];
    if (coverage->is_known)
        return *coverage;
    coverage->is_known = true;
    Error counts_as_half_seen;
    Image *image = texture_read(upload->texture, &counts_as_half_seen);
    for (size_t i = channel; image && i < (size_t)image->width * image->height * 4; i += 4)
        count_alpha(coverage, image->is_float ? ((float *)image->pixels)[i]
                                              : (float)((unsigned char *)image->pixels)[i] / 255);
    if (!image)
        count_alpha(coverage, 0.5F);
    resource_release(image);
    return *coverage;
}

static bool is_all_solid(Coverage coverage) { return coverage.solid == coverage.texels; }

// An opacity map is either a grey picture or one with an alpha. The colour map can only mean its
// alpha, which counts as it is. Returns the map if it is needed.
static Upload *choose_opacity(const Material *material, Upload *color, Upload *opacity,
                              ModelPart *part) {
    part->opacity_channel = material->opacity_channel;
    if (!opacity)
        return NULL;
    const char *path = opacity->picture->path;
    bool is_color_map =
        color && (color->picture == opacity->picture ||
                  (path && color->picture->path && strcmp(color->picture->path, path) == 0));
    if (part->opacity_channel == CHANNEL_UNSAID)
        part->opacity_channel =
            is_color_map || !is_all_solid(coverage_of(opacity, CHANNEL_ALPHA)) ? CHANNEL_ALPHA : 0;
    return is_color_map && part->opacity_channel == CHANNEL_ALPHA ? NULL : opacity;
}

// Exporters ask for blending where all is solid. That is drawn as opaque, and so writes depth.
static void choose_alpha(const Material *material, Upload *color, Upload *opacity,
                         ModelPart *part) {
    // Between three corners of alpha 1, rounding leaves some pixels just below it.
    float cutoff = material->alpha_cutoff;
    part->alpha_cutoff = cutoff > 1 ? cutoff : fminf(cutoff, solid);
    if (material->alpha == ALPHA_IGNORED || material->alpha == ALPHA_CUT)
        return;
    Coverage of_color = coverage_of(color, CHANNEL_ALPHA);
    Coverage of_mask = coverage_of(opacity, part->opacity_channel);
    Coverage of_vertices = {0};
    for (ptrdiff_t i = 0; i < arrlen(material->triangles.vertices); i++)
        count_alpha(&of_vertices, material->color[3] * material->triangles.vertices[i].color[3]);
    if (is_all_solid(of_color) && is_all_solid(of_mask) && is_all_solid(of_vertices))
        return;
    Coverage deciding = opacity ? of_mask : of_color;
    if (material->alpha == ALPHA_BY_MAP && 2 * deciding.half_seen <= deciding.seen) {
        part->alpha_cutoff = 0.5F;
        part->cutoff_is_guessed = true;
    } else {
        part->blended = true;
        part->partly_solid = of_color.solid > 0 && of_mask.solid > 0 && of_vertices.solid > 0;
    }
}

static bool lies_apart(const Map *a, const Map *b) {
    bool apart = a->uv_set != b->uv_set || a->sampling.wrap != b->sampling.wrap ||
                 a->sampling.wrap_v != b->sampling.wrap_v;
    for (int i = 0; i < 6; i++)
        apart |= a->transform[i / 3][i % 3] != b->transform[i / 3][i % 3];
    return apart;
}

static ModelPart look_of(Uploads *all, const Material *material) {
    ModelPart part = {.double_sided = material->double_sided,
                      .unlit = material->unlit,
                      .has_linear_colors = material->has_linear_colors};
    Upload *maps[MAP_COUNT];
    for (int kind = 0; kind < MAP_COUNT; kind++)
        maps[kind] = upload(all, &material->maps[kind], kind);
    maps[MAP_OPACITY] = choose_opacity(material, maps[MAP_COLOR], maps[MAP_OPACITY], &part);
    choose_alpha(material, maps[MAP_COLOR], maps[MAP_OPACITY], &part);
    for (int kind = 0; kind < MAP_COUNT; kind++)
        part.maps[kind] = maps[kind] ? resource_retain(maps[kind]->texture) : NULL;

    part.opacity_lies_apart =
        maps[MAP_OPACITY] && lies_apart(&material->maps[MAP_COLOR], &material->maps[MAP_OPACITY]);
    memcpy(part.color, material->color, sizeof part.color);
    if (material->maps[MAP_COLOR].picture && !maps[MAP_COLOR])
        part.maps[MAP_COLOR] = placeholder();
    if (maps[MAP_EMISSION] || !material->maps[MAP_EMISSION].picture)
        memcpy(part.emission, material->emission, sizeof part.emission);
    return part;
}

bool parts_make(Draft *draft, ModelPart **parts, Error *error) {
    Uploads all = {draft, NULL};
    bool done = true;
    for (ptrdiff_t i = 0; done && i < arrlen(draft->materials); i++) {
        Material *material = draft->materials[i];
        if (!material->triangles.indices)
            continue;
        ModelPart part = look_of(&all, material);
        material->triangles.is_sorted = part.blended;
        part.mesh = mesh_create(&material->triangles, draft->path, error);
        done = part.mesh != NULL;
        arrput(*parts, part);
        loading_show();
    }
    for (ptrdiff_t i = 0; i < arrlen(all.uploads); i++) {
        resource_release(all.uploads[i]->texture);
        free(all.uploads[i]);
    }
    arrfree(all.uploads);
    return done;
}

void parts_free(ModelPart *parts) {
    for (ptrdiff_t i = 0; i < arrlen(parts); i++) {
        resource_release(parts[i].mesh);
        for (int kind = 0; kind < MAP_COUNT; kind++)
            resource_release(parts[i].maps[kind]);
    }
    arrfree(parts);
}
