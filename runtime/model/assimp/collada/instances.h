// Rewrites a file's instances of geometries, so that they leave Assimp nothing to guess.
#pragma once

#include "model/draft.h"

// The name of each node that is added to hold a skin's bind shape matrix.
#define COLLADA_BIND_SHAPE "moonfog-bind-shape"

// Puts a copy in place of `file`.
bool collada_spell_out_instances(Draft *draft, Bytes *file, Error *error);
