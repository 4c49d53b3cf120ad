// This process, and its alarm.
#include "system/platform.h"

#include "system/windows/win32.h"

#include <math.h>

int platform_process_id(void) { return (int)GetCurrentProcessId(); }

void platform_keep_freed_memory(void) {}

// Large pages need a privilege that users do not have.
void platform_expect_full_use(void *start, size_t size) { (void)start, (void)size; }

// A timer's thread only sets this flag. The ring, and any jump out of it, happen on the thread that
// looks at the flag, so no thread is ever suspended or redirected.
volatile long platform_alarm_is_due;

static PTP_TIMER alarm_timer;
static void (*alarm_ring)(void);

static void CALLBACK on_timer(PTP_CALLBACK_INSTANCE instance, void *context, PTP_TIMER timer) {
    (void)instance;
    (void)context;
    (void)timer;
    // If nothing has looked since the last time, the thread may be waiting in io.read.
    if (InterlockedExchange(&platform_alarm_is_due, true))
        CancelIoEx(GetStdHandle(STD_INPUT_HANDLE), NULL);
}

void platform_ring_alarm(void) {
    if (InterlockedExchange(&platform_alarm_is_due, false) && alarm_ring)
        alarm_ring();
}

void platform_start_alarm(double delay, double interval, void (*ring)(void)) {
    if (!alarm_timer)
        alarm_timer = CreateThreadpoolTimer(on_timer, NULL, NULL);
    alarm_ring = ring;
    uint64_t ticks = (uint64_t)(-(int64_t)ceil(delay * 1e7)); // a negative time counts from now
    FILETIME due = {(DWORD)ticks, (DWORD)(ticks >> 32)};
    SetThreadpoolTimer(alarm_timer, &due, (DWORD)ceil(interval * 1000), 0);
}

void platform_stop_alarm(void) {
    alarm_ring = NULL;
    if (alarm_timer) {
        SetThreadpoolTimer(alarm_timer, NULL, 0, 0);
        WaitForThreadpoolTimerCallbacks(alarm_timer, true);
    }
    platform_alarm_is_due = false;
}
