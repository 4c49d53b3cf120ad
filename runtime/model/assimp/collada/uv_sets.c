#include "model/assimp/collada/uv_sets.h"

#include "base/memory.h"

#include <stb_ds.h>
#include <stdlib.h>

static char *key_of(ptrdiff_t effect, Words name) {
    return format_string("%td %.*s", effect, (int)(name.end - name.start), name.start);
}

void uv_sets_note(Draft *draft, UvSet **sets, const Shape *geometry, Binding binding) {
    if (__builtin_popcount(geometry->uv_sets) < 2) // the only one is taken anyway
        return;
    for (Element input; xml_find(&binding.inputs, "bind_vertex_input", &input);) {
        Words name = xml_attribute(&input, "semantic");
        uint32_t bit = catalog_uv_bit(&input, "input_semantic", "input_set");
        if (!name.start || !(geometry->uv_sets & bit))
            continue;
        int place = __builtin_popcount(geometry->uv_sets & (bit - 1));
        char *key = key_of(binding.effect, name);
        const UvSet *known = shgetp_null(*sets, key);
        if (!known)
            shput(*sets, key, place);
        else if (known->value != place)
            draft_leave_out(draft, "a material's other set of texture coordinates on some meshes");
        free(key);
    }
}

char *uv_sets_rename(UvSet *sets, const Catalog *catalog, ptrdiff_t effect) {
    Edit *edits = NULL;
    Words rest = catalog->effects[effect].value;
    for (Element texture; xml_find(&rest, "texture", &texture);) {
        Words name = xml_attribute(&texture, "texcoord");
        char *key = name.start ? key_of(effect, name) : NULL;
        const UvSet *set = key ? shgetp_null(sets, key) : NULL;
        if (set)
            arrput(edits, ((Edit){name, format_string("%d", set->value)}));
        free(key);
    }
    return xml_apply(catalog->effects[effect].value, edits).data;
}
