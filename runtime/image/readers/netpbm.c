// PGM, PPM and PFM: a header of words, then the samples, as bytes or as further words.
#include "base/memory.h"
#include "image/bytes.h"
#include "image/raster.h"
#include "image/readers/readers.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Bytes file;
    size_t position;
} Words;

static bool is_at(const Words *words, const char *characters) {
    if (words->position >= words->file.size)
        return false;
    char next = words->file.data[words->position];
    return next && strchr(characters, next);
}

// -1 if the next word is no number. It stops at the character after the word.
static double next_number(Words *words) {
    for (bool in_comment = false; words->position < words->file.size; words->position++) {
        in_comment = is_at(words, "#") || (in_comment && !is_at(words, "\r\n"));
        if (!in_comment && !is_at(words, " \t\r\n\v\f"))
            break;
    }
    char word[64] = "";
    for (size_t i = 0; i < sizeof word - 1 && is_at(words, "0123456789+-.eE"); i++)
        word[i] = words->file.data[words->position++];
    return word[0] ? strtod(word, NULL) : -1;
}

static int next_count(Words *words) {
    double number = next_number(words);
    return number >= 0 && number <= INT_MAX ? (int)number : -1;
}

static size_t sample_count(Raster raster) {
    return (size_t)raster.width * raster.height * raster.channels;
}

static Image *from_words(Words *words, Raster raster, Error *error) {
    unsigned char *samples = allocate(sample_count(raster), raster.sample_bytes);
    bool is_whole = true;
    for (size_t i = 0; is_whole && i < sample_count(raster); i++) {
        int sample = next_count(words);
        is_whole = sample >= 0 && sample <= (int)raster.full_scale;
        for (int byte = 0; is_whole && byte < raster.sample_bytes; byte++)
            samples[(i + 1) * raster.sample_bytes - 1 - byte] = (unsigned char)(sample >> 8 * byte);
    }
    raster.data = samples;
    Image *image = is_whole ? raster_to_image(raster, error) : NULL;
    if (!is_whole)
        fail(error, DAMAGED);
    free(samples);
    return image;
}

// One character ends the header. Some writers put spaces, a comment or a carriage return before
// their line feed, and the file is then that much longer.
static size_t start_of_samples(Words words, size_t size) {
    size_t usual = words.position + 1;
    for (bool in_comment = false; words.position + size < words.file.size; words.position++) {
        if (is_at(&words, "\n"))
            return words.position + 1;
        in_comment |= is_at(&words, "#");
        if (!in_comment && !is_at(&words, " \t\r"))
            break;
    }
    return usual;
}

static Image *from_bytes(const Words *words, Raster raster, Error *error) {
    size_t size = sample_count(raster) * raster.sample_bytes;
    size_t start = start_of_samples(*words, size);
    if (words->file.size < start + size) {
        fail(error, CUT_SHORT);
        return NULL;
    }
    raster.data = words->file.data + start;
    return raster_to_image(raster, error);
}

Image *read_netpbm(Bytes file, Error *error) {
    char type = file.data[1];
    Words words = {file, 2};
    Raster raster = {.channels = strchr("36F", type) ? 3 : 1};
    raster.width = next_count(&words);
    raster.height = next_count(&words);
    double scale = next_number(&words);
    bool is_pfm = type == 'F' || type == 'f';
    if (raster.width < 0 || raster.height < 0 ||
        (is_pfm ? scale == 0 : scale < 1 || scale > UINT16_MAX)) {
        fail(error, "its header is damaged");
        return NULL;
    }
    if (is_pfm) {
        raster.kind = SAMPLE_FLOAT;
        raster.sample_bytes = sizeof(float);
        raster.is_swapped = raster_is_swapped(scale > 0); // only its sign is used
        raster.turn.mirror_y = true;
    } else {
        raster.sample_bytes = scale > UINT8_MAX ? 2 : 1;
        raster.is_swapped = raster_is_swapped(true);
        raster.full_scale = (float)scale;
    }
    if (!raster_is_possible(raster, error))
        return NULL;
    return strchr("23", type) ? from_words(&words, raster, error)
                              : from_bytes(&words, raster, error);
}
