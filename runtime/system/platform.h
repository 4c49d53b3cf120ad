// All that depends on the operating system and that SDL does not cover.
#pragma once

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_SPECIAL } FileKind;

typedef struct {
    FileKind kind;
    uint64_t size;
    uint64_t identity; // differs once another file has been renamed to this path
    uint64_t changed_ns;
} FileInfo;

FileInfo platform_file_info(const char *path);

// The names in a folder, unsorted, as an stb_ds array; the caller frees it and each name.
char **platform_list_folder(const char *path);

// Makes one folder. One that exists already is no failure.
bool platform_make_folder(const char *path, Error *error);

// The absolute path of the file that `path` leads to, or a copy of `path` if there is none.
// The caller frees it.
char *platform_follow_links(const char *path);

int platform_process_id(void);

// Whether a desktop is announced to this process. It may still fail to answer.
bool platform_has_display(void);

// The file of the installed font that best fits a fontconfig pattern, or NULL. The caller frees it.
// `index` is set to the font's place in that file.
char *platform_find_font(const char *pattern, int *index);

// Has the heap keep large freed blocks for use again: fresh pages take milliseconds a mebibyte.
void platform_keep_freed_memory(void);

// Interrupts the calling thread to call `ring`, after `delay` seconds and then every `interval`.
// `ring` runs as a signal handler does, and may longjmp. There is one alarm.
void platform_start_alarm(double delay, double interval, void (*ring)(void));
void platform_stop_alarm(void);

// Whether standard error is shown to a person.
bool platform_has_terminal(void);

// From now on Ctrl-C, or a request to end, only sets what platform_interrupted returns. A second
// one ends the program.
void platform_catch_interrupts(void);
bool platform_interrupted(void);

// A running program. Its standard input is a two-way channel that no path leads to.
typedef struct {
    int id;
    int channel, output; // -1 once the other side has closed it
    bool ended;
    int status, signal; // how it ended: `signal` is 0 if by itself
} Child;

typedef enum { CHILD_CHANNEL, CHILD_OUTPUT } ChildStream;

// Starts `words[0]` without a shell; NULL ends the words. The child does not get this one's Ctrl-C.
bool platform_child_start(Child *child, const char *const *words, Error *error);

// Waits until all is written to the channel. False if the child no longer listens.
bool platform_child_write(Child *child, const char *data, size_t size);
void platform_child_end_input(Child *child);

// Takes what has arrived, without waiting. CHILD_OUTPUT is standard output and error together.
size_t platform_child_read(Child *child, ChildStream stream, char *buffer, size_t room);

// Waits at most `seconds` for any of the children to write or end.
void platform_children_wait(Child *const *children, int count, double seconds);

// Updates and returns `child->ended`. Whatever an ended child has started is ended with it.
bool platform_child_ended(Child *child);

// The bytes of main memory that it holds, or 0 where the system does not tell.
size_t platform_child_memory(const Child *child);

// Ends the child if it still runs, and closes its streams.
void platform_child_close(Child *child);

// The path by which this program can start itself. The caller frees it.
char *platform_own_program(void);

// In a child: the other end of the channel. The first call takes it away from standard input, so
// that scripts and the programs that they start cannot reach it. Both wait; 0 and false mean it is
// closed.
size_t platform_parent_read(char *buffer, size_t room);
bool platform_parent_write(const char *data, size_t size);

enum { ISOLATED_SECONDS = 10, ISOLATED_MEBIBYTES = 1024 };

// Returns text that the caller may free(), or fills `error` and returns NULL.
typedef char *(*IsolatedWork)(const void *data, Error *error);

// Runs `work` in a copy of this process, so that it cannot crash or hang the real one, and gives
// what it gave. If it crashes or passes a limit, the error is `on_crash`. The copy has
// only the calling thread, so `work` must not use the GPU.
char *platform_run_isolated(IsolatedWork work, const void *data, const char *on_crash,
                            Error *error);
