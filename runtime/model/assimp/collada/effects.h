// Assimp reads no parameter's value and no sampler's wraps, and follows a sampler without end if it
// shares a name with its picture. So an effect is written out with each parameter put in its place.
#pragma once

#include "model/assimp/collada/xml.h"
#include "model/draft.h"

// New content for an effect. `settings` has a material's <setparam>s, or no start. The caller frees
// the text.
char *effect_restate(Draft *draft, Words content, Words settings);
