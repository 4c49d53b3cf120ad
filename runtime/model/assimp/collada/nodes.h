#pragma once

#include "model/draft.h"

// Refuses nodes that are nested too deep or in a circle, and names instances that lead nowhere.
bool collada_check_nodes(Draft *draft, Bytes file, Error *error);
