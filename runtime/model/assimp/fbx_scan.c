#include "model/assimp/fbx_scan.h"

#include "image/bytes.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_STRING = 32 };

size_t fbx_next_start(Fbx fbx, size_t at) {
    return at + 1 + strcspn(fbx.file.data + at + 1, "\"SM");
}

FbxString fbx_string_at(Fbx fbx, size_t at) {
    if (at >= fbx.file.size || fbx.file.data[at] != (fbx.is_binary ? 'S' : '"'))
        return (FbxString){.next = fbx.file.size};
    size_t start = at + (fbx.is_binary ? FBX_STRING_HEAD : 1);
    size_t length = fbx.is_binary ? bytes_number(fbx.file, at + 1, 4, false)
                                  : strcspn(fbx.file.data + start, "\"");
    size_t end = start + length;
    if (length > LONGEST_STRING || end >= fbx.file.size)
        return (FbxString){.next = fbx.file.size};
    return (FbxString){start, length,
                       fbx.is_binary ? end : end + 1 + strspn(fbx.file.data + end + 1, ", \t")};
}

bool fbx_string_is(Fbx fbx, FbxString string, const char *text) {
    return string.length == strlen(text) && bytes_match(fbx.file, string.start, text);
}

size_t fbx_place_of_value(Fbx fbx, FbxString name) {
    size_t at = name.next;
    for (int i = 0; i < 3; i++)
        at = fbx_string_at(fbx, at).next;
    return at;
}

size_t fbx_record_at(Fbx fbx, size_t at, const char *name) {
    size_t end = at + strlen(name);
    if (at == 0 || fbx.file.data[at] != *name || end >= fbx.file.size ||
        !bytes_match(fbx.file, at, name))
        return 0;
    if (fbx.is_binary)
        return (size_t)fbx.file.data[at - 1] == strlen(name) ? end : 0;
    return fbx.file.data[end] == ':' && fbx.file.data[at - 1] <= ' ' ? end + 1 : 0;
}

long fbx_whole_at(Fbx fbx, size_t at) {
    return fbx.is_binary ? (long)bytes_number(fbx.file, at + 1, 4, false)
                         : strtol(fbx.file.data + at, NULL, 10);
}

bool fbx_take_id(Fbx fbx, size_t *at, uint64_t *id) {
    if (!fbx.is_binary) {
        char *start = fbx.file.data + *at;
        char *end = NULL;
        *id = strtoull(start, &end, 10);
        *at += (size_t)(end - start) + strspn(end, ", \t");
        return end > start;
    }
    *id = bytes_number(fbx.file, *at + 1, 4, false) |
          (uint64_t)bytes_number(fbx.file, *at + 5, 4, false) << 32;
    *at += 1 + sizeof *id;
    return bytes_match(fbx.file, *at - 1 - sizeof *id, "L");
}

bool fbx_is_zero_vector(Fbx fbx, size_t at) {
    for (int i = 0; i < 3 && at < fbx.file.size; i++) {
        char *end = NULL;
        if (fbx.is_binary ? bytes_number(fbx.file, at + 5, 4, false) << 1 != 0 // all but the sign
                          : strtod(fbx.file.data + at, &end) != 0)
            return false;
        at = end ? (size_t)(end - fbx.file.data) + strspn(end, ", ") : at + 1 + sizeof(double);
    }
    return true;
}
