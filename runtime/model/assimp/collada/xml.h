// Finds elements in XML and changes them, leaving every other byte as it is. It is no parser: the
// encodings and the slips that Assimp accepts, and a strict parser would not, must pass through.
#pragma once

#include "model/obj/words.h"
#include "system/file.h"

typedef struct {
    Words whole, name, attributes, content;
    bool is_empty; // written as one tag
} Element;

// Takes text up to the end of the next tag. It has no content, and an end tag's name starts with /.
bool xml_next_tag(Words *text, Element *tag);

// Takes text up to the end of the next element, at any depth, that has one of `names`. These have
// spaces between them, and are of elements that do not nest in themselves.
bool xml_find(Words *text, const char *names, Element *element);

// The same, but it takes nothing. `text` may have no start.
bool xml_first(Words text, const char *names, Element *element);

// What stands between the quotes of the first attribute that has one of `names`, or no start.
Words xml_attribute(const Element *element, const char *names);

// Its content, without the spaces or the CDATA marks around it.
Words xml_text(const Element *element);

// A copy of the value, without the # of a reference; empty if there is none. The caller frees it.
char *xml_id(const Element *element, const char *attribute);

typedef struct {
    Words old;
    char *text; // owned
} Edit;

// A copy of `text` with the edits made. It frees them, and their stb_ds array.
Bytes xml_apply(Words text, Edit *edits);

// Puts such a copy in place of `file`.
void xml_rewrite(Bytes *file, Edit *edits);
