// Memory for a script: millions of small blocks that come and go, and can all be freed at once.
//
// Small blocks of one size lie side by side in a page, without headers. That takes a third less
// memory than malloc, and keeps a garbage collector's sweep in the cache.
#pragma once

#include <stddef.h>

typedef struct Heap Heap;

// A page with one block in it serves no other size, so pages may take far more than their blocks.
// Once they have taken `room` bytes, further blocks come from malloc.
Heap *heap_create(size_t room);

// As realloc, but it is told the block's present size, which is 0 for NULL. A size of 0 frees. A
// block is aligned to 8 bytes, and to 16 if its size is a multiple of that. On failure it returns
// NULL, and the old block stays.
void *heap_resize(Heap *heap, void *block, size_t old_size, size_t size);

// Frees every block that is left. `heap` may be NULL.
void heap_destroy(Heap *heap);
