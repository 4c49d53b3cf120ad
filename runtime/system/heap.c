#include "system/heap.h"

#include "base/memory.h"
#include "system/platform.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    STEP = 8, // between the sizes of small blocks
    LARGEST_SMALL = 256,
    PAGE_BYTES = 1 << 14,
    FIRST_SLAB = 1 << 20, // each further one is twice as large
    LARGEST_SLAB = 1 << 24,
};

typedef struct Link {
    alignas(max_align_t) struct Link *previous;
    struct Link *next;
} Link;

typedef struct FreeBlock {
    struct FreeBlock *next;
} FreeBlock;

// Stands at a multiple of PAGE_BYTES, so a block's address leads to it. Its blocks follow it.
typedef struct {
    Link link;       // in a ring of the heap's, unless the page is full
    FreeBlock *free; // NULL if it is full
    size_t taken;
} Page;

// Its pages follow it, and are cut off from the end.
typedef struct Slab {
    struct Slab *older;
    size_t bytes;
} Slab;

struct Heap {
    Link from_malloc; // slabs and unpaged blocks, each behind its link
    Link empty;       // pages that any size may use again
    Link with_room[LARGEST_SMALL / STEP];
    Slab *slab;         // the newest
    size_t uncut_pages; // of that slab
    size_t room;        // for further slabs
    bool has_spilled;   // some small blocks are unpaged
};

static void start_ring(Link *ring) { *ring = (Link){ring, ring}; }

static void join_ring(Link *ring, Link *link) {
    *link = (Link){ring->previous, ring};
    ring->previous->next = link;
    ring->previous = link;
}

static void leave_ring(Link *link) {
    link->previous->next = link->next;
    link->next->previous = link->previous;
}

static void *resize_unpaged(Heap *heap, void *block, size_t size) {
    Link *old = block ? (Link *)block - 1 : NULL;
    if (old)
        leave_ring(old);
    if (size == 0) {
        free(old);
        return NULL;
    }
    Link *link = size < SIZE_MAX - sizeof(Link) ? realloc(old, sizeof(Link) + size) : NULL;
    if (link || old)
        join_ring(&heap->from_malloc, link ? link : old);
    return link ? link + 1 : NULL;
}

static Page *page_of(void *address) {
    return (Page *)((char *)address - (uintptr_t)address % PAGE_BYTES);
}

static bool add_slab(Heap *heap) {
    size_t bytes = heap->slab ? 2 * heap->slab->bytes : FIRST_SLAB;
    bytes = bytes < LARGEST_SLAB ? bytes : LARGEST_SLAB;
    Slab *slab = heap->room > 0 ? resize_unpaged(heap, NULL, bytes) : NULL;
    if (!slab)
        return false;
    *slab = (Slab){heap->slab, bytes};
    heap->slab = slab;
    heap->uncut_pages = bytes / PAGE_BYTES - 1;
    heap->room -= bytes < heap->room ? bytes : heap->room;
    if (bytes == LARGEST_SLAB)
        platform_expect_full_use(page_of((char *)slab + PAGE_BYTES), bytes - PAGE_BYTES);
    return true;
}

static Page *take_empty_page(Heap *heap) {
    Link *last = heap->empty.previous;
    if (last != &heap->empty) {
        leave_ring(last);
        return (Page *)last;
    }
    if (heap->uncut_pages == 0 && !add_slab(heap))
        return NULL;
    return page_of((char *)heap->slab + heap->uncut_pages-- * PAGE_BYTES);
}

static Link *pages_for(Heap *heap, size_t size) { return &heap->with_room[(size - 1) / STEP]; }

// Cuts an empty page into blocks of `size`.
static bool add_page(Heap *heap, size_t size) {
    Page *page = take_empty_page(heap);
    if (!page)
        return false;
    *page = (Page){0};
    size_t stride = (size + STEP - 1) / STEP * STEP;
    for (size_t end = PAGE_BYTES; end >= sizeof(Page) + stride; end -= stride) {
        FreeBlock *block = (FreeBlock *)((char *)page + end - stride);
        block->next = page->free;
        page->free = block;
    }
    join_ring(pages_for(heap, size), &page->link);
    return true;
}

static void *take_small(Heap *heap, size_t size) {
    Link *pages = pages_for(heap, size);
    if (pages->next == pages && !add_page(heap, size)) {
        heap->has_spilled = true;
        return resize_unpaged(heap, NULL, size);
    }
    Page *page = (Page *)pages->next;
    FreeBlock *block = page->free;
    page->free = block->next;
    page->taken++;
    if (!page->free)
        leave_ring(&page->link);
    return block;
}

static void give_back_small(Heap *heap, FreeBlock *block, size_t size) {
    Page *page = page_of(block);
    if (!page->free)
        join_ring(pages_for(heap, size), &page->link);
    block->next = page->free;
    page->free = block;
    if (--page->taken == 0) {
        leave_ring(&page->link);
        join_ring(&heap->empty, &page->link);
    }
}

static bool is_small(size_t size) {
#ifdef MOONFOG_SANITIZE // which sees the bounds only of malloc's blocks
    (void)size;
    return false;
#else
    return size > 0 && size <= LARGEST_SMALL;
#endif
}

static bool is_paged(const Heap *heap, const void *block, size_t size) {
    if (!is_small(size) || !heap->has_spilled)
        return is_small(size);
    for (const Slab *slab = heap->slab; slab; slab = slab->older)
        if ((uintptr_t)block - (uintptr_t)slab < slab->bytes)
            return true;
    return false;
}

Heap *heap_create(size_t room) {
    Heap *heap = allocate(1, sizeof *heap);
    heap->room = room;
    start_ring(&heap->from_malloc);
    start_ring(&heap->empty);
    for (size_t size = STEP; size <= LARGEST_SMALL; size += STEP)
        start_ring(pages_for(heap, size));
    return heap;
}

void *heap_resize(Heap *heap, void *block, size_t old_size, size_t size) {
    if (!is_small(old_size) && !is_small(size))
        return resize_unpaged(heap, block, size);
    void *moved = is_small(size) ? take_small(heap, size) : resize_unpaged(heap, NULL, size);
    if (!block || (!moved && size > 0))
        return moved;
    if (moved)
        memcpy(moved, block, old_size < size ? old_size : size);
    if (is_paged(heap, block, old_size))
        give_back_small(heap, block, old_size);
    else
        resize_unpaged(heap, block, 0);
    return moved;
}

void heap_destroy(Heap *heap) {
    if (!heap)
        return;
    for (Link *link = heap->from_malloc.next, *next; link != &heap->from_malloc; link = next) {
        next = link->next;
        free(link);
    }
    free(heap);
}
