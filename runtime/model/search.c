#include "model/search.h"

#include "base/memory.h"
#include "system/platform.h"
#include "system/text.h"

#include <SDL_stdinc.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 1024 };

const char *search_last_name(const char *path) {
    const char *name = path;
    for (const char *c = path; *c; c++)
        if (*c == '/' || *c == '\\')
            name = c + 1;
    return name;
}

bool search_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && SDL_strcasecmp(dot + 1, extension) == 0;
}

size_t search_undo_escapes(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (in[0] == '%' && SDL_isxdigit(in[1]) && SDL_isxdigit(in[2])) {
            *out++ = (char)strtol((char[]){in[1], in[2], '\0'}, NULL, 16);
            in += 2;
        } else {
            *out++ = *in;
        }
    }
    *out = '\0';
    return (size_t)(out - text);
}

// For the Latin, Greek and Cyrillic letters of two bytes in UTF-8.
static unsigned small_letter(unsigned letter) {
    if ((letter >= 0xC0 && letter <= 0xDE && letter != 0xD7) ||
        (letter >= 0x391 && letter <= 0x3AB) || (letter >= 0x410 && letter <= 0x42F))
        return letter + 0x20;
    if (letter >= 0x400 && letter <= 0x40F)
        return letter + 0x50;
    if ((letter >= 0x139 && letter <= 0x148) || (letter >= 0x179 && letter <= 0x17E))
        return letter + letter % 2;
    return letter >= 0x100 && letter <= 0x177 ? letter | 1 : letter;
}

static bool is_ascii(const char *text) {
    while ((signed char)*text > 0)
        text++;
    return !*text;
}

// The same for all spellings of a name. The caller frees it.
static char *folded(const char *name, size_t length) {
    char *text = memcpy(allocate(length + 1, 1), name, length);
    if (!is_ascii(text)) {
        char *raw = text;
        text = text_decode((Bytes){raw, length}).data;
        free(raw);
    }
    for (unsigned char *c = (unsigned char *)text; *c; c++) {
        if (*c >= 'A' && *c <= 'Z') {
            *c += 'a' - 'A';
        } else if ((c[0] & 0xE0) == 0xC0 && (c[1] & 0xC0) == 0x80) {
            unsigned letter = small_letter((c[0] & 0x1F) << 6 | (c[1] & 0x3F));
            c[0] = 0xC0 | letter >> 6;
            c[1] = 0x80 | (letter & 0x3F);
        }
    }
    return text;
}

// The path of what `folder` holds by that name in any spelling, or NULL.
static char *respell(const char *folder, const char *name, size_t length) {
    char *path = format_string("%s%.*s", folder, (int)length, name);
    if (platform_file_info(path).kind != FILE_MISSING)
        return path;
    free(path);
    const char *listed = *folder ? folder : ".";
    if (file_is_hidden(listed))
        return NULL;
    char *wanted = folded(name, length);
    char **names = platform_list_folder(listed);
    const char *best = NULL;
    for (ptrdiff_t i = 0; i < arrlen(names); i++) {
        char *other = folded(names[i], strlen(names[i]));
        if (strcmp(other, wanted) == 0 && (!best || strcmp(names[i], best) < 0))
            best = names[i];
        free(other);
    }
    path = best ? format_string("%s%s", folder, best) : NULL;
    for (ptrdiff_t i = 0; i < arrlen(names); i++)
        free(names[i]);
    arrfree(names);
    free(wanted);
    return path;
}

static bool is_readable(const char *path) {
    return !file_is_hidden(path) && platform_file_info(path).kind == FILE_REGULAR;
}

// Follows `within` and then `name` from the folder of the file `beside`.
static char *follow(FileLog *log, const char *beside, const char *within, const char *name) {
    int folder_length = (int)(search_last_name(beside) - beside);
    char *whole = format_string("%.*s%s%s", folder_length, beside, within, name);
    file_log_add(log, whole);
    if (is_readable(whole))
        return whole;
    char *path = format_string("%.*s", folder_length, beside);
    for (const char *rest = whole + folder_length; path && *rest;) {
        size_t length = strcspn(rest, "/");
        char *next = respell(path, rest, length);
        free(path);
        path = next ? format_string("%s%s", next, rest[length] ? "/" : "") : NULL;
        free(next);
        rest += length + strspn(rest + length, "/");
    }
    free(whole);
    if (path && is_readable(path))
        return path;
    free(path);
    return NULL;
}

// Without quotes, outer spaces and backslashes. The caller frees it.
static char *tidy(const char *name) {
    name += strspn(name, " \t\"");
    size_t length = strlen(name);
    while (length > 0 && strchr(" \t\r\"", name[length - 1]))
        length--;
    if (length > 2 && name[0] == '\'' && name[length - 1] == '\'') {
        name++;
        length -= 2;
    }
    size_t scheme = SDL_strncasecmp(name, "file://", 7) == 0 ? 7 : 0;
    char *text = format_string("%.*s", (int)(length - scheme), name + scheme);
    for (char *c = text; (c = strchr(c, '\\'));)
        *c = '/';
    return text;
}

// A path that starts with two slashes leads to another machine, which is not asked.
static bool is_absolute(const char *path) {
    return path[0] == '/' ? path[1] != '/'
                          : SDL_isalpha(path[0]) && strncmp(path + 1, ":/", 2) == 0;
}

static char *search_beside(Draft *draft, const char *named_in, const char *within,
                           const char *name) {
    char *found = follow(draft->log, named_in, within, name);
    return found || named_in == draft->path ? found : follow(draft->log, draft->path, within, name);
}

// The longest tail of the path that leads to a file.
static char *search_tails(Draft *draft, const char *named_in, const char *name) {
    if (is_absolute(name)) {
        file_log_add(draft->log, name);
        if (is_readable(name))
            return format_string("%s", name);
    }
    char *found = NULL;
    for (const char *tail = name; !found && *(tail += strspn(tail, "/"));
         tail += strcspn(tail, "/"))
        found = search_beside(draft, named_in, "", tail);
    static const char *const usual_folders[] = {"textures/", "../textures/"};
    for (size_t i = 0; !found && i < SDL_arraysize(usual_folders); i++)
        found = search_beside(draft, named_in, usual_folders[i], search_last_name(name));
    return found;
}

char *search_file(Draft *draft, const char *named_in, const char *name) {
    if (strlen(name) > LONGEST_NAME)
        return NULL;
    char *tidied = tidy(name);
    char *unescaped = format_string("%s", tidied);
    bool has_escapes = search_undo_escapes(unescaped) < strlen(tidied);
    char *found = has_escapes ? search_beside(draft, named_in, "", tidied) : NULL;
    if (!found)
        found = search_tails(draft, named_in, unescaped);
    if (!found && has_escapes)
        found = search_tails(draft, named_in, tidied);
    if (found)
        file_log_add(draft->log, found);
    free(unescaped);
    free(tidied);
    return found;
}

static Picture *picture_named(Draft *draft, const char *named_in, const char *name) {
    char *key = format_string("%s\n%s", named_in, name);
    Picture *picture = draft_picture(draft, key);
    free(key);
    return picture;
}

void search_embed_picture(Draft *draft, const char *name, Bytes content) {
    *picture_named(draft, draft->path, name) =
        (Picture){.name = format_string("%s", name), .content = content};
}

const Picture *search_picture(Draft *draft, const char *named_in, const char *name) {
    Picture *picture = picture_named(draft, named_in, name);
    if (!picture->name) {
        picture->name = format_string("%.*s", LONGEST_NAME, name);
        picture->path = search_file(draft, named_in, name);
    }
    return picture;
}
