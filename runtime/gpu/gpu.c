#include "gpu/gpu.h"

#include "gpu/pass.h"

#include <string.h>

static GpuInfo info;

bool gpu_start(GLADloadfunc find_function, Error *error) {
    if (!gladLoadGL(find_function) || !GLAD_GL_VERSION_3_3)
        return fail(error, "no usable OpenGL 3.3 driver (this one is older)");
    info = (GpuInfo){
        .vendor = (const char *)glGetString(GL_VENDOR),
        .renderer = (const char *)glGetString(GL_RENDERER),
        .version = (const char *)glGetString(GL_VERSION),
        .glsl_version = (const char *)glGetString(GL_SHADING_LANGUAGE_VERSION),
        .clip_control = GLAD_GL_ARB_clip_control,
        .debug_labels = GLAD_GL_KHR_debug,
        .texture_barrier = GLAD_GL_ARB_texture_barrier,
    };
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &info.max_texture_size);
    glGetIntegerv(GL_MAX_SAMPLES, &info.max_samples);
    glDisable(GL_DITHER); // it would make 8-bit results depend on the driver
    pass_start();
    texture_start();
    return gpu_check(error);
}

const GpuInfo *gpu_info(void) { return &info; }

void gpu_label(GLenum kind, GLuint name, const char *label) {
    enum { LONGEST_LABEL = 255 }; // the least that KHR_debug guarantees
    if (info.debug_labels && label)
        glObjectLabel(kind, name, (GLsizei)strnlen(label, LONGEST_LABEL), label);
}

bool gpu_check(Error *error) {
    GLenum code = glGetError();
    if (code == GL_OUT_OF_MEMORY)
        return fail(error, "the graphics driver is out of memory");
    return code == GL_NO_ERROR || fail(error, "the graphics driver reports error 0x%04X", code);
}

void gpu_finish(void) { glFinish(); }
