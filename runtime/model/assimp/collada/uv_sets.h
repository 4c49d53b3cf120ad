// Which set of texture coordinates each texture is bound to. Assimp would guess it from the first
// digits in the set's name, so each such name is replaced by the right number.
#pragma once

#include "model/assimp/collada/binding.h"

typedef struct {
    char *key; // an effect's place, and the name that its textures have for a set
    int value; // the set's place among those of the geometry
} UvSet;

// Adds to `sets`, an stb_ds string map that copies its keys.
void uv_sets_note(Draft *draft, UvSet **sets, const Shape *geometry, Binding binding);

// A copy of an effect's content. The caller frees it.
char *uv_sets_rename(UvSet *sets, const Catalog *catalog, ptrdiff_t effect);
