// What a Collada file defines, by id: as much as its instances need.
#pragma once

#include "model/assimp/collada/xml.h"

#include <stdint.h>

// One of a geometry's lists of faces. Its symbol is what an instance binds a material to.
typedef struct {
    Element element;
    char *symbol;
} FaceList;

// A geometry, or a controller that bends one.
typedef struct {
    char *key;
    FaceList *lists;  // stb_ds array
    uint32_t uv_sets; // a bit for each number that its sets of texture coordinates have
    char *source;     // the id that a controller bends, or NULL
    Words bind_shape; // a skin's matrix
    bool has_joints;
    int variants; // how many different rows of materials its instances have had
} Shape;

typedef struct {
    char *key;
    char *value;    // the id of its effect
    Words settings; // its <setparam>s, or no start
} NamedMaterial;

typedef struct {
    char *key;
    Words value;    // its content
    Words settings; // of the material that this copy is for, or no start
} NamedEffect;

// Each is an stb_ds string map.
typedef struct {
    Shape *shapes;
    NamedMaterial *materials;
    NamedEffect *effects;
} Catalog;

// An input's bit in `uv_sets`, or 0 if it is no such set. The names are those of its attributes.
uint32_t catalog_uv_bit(const Element *input, const char *semantic, const char *set);

// It points into `text`.
Catalog catalog_read(Words text);

// The geometry of this shape or behind its controllers, or NULL.
const Shape *catalog_geometry(Catalog *catalog, const Shape *shape);

// The place among `effects` of this material's effect, or -1.
ptrdiff_t catalog_effect(Catalog *catalog, const char *material);

void catalog_clear(Catalog *catalog);
