// The time and memory that a guest state may use.
//
// A guest past a limit is not sent a Lua error, which pcall, a coroutine, a finalizer or an error
// handler could catch or outlast. C jumps out of it, and the state never runs again.
#pragma once

#include "base/error.h"
#include "system/budget.h"
#include "system/heap.h"

#include <lua.h>
#include <stddef.h>

typedef struct {
    double seconds; // for one call into the state
    size_t bytes;   // for the Lua heap
    Budget *budget; // for what the state's handles hold
    lua_State *state;
    size_t bytes_in_use;
    size_t least_held; // of the budget, since garbage was last collected for its sake
    Heap *heap;        // all that the state has allocated
} Limits;

// Makes `limits->state`. `limits` must not move afterwards.
void limits_create_state(Limits *limits);

// Runs `body`, which must not let a Lua error escape. If a limit ends it, returns false with the
// user's file and line in `error`; the state may then only be given to limits_free_state.
bool limits_run(Limits *limits, void (*body)(lua_State *L, void *data), void *data, Error *error);

// Frees whatever is left of the state, without running any of it.
void limits_free_state(Limits *limits);

// Lets the time limit name the line at which a coroutine is stuck.
void limits_watch_coroutine(lua_State *coroutine);

// A binding puts these around a call into the runtime that may take long, since it is not safe to
// jump out of a driver or a library. limits_resume does not return if the call is overdue, and may
// collect garbage.
void limits_hold(void);
void limits_resume(lua_State *L);
