// The formats of stb_image, with a guard wherever it would misread a file or give no reason.
#include "base/memory.h"
#include "image/bytes.h"
#include "image/raster.h"
#include "image/readers/readers.h"

#include <limits.h>
#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

// stb_image reads ahead by this much, whether or not the file is that long.
enum { BUFFERED_BYTES = 128 };

// For most formats stb_image takes what is missing from a file for zeros. This notices it.
typedef struct {
    Bytes file;
    char filler; // if not 0, it is given without end after the file
    size_t position;
    bool read_past_end;
} Stream;

static int read_stream(void *context, char *data, int size) {
    Stream *stream = context;
    Bytes part = bytes_part(stream->file, stream->position, size);
    memcpy(data, part.data, part.size);
    memset(data + part.size, stream->filler, size - part.size);
    stream->position += part.size;
    if (part.size < (size == BUFFERED_BYTES ? 1 : (size_t)size))
        stream->read_past_end = true;
    return part.size == 0 && stream->filler ? 1 : (int)part.size;
}

static void skip_stream(void *context, int count) {
    Stream *stream = context;
    size_t position = stream->position + count;
    stream->position = position < stream->file.size ? position : stream->file.size;
}

static int at_end(void *context) {
    const Stream *stream = context;
    return stream->position == stream->file.size;
}

// `raster` says what kind of samples to ask for, and how they are turned.
static Image *decode(Stream stream, Raster raster, Error *error) {
    static const stbi_io_callbacks callbacks = {read_stream, skip_stream, at_end};
    int *width = &raster.width;
    int *height = &raster.height;
    raster.channels = 4;
    if (stream.file.size > INT_MAX ||
        !stbi_info_from_memory((const stbi_uc *)stream.file.data, (int)stream.file.size, width,
                               height, NULL)) {
        fail(error, DAMAGED);
        return NULL;
    }
    if (*height < 0 && *height > INT_MIN) // a BMP whose rows run from the top
        *height = -*height;
    if (!raster_is_possible(raster, error))
        return NULL;

    void *pixels;
    if (raster.kind == SAMPLE_FLOAT)
        pixels = stbi_loadf_from_callbacks(&callbacks, &stream, width, height, NULL, 4);
    else if (raster.sample_bytes == 2)
        pixels = stbi_load_16_from_callbacks(&callbacks, &stream, width, height, NULL, 4);
    else
        pixels = stbi_load_from_callbacks(&callbacks, &stream, width, height, NULL, 4);
    raster.data = pixels;
    // A short file may be read to its end by the tests for other formats.
    bool is_cut = stream.read_past_end && stream.file.size >= BUFFERED_BYTES;
    Image *image = NULL;
    if (is_cut || !pixels)
        fail(error, is_cut ? CUT_SHORT : DAMAGED);
    else
        image = raster_to_image(raster, error);
    stbi_image_free(pixels);
    return image;
}

static Image *decode_bytes(Bytes file, Orientation turn, Error *error) {
    return decode((Stream){.file = file}, (Raster){.sample_bytes = 1, .turn = turn}, error);
}

Image *read_gif_or_pic(Bytes file, Error *error) {
    return decode_bytes(file, (Orientation){0}, error);
}

Image *read_png(Bytes file, Error *error) {
    if (bytes_match(file, 12, "CgBI")) {
        fail(error, "it is Apple's own kind of PNG, which is not read: save it as a plain one");
        return NULL;
    }
    bool is_deep = bytes_number(file, 24, 1, true) == 16;
    Raster raster = {.sample_bytes = is_deep ? 2 : 1, .turn = exif_orientation(file)};
    return decode((Stream){.file = file}, raster, error);
}

Image *read_hdr(Bytes file, Error *error) {
    Bytes header = bytes_part(file, 0, 4096);
    bool is_rgbe = false;
    size_t end = 0;
    for (; end < header.size && !bytes_match(header, end, "\n\n"); end++)
        is_rgbe |= bytes_match(header, end, "FORMAT=32-bit_rle_rgbe");
    bool is_upright = bytes_match(header, end + 2, "-Y");
    for (size_t at = end + 2; at < header.size && header.data[at] != '\n'; at++)
        is_upright &= !bytes_match(header, at, "-X");
    if (end + 4 < header.size && !(is_rgbe && is_upright)) {
        fail(error, "it is an HDR picture in XYZ colours or with turned rows, which is not read");
        return NULL;
    }
    // A run of no pixels would never fill a row, so what is missing is given as runs of one.
    return decode((Stream){.file = file, .filler = (char)0x81},
                  (Raster){.kind = SAMPLE_FLOAT, .sample_bytes = sizeof(float)}, error);
}

// NULL for the kinds that stb_image reads.
static const char *rare_jpeg_kind(Bytes file) {
    for (size_t at = 2; bytes_number(file, at, 1, true) == 0xFF;
         at += 2 + bytes_number(file, at + 2, 2, true)) {
        uint32_t marker = bytes_number(file, at + 1, 1, true);
        if (marker == 0xC3 || marker == 0xF7)
            return "lossless coding";
        if (marker >= 0xC9 && marker <= 0xCB)
            return "arithmetic coding";
        if (marker >= 0xC0 && marker <= 0xC2)
            return bytes_number(file, at + 4, 1, true) == 12 ? "12 bits" : NULL;
    }
    return NULL;
}

