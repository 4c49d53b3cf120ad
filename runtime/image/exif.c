#include "image/exif.h"

#include "image/bytes.h"

enum { START_OF_SCAN = 0xFFDA, APP1 = 0xFFE1, FILLING = 0xFFFF };
enum { ORIENTATION_TAG = 0x0112 };

// EXIF is a small TIFF file: a byte order, then a directory of 12-byte entries. A JPEG has
// its name and two zeros before that, which some programs copy into other formats.
static uint32_t orientation_in(Bytes exif) {
    Bytes tiff = bytes_part(exif, bytes_match(exif, 0, "Exif") ? 6 : 0, exif.size);
    bool big_endian = bytes_number(tiff, 0, 1, true) == 'M';
    size_t directory = bytes_number(tiff, 4, 4, big_endian);
    size_t count = bytes_number(tiff, directory, 2, big_endian);
    for (size_t entry = directory + 2; count > 0; entry += 12, count--)
        if (bytes_number(tiff, entry, 2, big_endian) == ORIENTATION_TAG)
            return bytes_number(tiff, entry + 8, 2, big_endian);
    return 0;
}

static uint32_t orientation_in_jpeg(Bytes file) {
    for (size_t segment = 2;;) {
        while (bytes_number(file, segment, 2, true) == FILLING)
            segment++;
        uint32_t marker = bytes_number(file, segment, 2, true);
        size_t length = bytes_number(file, segment + 2, 2, true); // counts its own two bytes
        if (marker == START_OF_SCAN || length < 2 || segment + 2 + length > file.size)
            return 0;
        if (marker == APP1 && bytes_match(file, segment + 4, "Exif"))
            return orientation_in(bytes_part(file, segment + 4, length - 2));
        segment += 2 + length;
    }
}

// A PNG's chunk is a length, a name, the data and a checksum. A WebP's is a name, a length and the
// data, filled to an even length.
static uint32_t orientation_in_chunks(Bytes file, bool is_png) {
    for (size_t chunk = is_png ? 8 : 12; chunk < file.size;) {
        Bytes data =
            bytes_part(file, chunk + 8, bytes_number(file, is_png ? chunk : chunk + 4, 4, is_png));
        if (is_png ? bytes_match(file, chunk + 4, "eXIf") : bytes_match(file, chunk, "EXIF"))
            return orientation_in(data);
        chunk += 8 + data.size + (is_png ? 4 : data.size % 2);
    }
    return 0;
}

Orientation exif_orientation_of(unsigned code) {
    return (Orientation){
        .transposed = code >= 5 && code <= 8,
        .mirror_x = code == 2 || code == 3 || code == 7 || code == 8,
        .mirror_y = code == 3 || code == 4 || code == 6 || code == 7,
    };
}

Orientation exif_orientation(Bytes file) {
    bool is_png = bytes_match(file, 0, "\x89PNG");
    bool has_chunks = is_png || bytes_match(file, 0, "RIFF");
    return exif_orientation_of(has_chunks ? orientation_in_chunks(file, is_png)
                                          : orientation_in_jpeg(file));
}
