// The materials of an OBJ file.
#pragma once

#include "model/draft.h"
#include "model/obj/words.h"

#define MTL_GREY 0.6F // the colour where none is given

typedef struct {
    Words lines;      // those after its `newmtl`
    const char *path; // of its file
    Material *made;   // on first use, so that one which covers nothing causes no warning
} Definition;

typedef struct {
    char *key;
    Definition value;
} NamedDefinition;

typedef struct {
    char *path;
    Bytes text;
} MtlFile;

// Set `draft`; the rest starts as zero.
typedef struct {
    Draft *draft;
    MtlFile *files;               // stb_ds array
    NamedDefinition *definitions; // stb_ds string map
    Material *stand_in; // for faces without a material: grey, or white under vertex colours
    bool has_vertex_colors, lacks_file;
} Library;

// Reads the files that an `mtllib` line names. One that is missing is left out.
void mtl_load(Library *library, Words names);

// A material that no file defines is the stand-in.
Material *mtl_named(Library *library, Words name);

// For faces before any `usemtl`. In a file that has no such line they get the last one defined.
Material *mtl_default(Library *library, bool file_names_any);

void mtl_clear(Library *library);
