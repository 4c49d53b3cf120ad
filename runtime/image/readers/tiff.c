// The first picture of a TIFF file, through libtiff.
#include "base/memory.h"
#include "image/bytes.h"
#include "image/raster.h"
#include "image/readers/readers.h"

#include <stdlib.h>
#include <string.h>
#include <tiffio.h>

// Photoshop stores saved selections as further samples.
enum { MOST_SAMPLES = 16 };

// ---- A file in memory

typedef struct {
    Bytes file;
    toff_t position;
} Stream;

static tmsize_t read_stream(thandle_t handle, void *data, tmsize_t size) {
    Stream *stream = handle;
    Bytes part = bytes_part(stream->file, stream->position, size);
    memcpy(data, part.data, part.size);
    stream->position += part.size;
    return (tmsize_t)part.size;
}

static toff_t stream_size(thandle_t handle) { return ((Stream *)handle)->file.size; }

static toff_t seek_stream(thandle_t handle, toff_t offset, int origin) {
    Stream *stream = handle;
    if (origin != SEEK_SET)
        offset += origin == SEEK_CUR ? stream->position : stream->file.size;
    return stream->position = offset;
}

static int close_stream(thandle_t handle) {
    (void)handle;
    return 0;
}

// libtiff would print, also about every tag that it does not know.
static int keep_quiet(TIFF *tiff, void *data, const char *part, const char *format, va_list more) {
    (void)tiff, (void)data, (void)part, (void)format, (void)more;
    return 1;
}

static TIFF *open_stream(Stream *stream) {
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options, keep_quiet, NULL);
    TIFFOpenOptionsSetWarningHandlerExtR(options, keep_quiet, NULL);
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, 1024 * MEBIBYTE);
    TIFF *tiff = TIFFClientOpenExt("", "rm", stream, read_stream, read_stream, seek_stream,
                                   close_stream, stream_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    return tiff;
}

// ---- Its tags

static uint16_t short_tag(TIFF *tiff, uint32_t tag) {
    uint16_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value;
}

static int long_tag(TIFF *tiff, uint32_t tag) {
    uint32_t value = 0;
    TIFFGetFieldDefaulted(tiff, tag, &value);
    return value < INT32_MAX ? (int)value : INT32_MAX;
}

// Those that every build of libtiff has, so that a file reads the same everywhere.
static bool has_known_compression(TIFF *tiff, Error *error) {
    static const uint16_t known[] = {
        COMPRESSION_NONE,     COMPRESSION_LZW,  COMPRESSION_ADOBE_DEFLATE, COMPRESSION_DEFLATE,
        COMPRESSION_PACKBITS, COMPRESSION_JPEG, COMPRESSION_CCITTFAX3,     COMPRESSION_CCITTFAX4};
    uint16_t compression = short_tag(tiff, TIFFTAG_COMPRESSION);
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        if (compression == known[i])
            return true;
    const TIFFCodec *codec = TIFFFindCODEC(compression);
    return fail(error, "it is a TIFF with %s compression, which is not read: save it with LZW",
                codec ? codec->name : "an unknown");
}

static Image *refuse_samples(TIFF *tiff, Error *error) {
    fail(error,
         "it is a TIFF of a rare kind (colour model %d, %d x %d bits a pixel), which is not "
         "read: save it as RGB or grey, with 8, 16 or 32 bits",
         short_tag(tiff, TIFFTAG_PHOTOMETRIC), short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL),
         short_tag(tiff, TIFFTAG_BITSPERSAMPLE));
    return NULL;
}

// ---- Grey and RGB, with their numbers kept whole

// Strips are taken as tiles of the picture's width.
static bool read_tiles(TIFF *tiff, Raster raster, char *samples, Error *error) {
    bool is_tiled = TIFFIsTiled(tiff);
    size_t width = raster.width;
    size_t height = raster.height;
    size_t tile_width = is_tiled ? (size_t)long_tag(tiff, TIFFTAG_TILEWIDTH) : width;
    size_t tile_height = long_tag(tiff, is_tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP);
    if (!is_tiled && tile_height > height)
        tile_height = height;
    if (tile_width == 0 || tile_height == 0 || tile_width > IMAGE_MAX_SIDE ||
        tile_height > IMAGE_MAX_SIDE)
        return fail(error, DAMAGED);
    size_t tile_step = tile_width * raster.x_step;
    if (!budget_allows(tile_step * tile_height, error))
        return false;

    char *tile = allocate(tile_step, tile_height);
    int planes = raster.channel_step ? raster.channels : 1;
    bool is_whole = true;
    for (int plane = 0; plane < planes; plane++) {
        for (size_t top = 0; is_whole && top < height; top += tile_height) {
            for (size_t left = 0; is_whole && left < width; left += tile_width) {
                size_t rows = height - top < tile_height ? height - top : tile_height;
                size_t columns = width - left < tile_width ? width - left : tile_width;
                tmsize_t size = (tmsize_t)(tile_step * (is_tiled ? tile_height : rows));
                tmsize_t got =
                    is_tiled ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, top, 0, plane),
                                                   tile, size)
                             : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, top, plane), tile,
                                                    size);
                is_whole = got == size;
                char *corner =
                    samples + plane * raster.channel_step + (top * width + left) * raster.x_step;
                for (size_t row = 0; row < rows; row++)
                    memcpy(corner + row * width * raster.x_step, tile + row * tile_step,
                           columns * raster.x_step);
            }
        }
    }
    free(tile);
    return is_whole || fail(error, DAMAGED);
}

