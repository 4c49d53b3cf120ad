// What an FBX says and Assimp would not pass on.
#pragma once

#include "model/draft.h"

#include <assimp/scene.h>

// Changes `file` in place so that the functions below work, and notes what will be left out.
void fbx_prepare(Draft *draft, Bytes file);

// 1 for a material of another format.
float fbx_emission_factor(const struct aiMaterial *material);

typedef struct {
    bool hides_itself, hides_children;
} Visibility;

// The nodes of other formats are all visible.
Visibility fbx_visibility(const struct aiNode *node, Visibility of_parent);
