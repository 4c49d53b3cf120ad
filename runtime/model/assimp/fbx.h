// What an FBX says and Assimp would not pass on.
#pragma once

#include "model/draft.h"

#include <assimp/material.h>

// Changes `file` in place for fbx_emission_factor and fbx_inherit, and notes what will be left out.
bool fbx_prepare(Draft *draft, Bytes file, Error *error);

// 1 for a material of another format.
float fbx_emission_factor(const struct aiMaterial *material);
