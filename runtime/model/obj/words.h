// The lines and words of OBJ and MTL files.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// A stretch of a text. Each function takes what it returns from the front of one.
typedef struct {
    const char *start, *end;
} Words;

// All of a string.
Words words_of(const char *text);

// Without the spaces at its ends. Takes nothing.
Words words_trimmed(Words words);

// False at the end of the text. The line has no spaces at its ends.
bool words_line(Words *text, Words *line);

// Empty at the end of the line.
Words words_next(Words *line);

// Letter case does not count.
bool words_are(Words words, const char *text);

// Letter case counts.
bool words_equal(Words a, Words b);

// Takes up to `most` words as long as they are numbers, and returns how many.
int words_numbers(Words *line, float *numbers, int most);

// Takes nothing. The caller frees the copy.
char *words_copy(Words words);

// Adds them to `text`, an stb_ds array of letters.
void words_append(char **text, Words words);
