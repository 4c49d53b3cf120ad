#include "model/obj/mtl.h"

#include "base/memory.h"
#include "model/search.h"
#include "system/text.h"

#include <SDL_stdinc.h>
#include <cglm/cglm.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SEARCHED_DEFINITIONS = 4096 };

static char *unquoted(Words name) {
    bool quoted = name.end - name.start >= 2 && name.start[0] == '"' && name.end[-1] == '"';
    return words_copy((Words){name.start + quoted, name.end - quoted});
}

static void list_definitions(Library *library, MtlFile file) {
    if (!library->definitions)
        sh_new_strdup(library->definitions);
    Words text = {file.text.data, file.text.data + file.text.size};
    for (Words line; words_line(&text, &line);) {
        if (!words_are(words_next(&line), "newmtl"))
            continue;
        char *name = unquoted(line);
        shput(library->definitions, name, ((Definition){.lines = text, .path = file.path}));
        free(name);
    }
}

static void report_lacking(Library *library, const char *name, const char *reason) {
    library->lacks_file = true;
    draft_leave_out(library->draft, "the materials in %s (%s)", name, reason);
}

// False if there is no such file.
static bool load_file(Library *library, const char *name) {
    Draft *draft = library->draft;
    MtlFile file = {.path = search_file(draft, draft->path, name)};
    for (ptrdiff_t i = 0; file.path && i < arrlen(library->files); i++) {
        if (strcmp(library->files[i].path, file.path) == 0) {
            free(file.path);
            return true;
        }
    }
    if (!file.path)
        return false;
    Bytes raw;
    Error error;
    if (!draft_read_file(draft, file.path, &raw, &error)) {
        report_lacking(library, name, error.message);
        free(file.path);
        return true;
    }
    file.text = text_decode(raw);
    free(raw.data);
    arrput(library->files, file);
    list_definitions(library, file);
    return true;
}

// A renamed model often still names its old .mtl.
static bool load_namesake(Library *library) {
    const char *model = search_last_name(library->draft->path);
    const char *dot = strrchr(model, '.');
    char *name =
        format_string("%.*s.mtl", (int)(dot ? (size_t)(dot - model) : strlen(model)), model);
    bool loaded = load_file(library, name);
    free(name);
    return loaded;
}

// A name may have spaces, and a line several names: each then ends in .mtl.
static Words next_name(Words *names) {
    Words name = {names->start, names->start};
    while (names->start < names->end) {
        Words word = words_next(names);
        name.end = word.end;
        word.end -= word.end[-1] == '"';
        if (word.end - word.start >= 4 && words_are((Words){word.end - 4, word.end}, ".mtl"))
            break;
    }
    return name;
}

void mtl_load(Library *library, Words names) {
    for (bool is_first = true; names.start < names.end && *names.start != '#'; is_first = false) {
        char *name = unquoted(next_name(&names));
        bool is_alone = is_first && names.start == names.end && !library->files;
        if (!load_file(library, name) && !(is_alone && load_namesake(library)))
            report_lacking(library, name, "that file was not found");
        free(name);
    }
}

static void read_color(Draft *draft, Words line, float color[3]) {
    float numbers[3];
    int count = words_numbers(&line, numbers, 3);
    for (int i = 0; i < 3 && count > 0; i++)
        color[i] = numbers[i < count ? i : 0];
    if (count == 0 && line.start < line.end)
        draft_leave_out(draft, "colours that are not given as red, green and blue");
}

static int channel_named(Words name) {
    static const char *const names[] = {"r", "g", "b", "m"};
    for (int i = 0; i < (int)SDL_arraysize(names); i++)
        if (words_are(name, names[i]))
            return i;
    return CHANNEL_UNSAID;
}

