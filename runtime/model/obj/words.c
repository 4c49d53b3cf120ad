#include "model/obj/words.h"

#include "base/memory.h"

#include <math.h>
#include <stb_ds.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 96 };

static bool is_space(char c) { return (unsigned char)c <= ' '; }

static void skip_spaces(Words *words) {
    while (words->start < words->end && is_space(*words->start))
        words->start++;
}

Words words_of(const char *text) { return (Words){text, text + strlen(text)}; }

Words words_trimmed(Words words) {
    skip_spaces(&words);
    while (words.end > words.start && is_space(words.end[-1]))
        words.end--;
    return words;
}

bool words_line(Words *text, Words *line) {
    if (text->start == text->end)
        return false;
    const char *end = memchr(text->start, '\n', (size_t)(text->end - text->start));
    *line = words_trimmed((Words){text->start, end ? end : text->end});
    text->start = end ? end + 1 : text->end;
    return true;
}

Words words_next(Words *line) {
    Words word = {line->start, line->start};
    while (word.end < line->end && !is_space(*word.end))
        word.end++;
    line->start = word.end;
    skip_spaces(line);
    return word;
}

static int small(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

bool words_are(Words words, const char *text) {
    for (; words.start < words.end && *text; words.start++, text++)
        if (small(*words.start) != small(*text))
            return false;
    return words.start == words.end && !*text;
}

bool words_equal(Words a, Words b) {
    size_t length = (size_t)(a.end - a.start);
    return length == (size_t)(b.end - b.start) && memcmp(a.start, b.start, length) == 0;
}

// Exporters write a comma where their language has one, and Microsoft's -1.#IND for no number.
static bool read_number(Words word, float *number) {
    char text[LONGEST_NUMBER];
    size_t length = 0;
    for (; word.start < word.end && length + 1 < sizeof text; word.start++)
        text[length++] = *word.start == ',' ? '.' : *word.start;
    text[length] = '\0';
    char *end = NULL;
    float value = strtof(text, &end);
    if (end == text || (*end && *end != '#' && strcmp(end, ".") != 0))
        return false;
    *number = *end == '#' && end[-1] == '.' ? NAN : value;
    return true;
}

int words_numbers(Words *line, float *numbers, int most) {
    int count = 0;
    for (Words rest = *line; count < most && rest.start < rest.end; count++, *line = rest)
        if (!read_number(words_next(&rest), &numbers[count]))
            break;
    return count;
}

char *words_copy(Words words) {
    size_t length = (size_t)(words.end - words.start);
    return memcpy(allocate(length + 1, 1), words.start, length);
}

void words_append(char **text, Words words) {
    for (; words.start < words.end; words.start++)
        arrput(*text, *words.start);
}
