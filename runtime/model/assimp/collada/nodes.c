// A node is known by its place in the file. An instance is resolved as Assimp does it: by the ids
// of scenes and of the library's outermost nodes, or else by the first id or name in the scene that
// is shown.
#include "model/assimp/collada/nodes.h"

#include "base/memory.h"
#include "model/assimp/collada/xml.h"
#include "model/assimp/nesting.h"

#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *key;
    uint64_t value;
} NamedNode;

typedef struct {
    uint64_t parent;
    Words url;
} Instance;

typedef struct {
    Link *links;         // stb_ds array
    Instance *instances; // stb_ds array
    uint64_t *open;      // stb_ds array: the nodes around the latest tag
    NamedNode *named;    // stb_ds string map
    char *shown;         // the id of the scene that is shown
    bool is_in_shown;
} Tree;

static void name_node(Tree *tree, const Element *tag, const char *attribute, uint64_t node) {
    char *name = xml_id(tag, attribute);
    bool is_outermost = arrlen(tree->open) == 0;
    if (is_outermost || shgeti(tree->named, name) < 0)
        shput(tree->named, name, node);
    free(name);
}

static void add_tag(Tree *tree, const Element *tag, uint64_t place) {
    uint64_t parent = arrlen(tree->open) > 0 ? arrlast(tree->open) : 0;
    bool is_scene = words_are(tag->name, "visual_scene");
    Words url = words_are(tag->name, "instance_node") ? xml_attribute(tag, "url") : (Words){0};
    if (url.start)
        arrput(tree->instances, ((Instance){parent, url}));
    if (parent && (words_are(tag->name, "/node") || words_are(tag->name, "/visual_scene")))
        (void)arrpop(tree->open);
    if (!is_scene && !words_are(tag->name, "node"))
        return;
    arrput(tree->links, ((Link){.parent = parent, .child = place}));
    if (!parent) {
        char *id = xml_id(tag, "id");
        tree->is_in_shown = is_scene && strcmp(id, tree->shown) == 0;
        free(id);
    }
    if (!parent || tree->is_in_shown)
        name_node(tree, tag, "id", place);
    if (parent && tree->is_in_shown)
        name_node(tree, tag, "name", place);
    if (!tag->is_empty)
        arrput(tree->open, place);
}

static void resolve(Draft *draft, Tree *tree, Instance instance) {
    char *url = words_copy(instance.url);
    uint64_t node = url[0] == '#' ? shget(tree->named, url + 1) : 0;
    if (node)
        arrput(tree->links, ((Link){.parent = instance.parent, .child = node}));
    else
        draft_leave_out(draft, "the instance of '%s' (it is not found)", url);
    free(url);
}

bool collada_check_nodes(Draft *draft, Bytes file, Error *error) {
    Words text = {file.data, file.data + file.size};
    Element use;
    bool has_scene = xml_first(text, "instance_visual_scene", &use);
    Tree tree = {.shown = has_scene ? xml_id(&use, "url") : allocate(1, 1)};
    sh_new_arena(tree.named);
    for (Element tag; xml_next_tag(&text, &tag);)
        add_tag(&tree, &tag, (uint64_t)(text.start - file.data));
    for (ptrdiff_t i = 0; i < arrlen(tree.instances); i++)
        resolve(draft, &tree, tree.instances[i]);
    arrfree(tree.instances);
    arrfree(tree.open);
    shfree(tree.named);
    free(tree.shown);
    return nesting_check(tree.links, error);
}
