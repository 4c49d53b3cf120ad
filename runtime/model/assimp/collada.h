// Guards against the sound Collada files that Assimp would refuse.
#pragma once

#include "model/draft.h"

// Changes `file` in place to suit Assimp, and notes what will be left out.
void collada_prepare(Draft *draft, Bytes file);
