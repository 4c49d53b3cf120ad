// Which material an instance gives to each of a geometry's lists of faces.
#pragma once

#include "model/assimp/collada/catalog.h"
#include "model/draft.h"

typedef struct {
    ptrdiff_t effect; // its place in the catalog, or -1 for no material
    Words inputs;     // the <bind_vertex_input> elements
} Binding;

// One for each list. The caller frees them.
Binding *binding_choose(Draft *draft, Catalog *catalog, const Shape *geometry, Words instance);
