// What an FBX's nodes hand down to their children, beside a matrix. The file must have been through
// fbx_prepare. The nodes of other formats hand down nothing.
#pragma once

#include <assimp/scene.h>
#include <cglm/types.h>
#include <stdbool.h>

// It starts as zero.
typedef struct {
    bool hides_itself, hides_children;
    bool is_misshapen; // it or an ancestor takes its parent's scale otherwise than a matrix does
    // Of the nearest of the file's own nodes. Assimp puts others between them, for pivots.
    bool has_axes, changes_scale;
    vec3 axes[3], scale; // in the world; the axes have length 1
} Heritage;

Heritage fbx_inherit(const struct aiNode *node, mat4 to_world, Heritage parent);
