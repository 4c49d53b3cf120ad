// Guards against the PLY files that Assimp would misread without a word, or never finish.
#pragma once

#include "model/draft.h"

// Puts a copy with a header that suits Assimp in place of `file`, and notes what will be left out.
bool ply_prepare(Draft *draft, Bytes *file, Error *error);
