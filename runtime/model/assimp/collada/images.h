// Assimp reads only the pictures that Collada 1.4 names, and keeps the spaces around their names.
#pragma once

#include "model/assimp/collada/xml.h"
#include "model/draft.h"

// What to write in place of an <image> of any version. A picture inside it goes into the draft. The
// caller frees the text.
char *image_restate(Draft *draft, const Element *image);
