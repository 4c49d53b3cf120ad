// Assimp follows nodes by recursion, so those that go too deep, or in a circle, would crash it.
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef struct {
    uint64_t parent, child;
    int height; // starts as 0
} Link;

// Whether all that hangs from node 0 is within MODEL_MAX_DEPTH. It frees `links`, an stb_ds array.
bool nesting_check(Link *links, Error *error);
