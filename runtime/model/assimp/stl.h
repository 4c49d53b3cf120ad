// Guards against the binary STL files that Assimp would refuse or misread.
#pragma once

#include "system/file.h"

#include <stdint.h>

enum { STL_HEADER = 84 }; // bytes before the triangles of a binary file

// 0 unless it is a binary STL, whose first bytes may be anything. Some programs write more after
// the triangles, and Assimp knows such a file by its exact size.
uint64_t stl_binary_size(Bytes file);

// Changes a binary file of that exact size in place.
void stl_mark_colors(Bytes file);
