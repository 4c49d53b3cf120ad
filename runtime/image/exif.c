#include "image/exif.h"

#include "image/bytes.h"

#include <string.h>

enum { START_OF_IMAGE = 0xFFD8, START_OF_SCAN = 0xFFDA, APP1 = 0xFFE1, FILLING = 0xFFFF };
enum { ORIENTATION_TAG = 0x0112 };

// EXIF is a small TIFF file: a byte order, then a directory of 12-byte entries.
static uint32_t orientation_in(Bytes tiff) {
    bool big_endian = bytes_number(tiff, 0, 1, true) == 'M';
    size_t directory = bytes_number(tiff, 4, 4, big_endian);
    size_t count = bytes_number(tiff, directory, 2, big_endian);
    for (size_t entry = directory + 2; count > 0; entry += 12, count--)
        if (bytes_number(tiff, entry, 2, big_endian) == ORIENTATION_TAG)
            return bytes_number(tiff, entry + 8, 2, big_endian);
    return 0;
}

static uint32_t orientation_code(Bytes file) {
    static const char signature[] = "Exif\0";
    if (bytes_number(file, 0, 2, true) != START_OF_IMAGE)
        return 0;
    for (size_t segment = 2;;) {
        while (bytes_number(file, segment, 2, true) == FILLING)
            segment++;
        uint32_t marker = bytes_number(file, segment, 2, true);
        size_t length = bytes_number(file, segment + 2, 2, true); // counts its own two bytes
        if (marker == START_OF_SCAN || length < 2 || segment + 2 + length > file.size)
            return 0;
        char *body = file.data + segment + 4;
        if (marker == APP1 && length - 2 >= sizeof signature &&
            memcmp(body, signature, sizeof signature) == 0)
            return orientation_in((Bytes){body + sizeof signature, length - 2 - sizeof signature});
        segment += 2 + length;
    }
}

Orientation exif_orientation_of(unsigned code) {
    return (Orientation){
        .transposed = code >= 5 && code <= 8,
        .mirror_x = code == 2 || code == 3 || code == 7 || code == 8,
        .mirror_y = code == 3 || code == 4 || code == 6 || code == 7,
    };
}

Orientation exif_orientation(Bytes file) { return exif_orientation_of(orientation_code(file)); }
