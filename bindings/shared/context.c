#include "shared/context.h"

// Its address marks the metatables of handles.
static const char handle_mark;

void context_attach(lua_State *L, Context *context) { *(Context **)lua_getextraspace(L) = context; }

Context *context_of(lua_State *L) { return *(Context **)lua_getextraspace(L); }

void context_clear(Context *context) {
    while (context->handles)
        handle_release(context->handles);
    file_log_clear(&context->files);
}

void handle_release(Handle *handle) {
    if (!handle->link_to_me)
        return;
    *handle->link_to_me = handle->next;
    if (handle->next)
        handle->next->link_to_me = handle->link_to_me;
    void *resource = handle->resource;
    *handle = (Handle){.type = handle->type};
    resource_release(resource);
}

static int collect(lua_State *L) {
    handle_release(lua_touserdata(L, 1));
    return 0;
}

static void push_metatable(lua_State *L, const HandleType *type) {
    if (!luaL_newmetatable(L, type->name))
        return;
    lua_pushboolean(L, true);
    lua_rawsetp(L, -2, &handle_mark);
    lua_pushcfunction(L, collect);
    lua_setfield(L, -2, "__gc");
    lua_pushstring(L, type->name); // hides __gc from scripts, and lets them ask for the type
    lua_setfield(L, -2, "__metatable");
    lua_newtable(L);
    if (type->methods)
        luaL_setfuncs(L, type->methods, 0);
    lua_setfield(L, -2, "__index");
}

Handle *handle_push(lua_State *L, const HandleType *type) {
    push_metatable(L, type);
    Handle *handle = lua_newuserdatauv(L, sizeof *handle, 0);
    Context *context = context_of(L);
    *handle = (Handle){.type = type, .next = context->handles, .link_to_me = &context->handles};
    if (handle->next)
        handle->next->link_to_me = &handle->next;
    context->handles = handle;
    lua_insert(L, -2);
    lua_setmetatable(L, -2);
    return handle;
}

int handle_result(lua_State *L, const Handle *handle, const Error *error) {
    if (handle->resource)
        return 1;
    lua_pushstring(L, error->message);
    return lua_error(L);
}

int handle_or_message(lua_State *L, const Handle *handle, const Error *error) {
    if (handle->resource)
        return 1;
    lua_pushnil(L);
    lua_pushstring(L, error->message);
    return 2;
}

Handle *handle_test(lua_State *L, int index) {
    if (lua_type(L, index) != LUA_TUSERDATA || !lua_getmetatable(L, index))
        return NULL;
    bool marked = lua_rawgetp(L, -1, &handle_mark) != LUA_TNIL;
    lua_pop(L, 2);
    return marked ? lua_touserdata(L, index) : NULL;
}

void *handle_check(lua_State *L, int index, const HandleType *type) {
    const Handle *handle = handle_test(L, index);
    void *resource = handle && handle->type == type ? handle->resource : NULL;
    if (!resource && handle && handle->type == type)
        luaL_error(L, "this %s has been released", type->name);
    if (!resource)
        luaL_error(L, "expected a %s, got %s", type->name, luaL_typename(L, index));
    return resource;
}
