#include "model/assimp/nesting.h"

#include "model/draft.h"

#include <stb_ds.h>
#include <stdlib.h>

static int by_parent(const void *a, const void *b) {
    uint64_t first = ((const Link *)a)->parent;
    uint64_t second = ((const Link *)b)->parent;
    return (first > second) - (first < second);
}

// It stops as soon as it is past the limit.
static int height_of(Link *links, uint64_t node, int depth) {
    Link *link = bsearch(&(Link){.parent = node}, links, arrlenu(links), sizeof *links, by_parent);
    if (!link || depth > MODEL_MAX_DEPTH)
        return 0;
    while (link > links && link[-1].parent == node)
        link--;
    int height = 0;
    for (; link < links + arrlen(links) && link->parent == node; link++) {
        if (link->height == 0)
            link->height = 1 + height_of(links, link->child, depth + 1);
        height = link->height > height ? link->height : height;
        if (depth + height > MODEL_MAX_DEPTH)
            break;
    }
    return height;
}

bool nesting_check(Link *links, Error *error) {
    if (!links)
        return true;
    qsort(links, arrlenu(links), sizeof *links, by_parent);
    int height = height_of(links, 0, 0);
    arrfree(links);
    return height <= MODEL_MAX_DEPTH ||
           fail(error, "its nodes are nested more than %d deep, or in a circle", MODEL_MAX_DEPTH);
}
