#include "model/assimp/collada/effects.h"

#include "base/memory.h"

#include <stb_ds.h>

typedef struct {
    Draft *draft;
    Words scopes[3]; // where parameters are looked for: the settings, the profile, the whole effect
    Edit *edits;     // stb_ds array
} Effect;

// Of two with one name, the last counts. It has no start if there is none.
static Words value_in(Words scope, Words name) {
    Words value = {0};
    for (Element given; scope.start && xml_find(&scope, "newparam setparam", &given);) {
        Words own_name = xml_attribute(&given, "sid ref");
        if (own_name.start && words_equal(own_name, name))
            value = given.content;
    }
    return value;
}

// Finds one of `fields` in the parameter of this name.
static bool find_field(const Effect *effect, Words name, const char *fields, Element *field) {
    for (size_t i = 0; i < sizeof effect->scopes / sizeof *effect->scopes; i++)
        if (xml_first(value_in(effect->scopes[i], name), fields, field))
            return true;
    return false;
}

static void put_value(Effect *effect, const Element *use, Words name) {
    Element value;
    if (!find_field(effect, name, "float float3 float4", &value)) {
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
    if (find_field(effect, name, "instance_image sampler_image", &link))
        return xml_id(&link, "url");
    if (find_field(effect, name, "source", &link))
        name = xml_text(&link);
    if (find_field(effect, name, "init_from", &link))
        name = xml_text(&link);
    return words_copy(name);
}

// Assimp takes wraps only in Maya's words, which a texture may have already.
static void put_wrap(Effect *effect, const Element *texture, Words sampler, char axis) {
    Element wrap;
    if (xml_first(texture->content, axis == 'U' ? "wrapU" : "wrapV", &wrap) ||
        !find_field(effect, sampler, axis == 'U' ? "wrap_s" : "wrap_t", &wrap))
        return;
    Words mode = xml_text(&wrap);
    bool mirrors = words_are(mode, "MIRROR");
    if (mirrors || words_are(mode, "CLAMP") || words_are(mode, "CLAMP_TO_EDGE")) {
        const char *flag = mirrors ? "mirror" : "wrap";
        char *text = format_string("<technique profile='MAYA'><%s%c>%d</%s%c></technique>", flag,
                                   axis, mirrors, flag, axis);
        arrput(effect->edits, ((Edit){{texture->whole.start, texture->whole.start}, text}));
    } else if (mode.start != mode.end && !words_are(mode, "WRAP")) {
        draft_leave_out(effect->draft, "the borders of textures (they repeat)");
    }
}

static void put_sampler(Effect *effect, const Element *texture, Words name) {
    arrput(effect->edits, ((Edit){name, picture_of(effect, name)}));
    put_wrap(effect, texture, name, 'U');
    put_wrap(effect, texture, name, 'V');
    Element filter;
    if (find_field(effect, name, "magfilter", &filter) && words_are(xml_text(&filter), "NEAREST"))
        draft_leave_out(effect->draft, "the nearest filtering of textures (they are smooth)");
}

static void fill_channel(Effect *effect, Words channel) {
    for (Element use; xml_find(&channel, "param texture", &use);) {
        Words name = xml_attribute(&use, "ref texture");
        if (name.start && words_are(use.name, "texture"))
            put_sampler(effect, &use, name);
        else if (name.start)
            put_value(effect, &use, name);
    }
}

char *effect_restate(Draft *draft, Words content, Words settings) {
    Effect effect = {draft, {settings, {0}, content}, NULL};
    const char *parts = "newparam emission diffuse transparent transparency";
    Words rest = content;
    for (Element profile; xml_find(&rest, "profile_COMMON", &profile);) {
        effect.scopes[1] = profile.content;
        for (Element part; xml_find(&profile.content, parts, &part);)
            if (words_are(part.name, "newparam"))
                arrput(effect.edits, ((Edit){part.whole, allocate(1, 1)}));
            else
                fill_channel(&effect, part.content);
    }
    const char *shaders = "profile_GLSL profile_CG profile_GLES profile_GLES2 profile_BRIDGE";
    if (!effect.scopes[1].start && xml_first(content, shaders, &(Element){0}))
        draft_leave_out(draft, "materials that are only shaders (they are grey)");
    return xml_apply(content, effect.edits).data;
}
