// Where nodes are placed. Assimp has no skew, and takes an axis to be of length 1 and an up vector
// to be square to the view.
#pragma once

#include "model/assimp/collada/xml.h"
#include "model/draft.h"

// What to write in place of a <rotate>, <lookat> or <skew>, or NULL if it is fine as it is. The
// caller frees it.
char *transform_restate(Draft *draft, const Element *transform);

// Assimp reads only the unit and the up axis of the whole file.
void transform_note_other_axes(Draft *draft, Words file);
