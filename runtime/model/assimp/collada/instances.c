// Assimp gives unbound faces some other material, lets a symbol that is also a material's id
// overrule its binding, and ignores a skin's bind shape. It also takes the wrong faces for an
// instance that has some, but not all, of the materials of an earlier one. So every list of faces
// gets a new symbol, and every variant of a geometry gets materials of its own.
#include "model/assimp/collada/instances.h"

#include "base/memory.h"
#include "model/assimp/collada/effects.h"
#include "model/assimp/collada/uv_sets.h"

#include <assimp/material.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *key;
    int value;
} Numbered;

typedef struct {
    Draft *draft;
    Catalog catalog;
    Edit *edits;         // stb_ds array
    Numbered *variants;  // stb_ds string map, by a shape and its row of effects
    Numbered *materials; // stb_ds string map: the effect of each new one
    UvSet *uv_sets;
} Rewriter;

// Adds `more` to an stb_ds array of letters, and frees it.
static void add_text(char **text, char *more) {
    words_append(text, words_of(more));
    free(more);
}

// Frees the array, and gives a string.
static char *finish_text(char *text) {
    char *string = words_copy((Words){text, text + arrlen(text)});
    arrfree(text);
    return string;
}

// Takes over `text`.
static bool add_edit(Rewriter *rewriter, Words old, char *text, Error *error) {
    arrput(rewriter->edits, ((Edit){old, text}));
    return draft_take(rewriter->draft, strlen(text), error);
}

static void rename_symbols(Rewriter *rewriter, const Shape *shape) {
    for (ptrdiff_t i = 0; i < arrlen(shape->lists); i++) {
        const Element *list = &shape->lists[i].element;
        Words symbol = xml_attribute(list, "material");
        Edit edit = symbol.start ? (Edit){symbol, format_string("moonfog-list-%td", i)}
                                 : (Edit){{list->name.end, list->name.end},
                                          format_string(" material='moonfog-list-%td'", i)};
        arrput(rewriter->edits, edit);
    }
}

static int variant_of(Rewriter *rewriter, Shape *shape, const Binding *bindings, ptrdiff_t count) {
    if (count == 1)
        return 0;
    char *row = NULL;
    add_text(&row, format_string("%s", shape->key));
    for (ptrdiff_t i = 0; i < count; i++)
        add_text(&row, format_string(" %td", bindings[i].effect));
    char *key = finish_text(row);
    if (shgeti(rewriter->variants, key) < 0)
        shput(rewriter->variants, key, shape->variants++);
    int variant = shget(rewriter->variants, key);
    free(key);
    return variant;
}

static void add_bindings(Rewriter *rewriter, Shape *shape, const Shape *geometry, Words instance,
                         char **text) {
    Binding *bindings = binding_choose(rewriter->draft, &rewriter->catalog, geometry, instance);
    int variant = variant_of(rewriter, shape, bindings, arrlen(geometry->lists));
    add_text(text, format_string("<bind_material><technique_common>"));
    for (ptrdiff_t i = 0; i < arrlen(geometry->lists); i++) {
        char *id = format_string("moonfog-%d-%td", variant, bindings[i].effect);
        shput(rewriter->materials, id, (int)bindings[i].effect);
        add_text(text, format_string("<instance_material symbol='moonfog-list-%td' target='#%s'/>",
                                     i, id));
        free(id);
        uv_sets_note(rewriter->draft, &rewriter->uv_sets, geometry, bindings[i]);
    }
    add_text(text, format_string("</technique_common></bind_material>"));
    free(bindings);
}

