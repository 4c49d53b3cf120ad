// All that depends on the operating system and that SDL does not cover. posix/ and windows/
// implement it. Paths are UTF-8, and those that come back have forward slashes.
#pragma once

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

// The first and the last thing that `main` does. Between them, streams and files carry bytes as
// they are and a console shows UTF-8. After a failure, a console that would vanish waits for Enter.
void platform_start(void);
void platform_finish(int status);

// ---- Files

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_SPECIAL } FileKind;

typedef struct {
    FileKind kind;
    uint64_t size;
    uint64_t identity; // differs once another file has been renamed to this path
    uint64_t changed_ns;
    bool is_coarse; // the time is in whole seconds, and a further save might leave it as it is
} FileInfo;

FileInfo platform_file_info(const char *path);

// The names in a folder, unsorted, as an stb_ds array; the caller frees it and each name.
char **platform_list_folder(const char *path);

// Makes one folder. One that exists already is no failure.
bool platform_make_folder(const char *path, Error *error);

// Makes a new, empty folder among the user's temporary files. The caller frees the path.
char *platform_make_scratch_folder(Error *error);

// Removes a file or an empty folder, if it can.
void platform_remove(const char *path);

// As fopen with "rb", but it keeps no editor from saving the file, and waits for one that is.
FILE *platform_open_to_read(const char *path);

// Renames `from` to `to`, in place of any file there. The error is only the system's reason.
bool platform_replace_file(const char *from, const char *to, Error *error);

// The absolute path of the file that `path` leads to, or a copy of `path` if there is none. All
// spellings of a file's name give the same. The caller frees it.
char *platform_follow_links(const char *path);

// The folder that holds scripts/ and shaders/, with a slash at its end. `source` is the one that
// the program was built from. The caller frees it.
char *platform_library_folder(const char *source);

// ---- Text, fonts and the desktop

typedef enum {
    TEXT_UTF8,
    TEXT_UTF16LE,
    TEXT_UTF16BE,
    TEXT_GB18030,
    TEXT_WINDOWS_1252
} TextEncoding;

// Writes `raw` as UTF-8 to `text`, which has room for three times its size, and returns the length,
// or -1. With `lenient`, what means nothing in the encoding is replaced. Without, it is a failure.
ptrdiff_t platform_to_utf8(const char *raw, size_t size, TextEncoding encoding, bool lenient,
                           char *text);

typedef enum { FACE_SANS, FACE_BOLD, FACE_MONO, FACE_CHINESE, FACE_COUNT } FontFace;

// The file of the installed font that best fits, or NULL. The caller frees it. `index` is set to
// the font's place in that file.
char *platform_find_font(FontFace face, int *index);

// The SDL video driver for windows: "" leaves the choice to SDL, and NULL means that no desktop is
// announced to this process. One that is may still fail to answer.
const char *platform_desktop_driver(void);

// Whether this kind of system gives OpenGL without a window, through EGL.
bool platform_has_offscreen_driver(void);

// ---- This process

int platform_process_id(void);

// Has the heap keep large freed blocks for use again: fresh pages take milliseconds a mebibyte.
void platform_keep_freed_memory(void);

// Says that all of this memory will soon be written, so the system may back it with huge pages.
// `start` is a multiple of 16 KiB.
void platform_expect_full_use(void *start, size_t size);

// Interrupts the calling thread to call `ring`, after `delay` seconds and then every `interval`.
// `ring` runs as a signal handler does, and may longjmp. There is one alarm.
// Windows has no supported way to interrupt a thread, so there the alarm only rings in code that
// looks for it: `if (platform_alarm_is_due) platform_ring_alarm();`
void platform_start_alarm(double delay, double interval, void (*ring)(void));
void platform_stop_alarm(void);
#ifdef _WIN32
extern volatile long platform_alarm_is_due;
void platform_ring_alarm(void);
#endif

// Whether standard error is shown to a person.
bool platform_has_terminal(void);

// From now on Ctrl-C, or a request to end, only sets what platform_interrupted returns. A second
// one ends the program.
void platform_catch_interrupts(void);
bool platform_interrupted(void);

// ---- Other processes

// A running program. Its standard input is a two-way channel that no path leads to.
typedef struct {
    intptr_t id, group;       // the system's numbers or handles
    intptr_t channel, output; // -1 once closed
    bool ended;
    int status;
    char crash[32]; // such as "signal 9"; empty if it ended by itself
} Child;

typedef enum { CHILD_CHANNEL, CHILD_OUTPUT } ChildStream;

// Starts `words[0]` without a shell; NULL ends the words. The child does not get this one's Ctrl-C.
bool platform_child_start(Child *child, const char *const *words, Error *error);

// Waits until all is written to the channel. False if the child no longer listens.
bool platform_child_write(Child *child, const char *data, size_t size);

// Nothing more can be read from the channel either.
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

typedef struct {
    void (*prepare)(void); // what all requests share; it may be called again
    char *(*run)(const char *request, Error *error); // text to free(), or NULL and an error
} IsolatedWork;

// Runs `work` in another process, so that it cannot crash or hang this one, and gives what it gave.
// If it crashes or passes a limit, the error is `on_crash`. It must not use the GPU.
char *platform_run_isolated(const IsolatedWork *work, const char *request, const char *on_crash,
                            Error *error);

// Where a process cannot be copied, the other one is this program started anew. `main` calls this
// with the one work that there is, and in that process it does not return.
void platform_serve_isolated(const IsolatedWork *work, char **arguments);
