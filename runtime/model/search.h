// Finds the files that a model names. The names were written on the artist's machine, where letter
// case may not have counted and the folders stood elsewhere.
#pragma once

#include "model/draft.h"

// The path of the file, which the caller frees, or NULL. `named_in` is the file that has the name.
// Every place that is tried is logged, so that the file's arrival is noticed.
char *search_file(Draft *draft, const char *named_in, const char *name);

// The picture of that name, found or not.
const Picture *search_picture(Draft *draft, const char *named_in, const char *name);

// The part of a path after its last slash or backslash.
const char *search_last_name(const char *path);

// In any letter case. `extension` has no dot.
bool search_has_extension(const char *path, const char *extension);

// Turns %20 and the like into their bytes, in place. Returns the new length.
size_t search_undo_escapes(char *text);

// Makes `content`, which it takes over, the picture that the model finds by this new name.
void search_embed_picture(Draft *draft, const char *name, Bytes content);