static bool rewrite_instance(Rewriter *rewriter, const Element *instance, Error *error) {
    char *id = xml_id(instance, "url");
    Shape *shape = shgetp_null(rewriter->catalog.shapes, id);
    const Shape *geometry = catalog_geometry(&rewriter->catalog, shape);
    if (!geometry)
        draft_leave_out(rewriter->draft, "the shape '%s' (the file has no faces for it)", id);
    free(id);
    if (!shape || !geometry)
        return true;

    char *text = NULL;
    Words matrix = shape->bind_shape;
    if (matrix.start != matrix.end)
        add_text(&text, format_string("<node id='" COLLADA_BIND_SHAPE "'><matrix>%.*s</matrix>",
                                      (int)(matrix.end - matrix.start), matrix.start));
    const char *kind = shape->has_joints ? "controller" : "geometry";
    add_text(&text, format_string("<instance_%s url=\"#%s\">", kind,
                                  (shape->has_joints ? shape : geometry)->key));
    add_bindings(rewriter, shape, geometry, instance->content, &text);
    add_text(&text,
             format_string("</instance_%s>%s", kind, matrix.start != matrix.end ? "</node>" : ""));
    return add_edit(rewriter, instance->whole, finish_text(text), error);
}

static char *copy_effect(const Rewriter *rewriter, int effect) {
    char *renamed = uv_sets_rename(rewriter->uv_sets, &rewriter->catalog, effect);
    char *content = effect_restate(rewriter->draft, words_of(renamed),
                                   rewriter->catalog.effects[effect].settings);
    free(renamed);
    return content;
}

// Each has a copy of its effect, whose opacity Assimp would multiply again for a second material.
// Faces without a material get the name and the grey that Assimp gives them in other formats.
static char *define_material(const Rewriter *rewriter, const char *id, int effect) {
    char *content = effect < 0 ? NULL : copy_effect(rewriter, effect);
    char *text = format_string(
        "<library_effects><effect id='%s-effect'>%s</effect></library_effects><library_materials>"
        "<material id='%s' name='%s'><instance_effect url='#%s-effect'/></material>"
        "</library_materials>",
        id, content ? content : "", id, content ? "" : AI_DEFAULT_MATERIAL_NAME, id);
    free(content);
    return text;
}

// Assimp is to see only the copies of effects. But one effect may use a picture inside another.
static char *keep_only_images(Words effects) {
    char *text = NULL;
    add_text(&text, format_string("<library_images>"));
    for (Element image; xml_find(&effects, "image", &image);)
        words_append(&text, image.whole);
    add_text(&text, format_string("</library_images>"));
    return finish_text(text);
}

static bool list_edits(Rewriter *rewriter, Words text, Error *error) {
    for (ptrdiff_t i = 0; i < shlen(rewriter->catalog.shapes); i++)
        rename_symbols(rewriter, &rewriter->catalog.shapes[i]);
    Words end = {text.end, text.end};
    const char *libraries = "library_effects library_visual_scenes library_nodes";
    for (Element all; xml_find(&text, libraries, &all);) {
        if (words_are(all.name, "library_effects"))
            arrput(rewriter->edits, ((Edit){all.whole, keep_only_images(all.content)}));
        for (Element use; xml_find(&all.content, "instance_geometry instance_controller", &use);)
            if (!rewrite_instance(rewriter, &use, error))
                return false;
    }
    for (ptrdiff_t i = 0; i < shlen(rewriter->materials); i++) {
        Numbered material = rewriter->materials[i];
        if (!add_edit(rewriter, end, define_material(rewriter, material.key, material.value),
                      error))
            return false;
    }
    return true;
}

bool collada_spell_out_instances(Draft *draft, Bytes *file, Error *error) {
    Element root;
    if (!xml_find(&(Words){file->data, file->data + file->size}, "COLLADA", &root))
        return true; // Assimp will say what is wrong with it
    Rewriter rewriter = {.draft = draft, .catalog = catalog_read(root.content)};
    sh_new_arena(rewriter.variants);
    sh_new_arena(rewriter.materials);
    sh_new_arena(rewriter.uv_sets);
    bool done = list_edits(&rewriter, root.content, error);
    xml_rewrite(file, rewriter.edits);
    catalog_clear(&rewriter.catalog);
    shfree(rewriter.variants);
    shfree(rewriter.materials);
    shfree(rewriter.uv_sets);
    return done;
}
