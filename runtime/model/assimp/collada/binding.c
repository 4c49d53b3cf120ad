#include "model/assimp/collada/binding.h"

#include "base/memory.h"

#include <stb_ds.h>
#include <stdlib.h>

// An <instance_material>, by its symbol.
typedef struct {
    char *key;
    Element element;
    bool is_taken;
} Offer;

static Offer *read_offers(Words instance) {
    Offer *offers = NULL;
    sh_new_strdup(offers);
    for (Element element; xml_find(&instance, "instance_material", &element);) {
        Offer offer = {.key = xml_id(&element, "symbol"), .element = element};
        if (shgeti(offers, offer.key) < 0)
            shputs(offers, offer);
        free(offer.key);
    }
    return offers;
}

static Binding bind(Draft *draft, Catalog *catalog, const char *material, Words inputs) {
    ptrdiff_t effect = catalog_effect(catalog, material);
    if (effect < 0 && *material && shlen(catalog->materials) > 0)
        draft_leave_out(draft, "the material '%s' (the file does not define it)", material);
    return (Binding){effect, inputs};
}

// Faces without a symbol have no material, unless they are all that the geometry has.
static bool wants_material(const Shape *geometry, ptrdiff_t list) {
    return *geometry->lists[list].symbol || arrlen(geometry->lists) == 1;
}

// Blender names the symbols after the mesh's materials, and binds those of the object in their
// order, under other symbols. Others bind nothing, and mean a symbol as a material's id.
Binding *binding_choose(Draft *draft, Catalog *catalog, const Shape *geometry, Words instance) {
    Offer *offers = read_offers(instance);
    ptrdiff_t count = arrlen(geometry->lists);
    ptrdiff_t spare_offers = shlen(offers);
    ptrdiff_t unbound_lists = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        Offer *offer = shgetp_null(offers, geometry->lists[i].symbol);
        unbound_lists += !offer && wants_material(geometry, i);
        spare_offers -= offer && !offer->is_taken;
        if (offer)
            offer->is_taken = true;
    }
    Binding *bindings = allocate((size_t)count, sizeof *bindings);
    for (ptrdiff_t i = 0, spare = 0; i < count; i++) {
        const char *symbol = geometry->lists[i].symbol;
        const Offer *offer = shgetp_null(offers, symbol);
        if (!offer && spare_offers == unbound_lists && wants_material(geometry, i)) {
            while (offers[spare].is_taken)
                spare++;
            offer = &offers[spare++];
        }
        char *target = offer ? xml_id(&offer->element, "target") : NULL;
        bindings[i] = bind(draft, catalog, offer ? target : symbol,
                           offer ? offer->element.content : (Words){symbol, symbol});
        free(target);
    }
    shfree(offers);
    return bindings;
}
