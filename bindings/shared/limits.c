#include "shared/limits.h"

#include "shared/native.h"
#include "system/file.h"
#include "system/platform.h"

#include <SDL_timer.h>
#include <setjmp.h>
#include <signal.h>

#if defined _WIN32 && !defined LUA_LOOKS_FOR_ALARM
#error "The time limit needs the Lua that .ci/windows-libraries builds."
#endif

// How long an overdue state gets to reach its hook, which names the line exactly.
static const double grace_seconds = 0.2;

// A slow driver or a large model is not the script's fault, so time spent on hold is not counted.
// A call may still take only this many times its limit in all.
static const double most_with_holds = 12;

// A call that has used its time in fewer holds than this is not looping over them.
static const long few_holds = 200;

// A Lua stack has at most a million slots of 16 bytes.
static const size_t largest_stack = 17 * MEBIBYTE;

// The call in progress. Guests do not nest.
static struct {
    Limits *limits;
    Error *error;
    jmp_buf escape;
    volatile sig_atomic_t overdue, held, allocating;
    volatile double started, hold_started, seconds_held;
    long holds;
} call;

static double now(void) {
    return (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

static double seconds_in_lua(void) {
    return (call.held ? call.hold_started : now()) - call.started - call.seconds_held;
}

static bool is_out_of_time(void) {
    return seconds_in_lua() >= call.limits->seconds ||
           now() - call.started >= most_with_holds * call.limits->seconds;
}

static _Noreturn void stop(lua_State *L) {
    platform_stop_alarm();
    const Limits *limits = call.limits;
    Error cause;
    if (call.overdue && seconds_in_lua() < limits->seconds && call.holds < few_holds)
        fail(&cause,
             "stopped after %g s, spent compiling, loading or drawing (--time-limit SECONDS allows "
             "more)",
             most_with_holds * limits->seconds);
    else if (call.overdue)
        fail(&cause, "stopped after %g s: is a loop endless? (--time-limit SECONDS allows more)",
             limits->seconds);
    else
        fail(&cause, "stopped at %zu MiB of memory (--memory-limit MIB allows more)",
             limits->bytes / MEBIBYTE);

    lua_Debug frame;
    if (native_find_user_frame(L, 0, &frame) >= 0 ||
        native_find_user_frame(limits->state, 0, &frame) >= 0)
        fail(call.error, "%s:%d: %s", frame.source + 1, frame.currentline, cause.message);
    else
        *call.error = cause;
    longjmp(call.escape, 1);
}

static void stop_if_over(lua_State *L, lua_Debug *event) {
    (void)event;
    if (call.limits && (call.overdue || call.limits->bytes_in_use > call.limits->bytes))
        stop(L);
}

// Until a limit is passed no hook is set, so scripts run at Lua's full speed.
static void stop_at_next_instruction(void) {
    lua_sethook(call.limits->state, stop_if_over, LUA_MASKCOUNT, 1);
}

// Hooks are silent in finalizers and in C functions such as string.find. A state that is still
// running at the second ring is in one of those, and is left from here.
static void on_alarm(void) {
    if (call.overdue && !call.held && !call.allocating) {
        stop(call.limits->state);
    } else if (is_out_of_time()) {
        call.overdue = true;
        stop_at_next_instruction();
    }
}

void limits_watch_coroutine(lua_State *coroutine) {
    lua_sethook(coroutine, stop_if_over, LUA_MASKCOUNT, 1000);
}

void limits_hold(void) {
    call.hold_started = now();
    call.held = true;
    call.holds++;
}

// A handle is too small for Lua to hurry, however much it holds.
static void collect_if_short(lua_State *L, Limits *limits) {
    const Budget *budget = limits->budget;
    if (budget->used < limits->least_held)
        limits->least_held = budget->used;
    if (budget->used > limits->least_held &&
        2 * budget->used > limits->least_held + budget->limit) { // half of the room is gone
        lua_gc(L, LUA_GCCOLLECT);
        limits->least_held = budget->used;
    }
}

void limits_resume(lua_State *L) {
    stop_if_over(L, NULL);
    call.seconds_held += now() - call.hold_started;
    call.held = false;
    if (call.limits)
        collect_if_short(L, call.limits);
}

static void *allocate_for_lua(void *data, void *memory, size_t old_size, size_t size) {
    Limits *limits = data;
    if (!memory)
        old_size = 0; // Lua passes the kind of object there
    if (call.limits == limits && size > old_size &&
        limits->bytes_in_use + (size - old_size) > limits->bytes) {
        // While a stack is being moved it cannot be asked for the line, so that has to finish.
        if (!memory || size > largest_stack)
            stop(limits->state);
        stop_at_next_instruction();
    }
    call.allocating = true;
    void *result = heap_resize(limits->heap, memory, old_size, size);
    call.allocating = false;
    if (result || size == 0)
        limits->bytes_in_use += size - old_size;
    return result;
}

void limits_create_state(Limits *limits) {
    limits->heap = heap_create(limits->bytes);
    limits->state = lua_newstate(allocate_for_lua, limits);
}

bool limits_run(Limits *limits, void (*body)(lua_State *L, void *data), void *data, Error *error) {
    call.limits = limits;
    call.error = error;
    call.overdue = call.held = false;
    call.started = now();
    call.seconds_held = 0;
    call.holds = 0;
    budget_use(limits->budget);
    if (setjmp(call.escape)) {
        budget_use(NULL);
        call.limits = NULL;
        return false;
    }
    lua_sethook(limits->state, NULL, 0, 0);
    platform_start_alarm(limits->seconds, grace_seconds, on_alarm);
    body(limits->state, data);
    platform_stop_alarm();
    budget_use(NULL);
    call.limits = NULL;
    return true;
}

void limits_free_state(Limits *limits) {
    heap_destroy(limits->heap);
    limits->heap = NULL;
    limits->state = NULL;
}
