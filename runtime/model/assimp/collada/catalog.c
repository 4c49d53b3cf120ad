#include "model/assimp/collada/catalog.h"

#include "base/memory.h"

#include <stb_ds.h>
#include <stdlib.h>

enum { MOST_CONTROLLERS = 2 }; // a skin over a morph

uint32_t catalog_uv_bit(const Element *input, const char *semantic, const char *set) {
    Words digits = xml_attribute(input, set);
    unsigned long number = digits.start ? strtoul(digits.start, NULL, 10) : 0;
    return words_are(xml_attribute(input, semantic), "TEXCOORD") && number < 32 ? 1U << number : 0;
}

static void read_geometry(Words content, Shape *shape) {
    const char *kinds = "triangles polylist polygons tristrips trifans lines linestrips";
    for (Element list; xml_find(&content, kinds, &list);) {
        arrput(shape->lists, ((FaceList){list, xml_id(&list, "material")}));
        for (Element input; xml_find(&list.content, "input", &input);)
            shape->uv_sets |= catalog_uv_bit(&input, "semantic", "set");
    }
}

static void read_controller(Words content, Shape *shape) {
    Element element;
    if (!xml_find(&content, "skin", &element))
        return;
    shape->source = xml_id(&element, "source");
    content = element.content;
    if (xml_first(content, "bind_shape_matrix", &element))
        shape->bind_shape = element.content;
    shape->has_joints = xml_first(content, "joints", &element);
}

static void add_material(Catalog *catalog, Words content, const char *id) {
    Element use;
    Element setting;
    if (!xml_first(content, "instance_effect", &use))
        return;
    shput(catalog->materials, id, xml_id(&use, "url"));
    bool has_settings = xml_first(use.content, "setparam", &setting);
    shgetp(catalog->materials, id)->settings = has_settings ? use.content : (Words){0};
}

// A material that sets its effect's parameters gets a copy of the effect.
static void apply_settings(Catalog *catalog, NamedMaterial *material) {
    ptrdiff_t shared = shgeti(catalog->effects, material->value);
    if (shared < 0 || !material->settings.start)
        return;
    free(material->value);
    material->value = format_string("as set by %s", material->key);
    NamedEffect own = {material->value, catalog->effects[shared].value, material->settings};
    shputs(catalog->effects, own);
}

// Of two with the same id, the first counts.
static void add(Catalog *catalog, Element element, char *id) {
    if (words_are(element.name, "effect")) {
        if (shgeti(catalog->effects, id) < 0)
            shputs(catalog->effects, ((NamedEffect){.key = id, .value = element.content}));
    } else if (words_are(element.name, "material")) {
        if (shgeti(catalog->materials, id) < 0)
            add_material(catalog, element.content, id);
    } else if (shgeti(catalog->shapes, id) < 0) {
        Shape shape = {.key = id};
        if (words_are(element.name, "geometry"))
            read_geometry(element.content, &shape);
        else
            read_controller(element.content, &shape);
        shputs(catalog->shapes, shape);
    }
}

Catalog catalog_read(Words text) {
    Catalog catalog = {0};
    sh_new_arena(catalog.shapes);
    sh_new_arena(catalog.materials);
    sh_new_arena(catalog.effects);
    for (Element element; xml_find(&text, "geometry controller material effect", &element);) {
        char *id = xml_id(&element, "id");
        add(&catalog, element, id);
        free(id);
    }
    for (ptrdiff_t i = 0; i < shlen(catalog.materials); i++)
        apply_settings(&catalog, &catalog.materials[i]);
    return catalog;
}

const Shape *catalog_geometry(Catalog *catalog, const Shape *shape) {
    for (int i = 0; i < MOST_CONTROLLERS && shape && shape->source; i++)
        shape = shgetp_null(catalog->shapes, shape->source);
    return shape && shape->lists ? shape : NULL;
}

ptrdiff_t catalog_effect(Catalog *catalog, const char *material) {
    ptrdiff_t place = shgeti(catalog->materials, material);
    return place < 0 ? -1 : shgeti(catalog->effects, catalog->materials[place].value);
}

void catalog_clear(Catalog *catalog) {
    for (ptrdiff_t i = 0; i < shlen(catalog->shapes); i++) {
        Shape *shape = &catalog->shapes[i];
        for (ptrdiff_t k = 0; k < arrlen(shape->lists); k++)
            free(shape->lists[k].symbol);
        arrfree(shape->lists);
        free(shape->source);
    }
    for (ptrdiff_t i = 0; i < shlen(catalog->materials); i++)
        free(catalog->materials[i].value);
    shfree(catalog->shapes);
    shfree(catalog->materials);
    shfree(catalog->effects);
}
