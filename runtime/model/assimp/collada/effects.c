#include "model/assimp/collada/effects.h"

#include "base/memory.h"

#include <stb_ds.h>

typedef struct {
    Draft *draft;
    Words settings, profile, content; // where parameters are looked for, in this order
    Edit *edits;                      // stb_ds array
} Effect;

static Words value_in(Words text, const char *kind, const char *attribute, Words name) {
    for (Element parameter; text.start && xml_find(&text, kind, &parameter);) {
        Words own_name = xml_attribute(&parameter, attribute);
        if (own_name.start && words_equal(own_name, name))
            return parameter.content;
    }
    return (Words){0};
}

static Words default_of(const Effect *effect, Words name) {
    Words value = value_in(effect->profile, "newparam", "sid", name);
    return value.start ? value : value_in(effect->content, "newparam", "sid", name);
}

// It has no start if there is no such parameter.
static Words value_of(const Effect *effect, Words name) {
    Words value = value_in(effect->settings, "setparam", "ref", name);
    return value.start ? value : default_of(effect, name);
}

static void put_value(Effect *effect, const Element *use, Words name) {
    Element value;
    if (!xml_first(value_of(effect, name), "float float3 float4", &value)) {
        draft_leave_out(effect->draft, "the parameter '%.*s' (the file gives it no number)",
                        (int)(name.end - name.start), name.start);
        return;
    }
    const char *kind = words_are(value.name, "float") ? "float" : "color";
    const char *alpha = words_are(value.name, "float3") ? " 1" : "";
    int length = (int)(value.content.end - value.content.start);
    char *text = format_string("<%s>%.*s%s</%s>", kind, length, value.content.start, alpha, kind);
    arrput(effect->edits, ((Edit){use->whole, text}));
}

// In 1.4 a sampler names a surface, and that the picture. In 1.5 the sampler has the picture.
static char *picture_of(const Effect *effect, Words name) {
    Element link;
    if (xml_first(value_of(effect, name), "instance_image sampler_image", &link))
        return xml_id(&link, "url");
    if (xml_first(value_of(effect, name), "source", &link))
        name = xml_text(&link);
    if (xml_first(value_of(effect, name), "init_from", &link))
        name = xml_text(&link);
    return words_copy(name);
}

// Assimp takes wraps only in Maya's words. Those that the texture has itself come later, and win.
static void put_wrap(Effect *effect, const Element *texture, Words sampler, const char *field,
                     char axis) {
    Element wrap;
    if (!xml_first(sampler, field, &wrap) || words_are(xml_text(&wrap), "WRAP"))
        return;
    bool mirrors = words_are(xml_text(&wrap), "MIRROR");
    if (!mirrors && !words_are(xml_text(&wrap), "CLAMP")) {
        draft_leave_out(effect->draft, "the borders of textures (they repeat)");
        return;
    }
    const char *flag = mirrors ? "mirror" : "wrap";
    char *text = format_string("<technique profile='MAYA'><%s%c>%d</%s%c></technique>", flag, axis,
                               mirrors, flag, axis);
    arrput(effect->edits, ((Edit){{texture->whole.start, texture->whole.start}, text}));
}

static void put_sampler(Effect *effect, const Element *texture, Words name) {
    arrput(effect->edits, ((Edit){name, picture_of(effect, name)}));
    Element part;
    Words sampler = value_of(effect, name);
    if (xml_first(sampler, "sampler_image", &part)) // which changes only the picture
        sampler = default_of(effect, name);
    put_wrap(effect, texture, sampler, "wrap_s", 'U');
    put_wrap(effect, texture, sampler, "wrap_t", 'V');
    if (xml_first(sampler, "magfilter", &part) && words_are(xml_text(&part), "NEAREST"))
        draft_leave_out(effect->draft, "the nearest filtering of textures (they are smooth)");
}

char *effect_restate(Draft *draft, Words content, Words settings) {
    Element profile;
    if (!xml_first(content, "profile_COMMON", &profile)) {
        draft_leave_out(draft, "materials that are only shaders (they are grey)");
        return allocate(1, 1);
    }
    Effect effect = {draft, settings, profile.content, content, NULL};
    for (Element part; xml_find(&profile.content, "newparam param texture", &part);) {
        bool is_texture = words_are(part.name, "texture");
        Words name = xml_attribute(&part, is_texture ? "texture" : "ref");
        if (words_are(part.name, "newparam"))
            arrput(effect.edits, ((Edit){part.whole, allocate(1, 1)}));
        else if (name.start && is_texture)
            put_sampler(&effect, &part, name);
        else if (name.start)
            put_value(&effect, &part, name);
    }
    return xml_apply(profile.whole, effect.edits).data;
}
