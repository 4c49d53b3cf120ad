// The materials that Assimp has read.
#pragma once

#include "model/draft.h"

#include <assimp/scene.h>

// Whether Assimp made it up, for faces that have none.
bool assimp_material_is_stand_in(const Draft *draft, const struct aiMaterial *material);

// Adds the material to the draft.
Material *assimp_material(Draft *draft, const struct aiScene *scene, const struct aiMaterial *from);
