#include "model/assimp/material.h"

#include "base/memory.h"
#include "model/assimp/fbx.h"
#include "model/search.h"
#include "system/text.h"

#include <SDL_stdinc.h>
#include <assimp/material.h>
#include <cglm/cglm.h>
#include <stdlib.h>
#include <string.h>

// What Assimp gives where the file has none.
static const float unsaid_diffuse = 0.6F, unsaid_fbx_diffuse = 0.8F;

// A name is "*N" for the Nth embedded picture, or a path that may be an embedded picture's too.
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name) {
    if (name[0] == '*') {
        unsigned long index = strtoul(name + 1, NULL, 10);
        return index < scene->mNumTextures ? scene->mTextures[index] : NULL;
    }
    const struct aiTexture *namesake = NULL;
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        const char *other = scene->mTextures[i]->mFilename.data;
        if (strcmp(other, name) == 0)
            return scene->mTextures[i];
        if (!namesake && strcmp(search_last_name(other), search_last_name(name)) == 0)
            namesake = scene->mTextures[i];
    }
    return namesake;
}

static Image *copy_texels(const struct aiTexture *embedded) {
    Error counts_as_missing;
    Image *image =
        embedded->mWidth <= IMAGE_MAX_SIDE && embedded->mHeight <= IMAGE_MAX_SIDE
            ? image_create((int)embedded->mWidth, (int)embedded->mHeight, false, &counts_as_missing)
            : NULL;
    const struct aiTexel *texel = embedded->pcData;
    for (int y = image ? image->height - 1 : -1; y >= 0; y--) {
        unsigned char *row = (unsigned char *)image->pixels + (size_t)y * image->width * 4;
        for (size_t x = 0; x < embedded->mWidth; x++, texel++)
            memcpy(row + x * 4, (unsigned char[]){texel->r, texel->g, texel->b, texel->a}, 4);
    }
    return image;
}

static const Picture *read_picture(Draft *draft, const struct aiScene *scene, char *name) {
    const struct aiTexture *embedded = find_embedded(scene, name);
    char *decoded = text_decode((Bytes){name, strlen(name)}).data;
    if (!embedded || !embedded->pcData) {
        const Picture *picture = search_picture(draft, draft->path, decoded);
        free(decoded);
        return picture;
    }
    Picture *picture = draft_picture(draft, name);
    if (picture->name) {
        free(decoded);
        return picture;
    }
    picture->name = decoded;
    size_t size = embedded->mWidth; // of a whole file, if it has no height
    if (embedded->mHeight > 0)
        picture->image = copy_texels(embedded);
    else
        picture->content = (Bytes){memcpy(allocate(size + 1, 1), embedded->pcData, size), size};
    return picture;
}

static TextureWrap wrap_of(enum aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Wrap     ? WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? WRAP_MIRROR
                                             : WRAP_CLAMP;
}

// Scales, turns about the picture's middle, and moves.
static void read_transform(Draft *draft, const struct aiMaterial *from, enum aiTextureType type,
                           Map *map) {
    struct aiUVTransform given;
    if (aiGetMaterialUVTransform(from, AI_MATKEY_UVTRANSFORM(type, 0), &given) != aiReturn_SUCCESS)
        return;
    // Assimp passes an FBX's angle on in degrees, and without its pivot.
    if (given.mRotation != 0 && search_has_extension(draft->path, "fbx")) {
        draft_leave_out(draft, "the rotation of textures");
        given.mRotation = 0;
    }
    float c = cosf(given.mRotation);
    float s = sinf(given.mRotation);
    struct aiVector2D scale = given.mScaling;
    struct aiVector2D move = given.mTranslation;
    glm_vec3_copy((vec3){c * scale.x, -s * scale.y, move.x + (1 - c + s) / 2}, map->transform[0]);
    glm_vec3_copy((vec3){s * scale.x, c * scale.y, move.y + (1 - c - s) / 2}, map->transform[1]);
}

static bool read_map(Draft *draft, const struct aiScene *scene, const struct aiMaterial *from,
                     enum aiTextureType type, Map *map) {
    struct aiString name;
    enum aiTextureMapping mapping = aiTextureMapping_UV;
    unsigned set = 0;
    enum aiTextureMapMode modes[3] = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
    if (aiGetMaterialTexture(from, type, 0, &name, &mapping, &set, NULL, NULL, modes, NULL) !=
            aiReturn_SUCCESS ||
        name.length == 0)
        return false;
    map->picture = read_picture(draft, scene, name.data);
    map->uv_set = set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? (int)set : 0;
    map->sampling.wrap = wrap_of(modes[0]);
    map->sampling.wrap_v = wrap_of(modes[1]);
    read_transform(draft, from, type, map);
    if (mapping != aiTextureMapping_UV)
        draft_leave_out(draft, "the projection of textures onto a sphere, box or the like");
    if (aiGetMaterialTextureCount(from, type) > 1)
        draft_leave_out(draft, "all layers of a texture but the first");
    return true;
}

