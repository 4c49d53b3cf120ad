#include "shared/native.h"

#include "system/platform.h"
#include "window/window.h"

#include <lualib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_ROOM = 4096 };

// The folder that holds scripts/ and shaders/, with a slash at its end. A chunk of the library has
// a name that starts with `library_prefix`.
static char root[PATH_ROOM];
static char library_prefix[PATH_ROOM + 16];

static void find_root(void) {
    char *folder = platform_library_folder(MOONFOG_SOURCE_DIR);
    snprintf(root, sizeof root, "%s", folder);
    free(folder);
    snprintf(library_prefix, sizeof library_prefix, "@%sscripts/", root);
}

static int search_library(lua_State *L) {
    const char *name = luaL_gsub(L, check_text(L, 1), ".", "/");
    const char *path = lua_pushfstring(L, "%s%s.lua", library_prefix + 1, name);
    if (platform_file_info(path).kind != FILE_REGULAR)
        path = lua_pushfstring(L, "%s%s/init.lua", library_prefix + 1, name);
    if (platform_file_info(path).kind != FILE_REGULAR) {
        lua_pushfstring(L, "no file %s", path);
        return 1;
    }
    file_log_add(&context_of(L)->files, path);
    if (luaL_loadfilex(L, path, "t") != LUA_OK)
        return lua_error(L);
    return 1;
}

// The library's searcher comes first, so a file in the working folder cannot stand in for a module.
static void add_searcher(lua_State *L) {
    lua_getglobal(L, "package");
    lua_getfield(L, -1, "searchers");
    lua_pushcfunction(L, search_library);
    lua_rawseti(L, -2, 1);
    lua_pop(L, 2);
}

int native_find_user_frame(lua_State *L, int level, lua_Debug *frame) {
    for (; lua_getstack(L, level, frame); level++) {
        lua_getinfo(L, "S", frame);
        if (frame->source[0] == '@' &&
            strncmp(frame->source, library_prefix, strlen(library_prefix)) != 0 &&
            lua_getinfo(L, "l", frame) && frame->currentline > 0)
            return level;
    }
    return -1;
}

static int user_frame(lua_State *L) {
    lua_Debug frame;
    int level =
        native_find_user_frame(L, lua_isnoneornil(L, 1) ? 1 : check_int(L, 1, 1, 1 << 20), &frame);
    if (level < 0)
        return 0;
    lua_pushstring(L, frame.source + 1);
    lua_pushinteger(L, frame.currentline);
    lua_pushinteger(L, level);
    return 3;
}

static int copy_numbers(lua_State *L) {
    int size = check_int(L, 2, 1, 16);
    double largest = luaL_checknumber(L, 3);
    int after = lua_isnoneornil(L, 5) ? 0 : check_int(L, 5, 0, 1 << 30);
    if (luaL_len(L, 1) != size)
        return 0;
    if (lua_istable(L, 4))
        lua_settop(L, 4);
    else
        lua_createtable(L, size, 0);
    for (int i = 1; i <= size; i++) {
        bool fits = lua_geti(L, 1, i) == LUA_TNUMBER && fabs(lua_tonumber(L, -1)) <= largest;
        if (!fits)
            return 0;
        lua_rawseti(L, -2, after + i);
    }
    return 1;
}

static int clock_seconds(lua_State *L) {
    lua_pushnumber(L, (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency());
    return 1;
}

static const luaL_Reg state_functions[] = {
    {"user_frame", user_frame},
    {"copy_numbers", copy_numbers},
    {"clock", clock_seconds},
    {NULL, NULL},
};

static int open_module(lua_State *L) {
    const luaL_Reg *const groups[] = {
        state_functions,
        batch_functions,
        camera_functions,
        cg_functions,
        file_functions,
        gpu_functions,
        image_functions,
        mesh_functions,
        model_functions,
        pool_functions,
        program_functions,
        texture_functions,
        NULL,
    };
    lua_newtable(L);
    for (int i = 0; groups[i]; i++)
        luaL_setfuncs(L, groups[i], 0);
    set_string(L, "root", root);
    set_string(L, "version", MOONFOG_VERSION);
    return 1;
}

void native_open(lua_State *L) {
    if (!root[0])
        find_root();
    luaL_openlibs(L);
    add_searcher(L);
    luaL_requiref(L, "moonfog.native", open_module, false);
    lua_pop(L, 1);
}

void native_add_host(lua_State *L) {
    const luaL_Reg *const groups[] = {guest_functions,
                                      output_functions,
                                      process_functions,
                                      ui_functions,
                                      unpacking_functions,
                                      window_functions,
                                      NULL};
    native_require(L, "moonfog.native");
    for (int i = 0; groups[i]; i++)
        luaL_setfuncs(L, groups[i], 0);
    lua_pop(L, 1);
}

void native_require(lua_State *L, const char *name) {
    lua_getglobal(L, "require");
    lua_pushstring(L, name);
    lua_call(L, 1, 1);
}

void native_check_gpu(lua_State *L) {
    Error error;
    if (!window_handle() && !window_open(false, &error))
        raise_error(L, &error);
}
