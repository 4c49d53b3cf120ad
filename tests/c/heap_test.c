#include "system/heap.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

enum { BLOCKS = 20000, CHANGES = 400000 };

typedef struct {
    unsigned char *bytes;
    size_t size;
    unsigned char filling;
} Held;

static Held held[BLOCKS];

static uint32_t next_random(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 33);
}

static void expect_filling(const Held *block, size_t size) {
    for (size_t i = 0; i < size; i++)
        assert_int_equal(block->bytes[i], block->filling);
}

static void change_sizes(Heap *heap) {
    memset(held, 0, sizeof held);
    for (int change = 0; change < CHANGES; change++) {
        Held *block = &held[next_random() % BLOCKS];
        size_t size = next_random() % 4 == 0 ? 0 : next_random() % 400;
        expect_filling(block, block->size);
        block->bytes = heap_resize(heap, block->bytes, block->size, size);
        assert_int_equal(block->bytes == NULL, size == 0);
        assert_int_equal((uintptr_t)block->bytes % (size % 16 == 0 ? 16 : 8), 0);
        expect_filling(block, size < block->size ? size : block->size);
        block->size = size;
        block->filling = (unsigned char)change;
        if (block->bytes)
            memset(block->bytes, block->filling, size);
    }
    heap_destroy(heap);
}

static void blocks_keep_their_bytes_through_any_change_of_size(void **state) {
    (void)state;
    change_sizes(heap_create(SIZE_MAX));
}

static void so_do_those_for_which_the_pages_have_no_room(void **state) {
    (void)state;
    change_sizes(heap_create(1));
}

static void what_one_size_gives_back_serves_another(void **state) {
    (void)state;
#ifdef MOONFOG_SANITIZE
    skip();
#endif
    Heap *heap = heap_create(SIZE_MAX);
    uintptr_t lowest = UINTPTR_MAX, highest = 0;
    for (int i = 0; i < BLOCKS; i++) {
        held[i].bytes = heap_resize(heap, NULL, 0, 40);
        uintptr_t address = (uintptr_t)held[i].bytes;
        lowest = address < lowest ? address : lowest;
        highest = address > highest ? address : highest;
    }
    assert_in_range(highest - lowest, 0, BLOCKS * 41);
    for (int i = 0; i < BLOCKS; i++)
        heap_resize(heap, held[i].bytes, 40, 0);
    for (int i = 0; i < BLOCKS / 4; i++)
        assert_in_range((uintptr_t)heap_resize(heap, NULL, 0, 80), lowest - 16384, highest);
    heap_destroy(heap);
}

static void a_block_stays_if_it_cannot_grow(void **state) {
    (void)state;
    Heap *heap = heap_create(SIZE_MAX);
    for (size_t size = 10; size <= 1000; size *= 10) {
        Held block = {heap_resize(heap, NULL, 0, size), size, 7};
        memset(block.bytes, block.filling, size);
        assert_null(heap_resize(heap, block.bytes, size, SIZE_MAX));
        expect_filling(&block, size);
    }
    heap_destroy(heap);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_keep_their_bytes_through_any_change_of_size),
        cmocka_unit_test(so_do_those_for_which_the_pages_have_no_room),
        cmocka_unit_test(what_one_size_gives_back_serves_another),
        cmocka_unit_test(a_block_stays_if_it_cannot_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
