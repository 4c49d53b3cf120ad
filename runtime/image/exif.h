// Cameras store a picture as the sensor saw it, and note beside it which way is up.
#pragma once

#include "system/file.h"

// How the stored pixels must be read to give the upright picture: first swap x and y, then mirror.
typedef struct {
    bool transposed, mirror_x, mirror_y;
} Orientation;

// For the number that EXIF and TIFF store.
Orientation exif_orientation_of(unsigned code);

// Of a JPEG, PNG or WebP. All false for one without such a note, or with a damaged one.
Orientation exif_orientation(Bytes file);