// False if the line does not start with an option; it is then the file's name.
static bool read_option(Draft *draft, Words *line, Map *map, int *channel) {
    Words rest = *line;
    Words option = words_next(&rest);
    float numbers[3] = {0};
    if (words_are(option, "-s") || words_are(option, "-o")) {
        bool is_scale = words_are(option, "-s");
        int count = words_numbers(&rest, numbers, 3);
        for (int axis = 0; axis < 2 && axis < count; axis++)
            map->transform[axis][is_scale ? axis : 2] = numbers[axis];
    } else if (words_are(option, "-clamp")) {
        bool on = words_are(words_next(&rest), "on");
        map->sampling.wrap = on ? WRAP_CLAMP : WRAP_REPEAT;
    } else if (words_are(option, "-imfchan")) {
        *channel = channel_named(words_next(&rest));
    } else if (words_are(option, "-mm")) {
        int count = words_numbers(&rest, numbers, 2);
        if (numbers[0] != 0 || (count == 2 && numbers[1] != 1))
            draft_leave_out(draft, "the texture option -mm");
    } else if (words_are(option, "-t")) {
        words_numbers(&rest, numbers, 3);
        if (!glm_vec3_eq(numbers, 0))
            draft_leave_out(draft, "the texture option -t");
    } else if (words_are(option, "-blendu") || words_are(option, "-blendv") ||
               words_are(option, "-cc") || words_are(option, "-bm") ||
               words_are(option, "-boost") || words_are(option, "-texres") ||
               words_are(option, "-type") || words_are(option, "-colorspace")) {
        words_next(&rest);
    } else {
        return false;
    }
    *line = rest;
    return true;
}

static void read_map(Draft *draft, Words line, const char *path, Material *material, MapKind kind) {
    int channel = CHANNEL_UNSAID;
    while (read_option(draft, &line, &material->maps[kind], &channel))
        continue;
    if (kind == MAP_OPACITY)
        material->opacity_channel = channel;
    char *name = unquoted(line);
    char *comment = strstr(name, " #");
    if (comment && memchr(name, '.', (size_t)(comment - name)) && !strchr(comment, '.'))
        *comment = '\0';
    if (*name)
        material->maps[kind].picture = search_picture(draft, path, name);
    free(name);
}

static void leave_out_map(Draft *draft, Words keyword) {
    static const char *const kinds[][2] = {
        {"map_bump", "bump maps"},     {"bump", "bump maps"},
        {"norm", "normal maps"},       {"map_Kn", "normal maps"},
        {"map_Ks", "specular maps"},   {"map_Ns", "specular maps"},
        {"map_Pr", "roughness maps"},  {"map_Pm", "metalness maps"},
        {"disp", "displacement maps"}, {"map_disp", "displacement maps"},
        {"refl", "reflection maps"},   {"map_refl", "reflection maps"},
        {"decal", "decals"},           {"map_Ka", "ambient maps"},
    };
    for (size_t i = 0; i < SDL_arraysize(kinds); i++) {
        if (words_are(keyword, kinds[i][0])) {
            draft_leave_out(draft, "%s", kinds[i][1]);
            return;
        }
    }
    int length = (int)(keyword.end - keyword.start);
    if (length > 4 && words_are((Words){keyword.start, keyword.start + 4}, "map_"))
        draft_leave_out(draft, "%.*s", length, keyword.start);
}

static Material *add_grey(Draft *draft) {
    Material *material = draft_add_material(draft);
    glm_vec3_broadcast(MTL_GREY, material->color);
    return material;
}

// Tf is the share of each colour that passes through, but exporters write it in opaque materials
// too: most as white, some as black. With `illum 4`, as Maya has it, black is wholly clear.
static bool asks_for_transmission(const Material *material, float filter[3], float illum) {
    if (!glm_vec3_eq_all(filter))
        return true;
    if (material->alpha != ALPHA_IGNORED) // the opacity says the same
        return false;
    bool refracts = illum == 6 || illum == 7;
    return filter[0] >= 1 ? refracts : filter[0] > 0 || (filter[0] == 0 && illum == 4);
}