Image *read_jpeg(Bytes file, Error *error) {
    const char *kind = rare_jpeg_kind(file);
    if (!kind)
        return decode_bytes(file, exif_orientation(file), error);
    fail(error, "it is a JPEG with %s, which is not read: save it as a plain JPEG or a PNG", kind);
    return NULL;
}

bool may_be_tga(Bytes file) {
    uint32_t has_palette = bytes_number(file, 1, 1, false);
    uint32_t type = bytes_number(file, 2, 1, false) & ~8U; // 8 is for run-length coding
    uint32_t bits = bytes_number(file, 16, 1, false);
    bool is_known_type = has_palette ? has_palette == 1 && type == 1 : type == 2 || type == 3;
    return is_known_type && (bits == 1 || bits == 15 || (bits % 8 == 0 && bits >= 8 && bits <= 32));
}

static void make_solid_if_all_clear(Image *image) {
    unsigned char *bytes = image->pixels;
    size_t size = (size_t)image->width * image->height * 4;
    for (size_t alpha = 3; alpha < size; alpha += 4)
        if (bytes[alpha] != 0)
            return;
    for (size_t alpha = 3; alpha < size; alpha += 4)
        bytes[alpha] = UINT8_MAX;
}

Image *read_tga(Bytes file, Error *error) {
    enum { ALPHA_BITS = 15, RIGHT_TO_LEFT = 16 };
    if (bytes_number(file, 1, 1, false) && bytes_number(file, 3, 2, false)) {
        fail(error, "it is a TGA whose palette does not start at 0, which is not read");
        return NULL;
    }
    if (bytes_number(file, 16, 1, false) == 1) {
        fail(error, "it is a TGA of 1 bit a pixel, which is not read: save it as a PNG");
        return NULL;
    }
    uint32_t layout = bytes_number(file, 17, 1, false);
    Image *image = decode_bytes(file, (Orientation){.mirror_x = layout & RIGHT_TO_LEFT}, error);
    // Many programs write a true alpha and declare none, so only zeros are taken for filling.
    if (image && !(layout & ALPHA_BITS))
        make_solid_if_all_clear(image);
    return image;
}

// Places in a BMP, and the lengths of three of its headers.
enum { PIXELS_AT = 10, HEADER = 14, WIDTH = 18, HEIGHT = 22, PLANES = 26, BITS = 28, CODING = 30 };
enum { OS2_LENGTH = 12, PLAIN_LENGTH = 40, V4_LENGTH = 108 };

static void put_number(char *at, uint32_t number) {
    for (int i = 0; i < 4; i++)
        at[i] = (char)(number >> 8 * i);
}

// stb_image misreads some versions of the header, and refuses a gap before the pixels. This copy
// has the version that it reads best, and no gap.
static Bytes with_v4_header(Bytes file, size_t length, bool has_masks) {
    bool is_os2 = length == OS2_LENGTH;
    size_t start = bytes_number(file, PIXELS_AT, 4, false);
    size_t colors = bytes_number(file, is_os2 ? 24 : BITS, 2, false) <= 8 ? 256 : 0;
    size_t new_start = HEADER + V4_LENGTH + 4 * colors;
    Bytes pixels = bytes_part(file, start, file.size);
    Bytes copy = {allocate(new_start + pixels.size, 1), new_start + pixels.size};

    size_t mask_bytes = length >= PLAIN_LENGTH + 16 ? 16 : 12;
    Bytes kept = bytes_part(file, 0, HEADER + PLAIN_LENGTH + (has_masks ? mask_bytes : 0));
    memcpy(copy.data, kept.data, is_os2 ? HEADER : kept.size);
    put_number(copy.data + PIXELS_AT, new_start);
    put_number(copy.data + HEADER, V4_LENGTH);
    if (is_os2) {
        put_number(copy.data + WIDTH, bytes_number(file, WIDTH, 2, false));
        put_number(copy.data + HEIGHT, bytes_number(file, WIDTH + 2, 2, false));
        put_number(copy.data + PLANES, bytes_number(file, WIDTH + 4, 4, false)); // and the bits
    }
    for (size_t i = 0; i < colors; i++)
        put_number(copy.data + HEADER + V4_LENGTH + 4 * i,
                   bytes_number(file, HEADER + length + i * (is_os2 ? 3 : 4), 3, false));
    memcpy(copy.data + new_start, pixels.data, pixels.size);
    return copy;
}

Image *read_bmp(Bytes file, Error *error) {
    enum { UNCOMPRESSED = 0, MASKS = 3 };
    size_t length = bytes_number(file, HEADER, 4, false);
    uint32_t coding = length == OS2_LENGTH ? UNCOMPRESSED : bytes_number(file, CODING, 4, false);
    if ((length != OS2_LENGTH && length < PLAIN_LENGTH) || file.size < HEADER + length ||
        bytes_number(file, PIXELS_AT, 4, false) < HEADER + length) {
        fail(error, DAMAGED);
        return NULL;
    }
    if (coding != UNCOMPRESSED && coding != MASKS) {
        fail(error, "it is a compressed BMP, which is not read: save it as a PNG");
        return NULL;
    }
    Bytes copy = with_v4_header(file, length, coding == MASKS);
    Image *image = decode_bytes(copy, (Orientation){0}, error);
    free(copy.data);
    return image;
}
