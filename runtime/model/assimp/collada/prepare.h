// Guards against the sound Collada files that Assimp would refuse or misread.
#pragma once

#include "model/draft.h"

// Puts a copy that suits Assimp in place of `file`, and notes what will be left out.
bool collada_prepare(Draft *draft, Bytes *file, Error *error);
