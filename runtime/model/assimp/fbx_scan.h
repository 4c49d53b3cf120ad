// Looks at the bytes of an FBX, text or binary, without parsing it.
//
// A property is a row of four strings (name, type, label and flags) and then its value. A binary
// file has a letter for the kind of each, and a string's length after that.
#pragma once

#include "system/file.h"

#include <stdint.h>

enum { FBX_STRING_HEAD = 5 };

typedef struct {
    Bytes file;
    bool is_binary;
} Fbx;

typedef struct {
    size_t start, length; // of its letters; `start` is 0 if there is no string
    size_t next;          // where the next of the row would begin
} FbxString;

// Most of a file is numbers. This passes on to where a string, Smoothness or Model may start.
size_t fbx_next_start(Fbx fbx, size_t at);

FbxString fbx_string_at(Fbx fbx, size_t at);

bool fbx_string_is(Fbx fbx, FbxString string, const char *text);

size_t fbx_place_of_value(Fbx fbx, FbxString name);

// If a record of this name starts here, where its first value is, and else 0. In a binary file the
// name's length stands before it, and in text a colon after it.
size_t fbx_record_at(Fbx fbx, size_t at, const char *name);

long fbx_whole_at(Fbx fbx, size_t at);

// Takes a number of 64 bits. False if there is none.
bool fbx_take_id(Fbx fbx, size_t *at, uint64_t *id);

bool fbx_is_zero_vector(Fbx fbx, size_t at);
