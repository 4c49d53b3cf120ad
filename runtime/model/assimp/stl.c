#include "model/assimp/stl.h"

#include "image/bytes.h"

#include <string.h>

enum { TITLE = 80, TRIANGLE = 50, FIRST_COLOR = STL_HEADER + TRIANGLE - 2, MARK = 0x8000 };

uint64_t stl_binary_size(Bytes file) {
    uint64_t size = STL_HEADER + (uint64_t)TRIANGLE * bytes_number(file, TITLE, 4, false);
    return size > STL_HEADER && size <= file.size && memchr(file.data, '\0', size) ? size : 0;
}

// Materialise's programs write COLOR= in the title, and mark the facets that have that colour.
// Assimp takes the mark for a facet's own colour, as MeshLab writes it under the same title.
static bool marks_plain_facets(Bytes file) {
    bool has_title = false;
    for (size_t at = 0; at < TITLE; at++)
        has_title |= bytes_match(file, at, "COLOR=");
    bool has_only_marks = true;
    for (size_t at = FIRST_COLOR; has_title && at < file.size; at += TRIANGLE) {
        uint32_t color = bytes_number(file, at, 2, false);
        if (color > 0 && color < MARK)
            return true;
        has_only_marks &= color == MARK;
    }
    return has_title && has_only_marks;
}

void stl_mark_colors(Bytes file) {
    if (marks_plain_facets(file))
        for (size_t at = FIRST_COLOR; at < file.size; at += TRIANGLE)
            ((unsigned char *)file.data)[at + 1] ^= MARK >> 8;
}
