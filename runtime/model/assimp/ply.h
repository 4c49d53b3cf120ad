// Guards against the PLY files that Assimp would misread without a word, or never finish.
#pragma once

#include "model/draft.h"

#include <assimp/mesh.h>

// Whether it starts as a PLY does, with lines that end in line feeds.
bool ply_is_file(Bytes file);

// Puts a copy with a header that suits Assimp in place of `file`, and notes what will be left out.
bool ply_prepare(Draft *draft, Bytes *file, Error *error);

// Brings colours that run from 0 to 255, in whatever type of number, to 0..1.
void ply_scale_colors(struct aiMesh *mesh);
