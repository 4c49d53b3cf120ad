// This process: its memory, its alarm and its interrupts.
#include "system/platform.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

void platform_start(void) {}
void platform_finish(int status) { (void)status; }

int platform_process_id(void) { return getpid(); }

void platform_keep_freed_memory(void) {
#ifdef __GLIBC__
    enum { LARGEST_KEPT = 32 << 20, MOST_KEPT = 128 << 20 };
    mallopt(M_MMAP_THRESHOLD, LARGEST_KEPT);
    mallopt(M_TRIM_THRESHOLD, MOST_KEPT);
#endif
}

void platform_expect_full_use(void *start, size_t size) {
#ifdef MADV_HUGEPAGE
    madvise(start, size, MADV_HUGEPAGE);
#else
    (void)start, (void)size;
#endif
}

static pthread_t alarm_thread;
static void (*volatile alarm_ring)(void);

static void on_alarm(int number) {
    if (!pthread_equal(pthread_self(), alarm_thread))
        pthread_kill(alarm_thread, number); // it landed on one of the driver's threads
    else if (alarm_ring)
        alarm_ring();
}

static struct timeval to_timeval(double seconds) {
    double microseconds = ceil(seconds * 1e6);
    return (struct timeval){(time_t)(microseconds / 1e6), (suseconds_t)fmod(microseconds, 1e6)};
}

void platform_start_alarm(double delay, double interval, void (*ring)(void)) {
    alarm_thread = pthread_self();
    alarm_ring = ring;
    // SA_NODEFER leaves the signal unblocked when the handler jumps out instead of returning.
    struct sigaction action = {.sa_handler = on_alarm, .sa_flags = SA_RESTART | SA_NODEFER};
    sigaction(SIGALRM, &action, NULL);
    struct itimerval timer = {.it_value = to_timeval(delay), .it_interval = to_timeval(interval)};
    setitimer(ITIMER_REAL, &timer, NULL);
}

void platform_stop_alarm(void) {
    alarm_ring = NULL;
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
}

bool platform_has_terminal(void) { return isatty(STDERR_FILENO); }

static volatile sig_atomic_t interrupted;

static void on_interrupt(int number) {
    (void)number;
    interrupted = true;
}

void platform_catch_interrupts(void) {
    const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (int i = 0; i < 3; i++) {
        struct sigaction before;
        struct sigaction once = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART | SA_RESETHAND};
        sigaction(numbers[i], NULL, &before);
        if (before.sa_handler != SIG_IGN) // as under nohup
            sigaction(numbers[i], &once, NULL);
    }
}

bool platform_interrupted(void) { return interrupted; }
