#include "model/assimp/collada/transforms.h"

#include "base/memory.h"

#include <cglm/cglm.h>

static char *write_matrix(mat4 m) {
    return format_string("<matrix>%.9g %.9g %.9g %.9g %.9g %.9g %.9g %.9g %.9g %.9g %.9g %.9g "
                         "0 0 0 1</matrix>",
                         m[0][0], m[1][0], m[2][0], m[3][0], m[0][1], m[1][1], m[2][1], m[3][1],
                         m[0][2], m[1][2], m[2][2], m[3][2]);
}

static char *restate_rotation(vec3 axis, float degrees) {
    float length = glm_vec3_norm(axis);
    if (degrees == 0 || fabsf(length - 1) < 1e-4F)
        return NULL;
    mat4 matrix;
    glm_rotate_make(matrix, length > 0 ? glm_rad(degrees) : 0, axis);
    return write_matrix(matrix);
}

// Without a direction, or with its up vector along it, the node is only moved.
static char *restate_look(vec3 eye, vec3 target, vec3 up) {
    mat4 matrix;
    glm_lookat_rh(eye, target, up, matrix);
    if (fabsf(glm_mat4_det(matrix)) > 0.5F)
        glm_inv_tr(matrix);
    else
        glm_translate_make(matrix, eye);
    return write_matrix(matrix);
}

// Points slide parallel to `along`, so far that `turned` turns towards it by the angle.
static char *restate_skew(Draft *draft, float degrees, vec3 turned, vec3 along) {
    glm_vec3_normalize(along);
    float lead = glm_vec3_dot(turned, along);
    vec3 across;
    glm_vec3_copy(turned, across);
    glm_vec3_muladds(along, -lead, across);
    float before = atan2f(lead, glm_vec3_norm(across));
    float after = before + glm_rad(degrees);
    glm_vec3_normalize(across);
    mat4 matrix = GLM_MAT4_IDENTITY_INIT;
    if (fminf(cosf(before), cosf(after)) > 1e-4F)
        for (int column = 0; column < 3; column++)
            glm_vec3_muladds(along, (tanf(after) - tanf(before)) * across[column], matrix[column]);
    else if (degrees != 0)
        draft_leave_out(draft, "a skew that would have no end");
    return write_matrix(matrix);
}

char *transform_restate(Draft *draft, const Element *transform) {
    float numbers[9];
    Words text = xml_text(transform);
    int count = words_numbers(&text, numbers, 9);
    if (words_are(transform->name, "rotate") && count >= 4)
        return restate_rotation(numbers, numbers[3]);
    if (words_are(transform->name, "lookat") && count == 9)
        return restate_look(numbers, numbers + 3, numbers + 6);
    if (words_are(transform->name, "skew") && count >= 7)
        return restate_skew(draft, numbers[0], numbers + 1, numbers + 4);
    return NULL;
}

typedef struct {
    float meters;
    Words up;
} Axes;

static Axes read_axes(Words asset, Axes axes) {
    Element field;
    if (xml_first(asset, "unit", &field)) {
        Words meters = xml_attribute(&field, "meter");
        words_numbers(&meters, &axes.meters, 1);
    }
    if (xml_first(asset, "up_axis", &field) && !field.is_empty)
        axes.up = xml_text(&field);
    return axes;
}

void transform_note_other_axes(Draft *draft, Words file) {
    Axes of_file = {1, words_of("Y_UP")};
    const char *names = "asset library_geometries library_nodes library_visual_scenes";
    for (Element outer; xml_find(&file, names, &outer);) {
        if (words_are(outer.name, "asset"))
            of_file = read_axes(outer.content, of_file);
        for (Element asset; xml_find(&outer.content, "asset", &asset);) {
            Axes own = read_axes(asset.content, of_file);
            if (own.meters != of_file.meters || !words_equal(own.up, of_file.up))
                draft_leave_out(draft, "a part's own unit or up axis");
        }
    }
}