static Image *read_samples(TIFF *tiff, Raster raster, int colors, Error *error) {
    static const SampleKind kinds[] = {[SAMPLEFORMAT_INT] = SAMPLE_SIGNED,
                                       [SAMPLEFORMAT_IEEEFP] = SAMPLE_FLOAT,
                                       [SAMPLEFORMAT_VOID] = SAMPLE_UNSIGNED};
    int stored = short_tag(tiff, TIFFTAG_SAMPLESPERPIXEL);
    int format = short_tag(tiff, TIFFTAG_SAMPLEFORMAT);
    raster.sample_bytes = short_tag(tiff, TIFFTAG_BITSPERSAMPLE) / 8;
    if (stored < colors || stored > MOST_SAMPLES || format > SAMPLEFORMAT_VOID ||
        (format == SAMPLEFORMAT_IEEEFP && raster.sample_bytes == 1))
        return refuse_samples(tiff, error);
    raster.kind = kinds[format];
    raster.channels = stored > colors ? colors + 1 : colors;
    // The numbers of a depth map mean the same, whichever end a viewer should show as white.
    raster.white_is_zero = short_tag(tiff, TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_MINISWHITE &&
                           raster.kind == SAMPLE_UNSIGNED;
    uint16_t extra_count = 0;
    const uint16_t *extras = NULL;
    TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    raster.has_matte = extra_count > 0 && extras[0] == EXTRASAMPLE_ASSOCALPHA;
    if (!raster_is_possible(raster, error))
        return NULL;

    size_t pixels = (size_t)raster.width * raster.height;
    bool has_planes = short_tag(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    raster.x_step = (size_t)raster.sample_bytes * (has_planes ? 1 : stored);
    raster.channel_step = has_planes ? pixels * raster.sample_bytes : 0;
    size_t size = pixels * raster.x_step * (has_planes ? raster.channels : 1);
    if (!budget_allows(size, error))
        return NULL;
    char *samples = allocate(size, 1);
    raster.data = samples;
    Image *image = read_tiles(tiff, raster, samples, error) ? raster_to_image(raster, error) : NULL;
    free(samples);
    return image;
}

// ---- Palettes, YCbCr, CMYK and fewer than 8 bits, which libtiff turns into RGB

static Image *read_converted(TIFF *tiff, Raster raster, Error *error) {
    char reason[1024];
    uint16_t extra_count = 0; // it would drop or misread alpha
    const uint16_t *extras = NULL;
    TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &extra_count, &extras);
    if (extra_count > 0 || !TIFFRGBAImageOK(tiff, reason))
        return refuse_samples(tiff, error);
    raster.channels = 4;
    raster.sample_bytes = 1;
    if (!raster_is_possible(raster, error))
        return NULL;

    size_t count = (size_t)raster.width * raster.height;
    uint32_t *pixels = allocate(count, sizeof *pixels);
    raster.data = pixels;
    Image *image = NULL;
    // Asking for the file's own orientation leaves its rows as they are stored.
    if (TIFFReadRGBAImageOriented(tiff, raster.width, raster.height, pixels,
                                  short_tag(tiff, TIFFTAG_ORIENTATION), true)) {
        if (raster_is_swapped(false)) // red is the lowest byte
            TIFFSwabArrayOfLong(pixels, (tmsize_t)count);
        image = raster_to_image(raster, error);
    } else {
        fail(error, DAMAGED);
    }
    free(pixels);
    return image;
}

static Image *read_picture(TIFF *tiff, Error *error) {
    if (!has_known_compression(tiff, error))
        return NULL;
    Raster raster = {
        .width = long_tag(tiff, TIFFTAG_IMAGEWIDTH),
        .height = long_tag(tiff, TIFFTAG_IMAGELENGTH),
        .turn = exif_orientation_of(short_tag(tiff, TIFFTAG_ORIENTATION)),
    };
    uint16_t model = PHOTOMETRIC_MINISBLACK;
    TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &model);
    int bits = short_tag(tiff, TIFFTAG_BITSPERSAMPLE);
    if (model <= PHOTOMETRIC_RGB && (bits == 8 || bits == 16 || bits == 32 || bits == 64))
        return read_samples(tiff, raster, model == PHOTOMETRIC_RGB ? 3 : 1, error);
    return read_converted(tiff, raster, error);
}

// A camera's raw file is a TIFF too, whose first picture is a preview or has no colours yet.
static bool is_raw(TIFF *tiff, Bytes file) {
    const uint8_t *version = NULL;
    return long_tag(tiff, TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE ||
           TIFFGetField(tiff, TIFFTAG_DNGVERSION, &version) || bytes_match(file, 8, "CR\2");
}

Image *read_tiff(Bytes file, Error *error) {
    Stream stream = {.file = file};
    TIFF *tiff = open_stream(&stream);
    Image *image = NULL;
    if (!tiff)
        fail(error, DAMAGED);
    else if (is_raw(tiff, file))
        fail(error, "it is a camera's raw file, or another TIFF that starts with a preview, which "
                    "is not read: export it as a PNG");
    else
        image = read_picture(tiff, error);
    if (tiff)
        TIFFClose(tiff);
    return image;
}
