#include "model/assimp/collada/xml.h"

#include "base/memory.h"

#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

static size_t length_of(Words words) { return (size_t)(words.end - words.start); }

static bool starts_with(Words text, const char *start) {
    return length_of(text) >= strlen(start) && memcmp(text.start, start, strlen(start)) == 0;
}

// Takes everything up to and with `mark`. False if there is none.
static bool pass(Words *text, const char *mark) {
    for (; (text->start = memchr(text->start, *mark, length_of(*text))); text->start++) {
        if (starts_with(*text, mark)) {
            text->start += strlen(mark);
            return true;
        }
    }
    text->start = text->end;
    return false;
}

// Takes the next tag, and gives what stands between its brackets.
static bool next_brackets(Words *text, Words *tag) {
    while (pass(text, "<")) {
        if (starts_with(*text, "!--") || starts_with(*text, "![CDATA[")) {
            pass(text, text->start[1] == '-' ? "-->" : "]]>");
            continue;
        }
        tag->start = text->start;
        while (text->start < text->end && *text->start != '>') {
            char letter = *text->start++;
            if (letter == '"' || letter == '\'')
                pass(text, (char[]){letter, '\0'});
        }
        tag->end = text->start;
        return pass(text, ">");
    }
    return false;
}

static bool is_among(Words name, const char *names) {
    for (Words rest = words_of(names); rest.start < rest.end;)
        if (words_equal(name, words_next(&rest)))
            return true;
    return false;
}

bool xml_next_tag(Words *text, Element *tag) {
    Words inside;
    if (!next_brackets(text, &inside))
        return false;
    *tag =
        (Element){.whole = {inside.start - 1, text->start}, .content = {text->start, text->start}};
    tag->is_empty = inside.start < inside.end && inside.end[-1] == '/';
    inside.end -= tag->is_empty;
    tag->name = words_next(&inside);
    tag->attributes = inside;
    return true;
}

bool xml_find(Words *text, const char *names, Element *element) {
    while (xml_next_tag(text, element)) {
        if (!is_among(element->name, names))
            continue;
        for (Element tag; !element->is_empty && xml_next_tag(text, &tag);) {
            element->content.end = tag.whole.start;
            element->whole.end = tag.whole.end;
            if (starts_with(tag.name, "/") &&
                words_equal(element->name, (Words){tag.name.start + 1, tag.name.end}))
                return true;
        }
        return element->is_empty;
    }
    return false;
}

bool xml_first(Words text, const char *names, Element *element) {
    return text.start && xml_find(&text, names, element);
}

Words xml_attribute(const Element *element, const char *names) {
    Words rest = element->attributes;
    for (const char *start = rest.start; pass(&rest, "="); start = rest.start) {
        Words key = {start + strspn(start, " \t\r\n"), rest.start - 1};
        while (rest.start < rest.end && *rest.start != '"' && *rest.start != '\'')
            rest.start++;
        if (rest.start == rest.end)
            break;
        char quote[] = {*rest.start++, '\0'};
        const char *value = rest.start;
        if (pass(&rest, quote) && is_among(words_next(&key), names))
            return (Words){value, rest.start - 1};
    }
    return (Words){0};
}

Words xml_text(const Element *element) {
    Words text = words_trimmed(element->content);
    Words inside = text;
    if (starts_with(text, "<![CDATA[") && pass(&inside, "]]>"))
        return (Words){text.start + strlen("<![CDATA["), inside.start - strlen("]]>")};
    return text;
}

char *xml_id(const Element *element, const char *attribute) {
    Words value = xml_attribute(element, attribute);
    if (!value.start)
        return allocate(1, 1);
    value.start += starts_with(value, "#");
    return words_copy(value);
}

static int by_place(const void *a, const void *b) {
    const char *first = ((const Edit *)a)->old.start;
    const char *second = ((const Edit *)b)->old.start;
    return (first > second) - (first < second);
}

static void append(Bytes *text, Words words) {
    memcpy(text->data + text->size, words.start, length_of(words));
    text->size += length_of(words);
}

Bytes xml_apply(Words text, Edit *edits) {
    size_t most = length_of(text);
    for (ptrdiff_t i = 0; i < arrlen(edits); i++)
        most += strlen(edits[i].text);
    if (edits)
        qsort(edits, arrlenu(edits), sizeof *edits, by_place);
    Bytes result = {allocate(most + 1, 1), 0};
    const char *done = text.start;
    for (ptrdiff_t i = 0; i < arrlen(edits); i++) {
        if (edits[i].old.start >= done) { // only in a tangled file do two overlap
            append(&result, (Words){done, edits[i].old.start});
            append(&result, words_of(edits[i].text));
            done = edits[i].old.end;
        }
        free(edits[i].text);
    }
    append(&result, (Words){done, text.end});
    arrfree(edits);
    return result;
}

void xml_rewrite(Bytes *file, Edit *edits) {
    Bytes copy = xml_apply((Words){file->data, file->data + file->size}, edits);
    free(file->data);
    *file = copy;
}