static Material *make(Draft *draft, Definition definition) {
    Material *material = add_grey(draft);
    float opacity = NAN;
    float transparency = 0;
    float filter[3] = {-1, -1, -1};
    float illum = 0;
    Words ambient_map = {0};
    for (Words line; words_line(&definition.lines, &line);) {
        Words keyword = words_next(&line);
        if (words_are(keyword, "newmtl"))
            break;
        if (words_are(keyword, "Kd"))
            read_color(draft, line, material->color);
        else if (words_are(keyword, "Ke"))
            read_color(draft, line, material->emission);
        else if (words_are(keyword, "d") && words_numbers(&line, &opacity, 1) == 0)
            draft_leave_out(draft, "d -halo");
        else if (words_are(keyword, "Tr"))
            words_numbers(&line, &transparency, 1);
        else if (words_are(keyword, "Tf"))
            read_color(draft, line, filter);
        else if (words_are(keyword, "illum"))
            words_numbers(&line, &illum, 1);
        else if (words_are(keyword, "map_Kd"))
            read_map(draft, line, definition.path, material, MAP_COLOR);
        else if (words_are(keyword, "map_Ke") || words_are(keyword, "map_emissive"))
            read_map(draft, line, definition.path, material, MAP_EMISSION);
        else if (words_are(keyword, "map_d") || words_are(keyword, "map_opacity"))
            read_map(draft, line, definition.path, material, MAP_OPACITY);
        else if (words_are(keyword, "map_Ka"))
            ambient_map = keyword;
        else if (line.start < line.end)
            leave_out_map(draft, keyword);
    }
    // A map stands in for its colour. The colour map takes the ambient light too.
    if (material->maps[MAP_COLOR].picture)
        glm_vec3_one(material->color);
    else if (ambient_map.start)
        leave_out_map(draft, ambient_map);
    if (material->maps[MAP_EMISSION].picture && glm_vec3_eq(material->emission, 0))
        glm_vec3_one(material->emission);
    draft_set_opacity(draft, material, isnan(opacity) ? 1 - transparency : opacity);
    if (asks_for_transmission(material, filter, illum))
        draft_leave_out(draft, "transmission by Tf (give such a material an opacity, as `d 0.5`)");
    return material;
}

// A `place` of -1 gives the stand-in.
static Material *material_at(Library *library, ptrdiff_t place) {
    Material **made = place < 0 ? &library->stand_in : &library->definitions[place].value.made;
    if (!*made && place >= 0)
        *made = make(library->draft, library->definitions[place].value);
    if (!*made)
        *made = (library->has_vertex_colors ? draft_add_material : add_grey)(library->draft);
    return *made;
}

Material *mtl_named(Library *library, Words name) {
    char *key = unquoted(name);
    ptrdiff_t count = shlen(library->definitions);
    ptrdiff_t place = count > 0 ? shgeti(library->definitions, key) : -1;
    for (ptrdiff_t i = 0; place < 0 && i < count && i < MOST_SEARCHED_DEFINITIONS; i++)
        if (SDL_strcasecmp(library->definitions[i].key, key) == 0)
            place = i;
    bool means_none =
        !*key || words_are(name, "None") || words_are(name, "(null)") || words_are(name, "default");
    if (place < 0 && !means_none && !library->lacks_file)
        draft_leave_out(library->draft, "the material '%s' (no .mtl file defines it)", key);
    free(key);
    return material_at(library, place);
}

Material *mtl_default(Library *library, bool file_names_any) {
    return material_at(library, file_names_any ? -1 : shlen(library->definitions) - 1);
}

void mtl_clear(Library *library) {
    for (ptrdiff_t i = 0; i < arrlen(library->files); i++) {
        free(library->files[i].path);
        free(library->files[i].text.data);
    }
    arrfree(library->files);
    shfree(library->definitions);
}