static void leave_out_maps(Draft *draft, const struct aiMaterial *from, bool has_color_map) {
    static const char *const names[] = {
        [aiTextureType_SPECULAR] = "specular maps",
        [aiTextureType_AMBIENT] = "ambient maps",
        [aiTextureType_HEIGHT] = "bump maps",
        [aiTextureType_NORMALS] = "normal maps",
        [aiTextureType_SHININESS] = "specular maps",
        [aiTextureType_DISPLACEMENT] = "displacement maps",
        [aiTextureType_LIGHTMAP] = "light maps",
        [aiTextureType_REFLECTION] = "reflection maps",
        [aiTextureType_NORMAL_CAMERA] = "normal maps",
        [aiTextureType_METALNESS] = "metalness maps",
        [aiTextureType_DIFFUSE_ROUGHNESS] = "roughness maps",
        [aiTextureType_AMBIENT_OCCLUSION] = "occlusion maps",
        [aiTextureType_UNKNOWN] = "textures of an unknown use",
        [aiTextureType_SHEEN] = "sheen maps",
        [aiTextureType_CLEARCOAT] = "clearcoat maps",
        [aiTextureType_TRANSMISSION] = "transmission maps",
    };
    for (unsigned type = 0; type < SDL_arraysize(names); type++)
        if (names[type] && aiGetMaterialTextureCount(from, type) > 0 &&
            !(type == aiTextureType_AMBIENT && has_color_map))
            draft_leave_out(draft, "%s", names[type]);
}

// Collada's `constant` has only an emission, though some exporters give it a diffuse colour or map.
static void make_constant(Material *material) {
    Map *maps = material->maps;
    bool has_diffuse = maps[MAP_COLOR].picture || !glm_vec3_eq(material->color, unsaid_diffuse);
    if (!has_diffuse || (!maps[MAP_COLOR].picture && !glm_vec3_eq(material->emission, 0))) {
        glm_vec3_copy(material->emission, material->color);
        maps[MAP_COLOR] = maps[MAP_EMISSION];
    }
    glm_vec3_zero(material->emission);
    maps[MAP_EMISSION].picture = NULL;
    material->unlit = true;
}

// Outside glTF a map stands in for its colour, but an FBX's factor still counts.
static void read_emission(Draft *draft, const struct aiScene *scene, const struct aiMaterial *from,
                          Material *material) {
    Map *map = &material->maps[MAP_EMISSION];
    struct aiColor4D color = {1, 1, 1, 1};
    if (!read_map(draft, scene, from, aiTextureType_EMISSION_COLOR, map) &&
        !read_map(draft, scene, from, aiTextureType_EMISSIVE, map) &&
        aiGetMaterialColor(from, AI_MATKEY_COLOR_EMISSIVE, &color) != aiReturn_SUCCESS)
        return;
    float factor = fbx_emission_factor(from);
    glm_vec3_scale((vec3){color.r, color.g, color.b}, factor, material->emission);
    if (map->picture && !(factor > 0)) {
        draft_leave_out(draft, "emission maps whose factor is 0");
        map->picture = NULL;
    }
}

// Assimp may put a number after the name. Other programs use that name for real materials.
bool assimp_material_is_stand_in(const Draft *draft, const struct aiMaterial *material) {
    enum { FBX_STAND_IN_PROPERTIES = 2 }; // its name and its colour; exporters write many more
    if (search_has_extension(draft->path, "fbx") &&
        material->mNumProperties > FBX_STAND_IN_PROPERTIES)
        return false;
    struct aiString name = {0};
    struct aiColor4D color = {0};
    aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &color);
    bool is_its_grey = color.r == color.g && color.r == color.b &&
                       (color.r == unsaid_diffuse || color.r == unsaid_fbx_diffuse);
    return strncmp(name.data, AI_DEFAULT_MATERIAL_NAME, strlen(AI_DEFAULT_MATERIAL_NAME)) == 0 &&
           aiGetMaterialTextureCount(material, aiTextureType_DIFFUSE) == 0 &&
           (is_its_grey || search_has_extension(draft->path, "stl"));
}

Material *assimp_material(Draft *draft, const struct aiScene *scene,
                          const struct aiMaterial *from) {
    Material *material = draft_add_material(draft);
    Map *maps = material->maps;
    // In these formats a map stands in for its colour.
    struct aiColor4D color = {1, 1, 1, 1};
    if (!read_map(draft, scene, from, aiTextureType_BASE_COLOR, &maps[MAP_COLOR]) &&
        !read_map(draft, scene, from, aiTextureType_DIFFUSE, &maps[MAP_COLOR]))
        aiGetMaterialColor(from, AI_MATKEY_COLOR_DIFFUSE, &color);
    memcpy(material->color, &color, sizeof material->color);
    read_emission(draft, scene, from, material);

    int shading = 0;
    aiGetMaterialIntegerArray(from, AI_MATKEY_SHADING_MODEL, &shading, NULL);
    if (shading == aiShadingMode_NoShading && search_has_extension(draft->path, "dae"))
        make_constant(material);

    float opacity = 1;
    aiGetMaterialFloatArray(from, AI_MATKEY_OPACITY, &opacity, NULL);
    read_map(draft, scene, from, aiTextureType_OPACITY, &maps[MAP_OPACITY]);
    draft_set_opacity(draft, material, opacity == 1 && color.a > 0 ? color.a : opacity);
    leave_out_maps(draft, from, maps[MAP_COLOR].picture != NULL);
    return material;
}
