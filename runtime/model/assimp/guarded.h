// Debian's Assimp is built with its assertions. A faulty file can trip one, which would abort.
#pragma once

#include <assimp/cfileio.h>
#include <assimp/scene.h>

#ifdef __cplusplus
extern "C" {
#endif

// As aiImportFileEx, with a failed assertion as one more error.
const struct aiScene *guarded_import(const char *path, unsigned steps, struct aiFileIO *files);

#ifdef __cplusplus
}
#endif
