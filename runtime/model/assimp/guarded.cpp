#include "model/assimp/guarded.h"

#include <assimp/cimport.h>
#include <stdexcept>
#include <string>

// The library does not export the setter of its handler. But it calls this by its public name, so
// ours takes its place, as long as it is in a file that gets linked. Assimp catches what it throws.
namespace Assimp {

void aiAssertViolation(const char *expression, const char *file, int line);

void aiAssertViolation(const char *expression, const char * /*file*/, int /*line*/) {
    throw std::runtime_error(std::string("its numbers do not fit together (Assimp expected ") +
                             expression + ")");
}

} // namespace Assimp

const aiScene *guarded_import(const char *path, unsigned steps, aiFileIO *files) {
    return aiImportFileEx(path, steps, files);
}
