#include "image/raster.h"
#include "image/readers/readers.h"

#include <webp/decode.h>
#include <webp/demux.h>

// The decoder of animations takes still pictures too. Of an animation this gives the first frame.
Image *read_webp(Bytes file, Error *error) {
    WebPData data = {(const uint8_t *)file.data, file.size};
    Raster raster = {.channels = 4, .sample_bytes = 1, .turn = exif_orientation(file)};
    bool has_size = WebPGetInfo(data.bytes, data.size, &raster.width, &raster.height);
    if (has_size && !raster_is_possible(raster, error))
        return NULL;

    WebPAnimDecoder *decoder = has_size ? WebPAnimDecoderNew(&data, NULL) : NULL;
    WebPAnimInfo info;
    uint8_t *pixels = NULL;
    int milliseconds = 0;
    Image *image = NULL;
    if (decoder && WebPAnimDecoderGetInfo(decoder, &info) &&
        WebPAnimDecoderGetNext(decoder, &pixels, &milliseconds)) {
        raster.data = pixels;
        raster.width = (int)info.canvas_width;
        raster.height = (int)info.canvas_height;
        image = raster_to_image(raster, error);
    } else {
        fail(error, DAMAGED);
    }
    WebPAnimDecoderDelete(decoder);
    return image;
}
