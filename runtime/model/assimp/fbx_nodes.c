#include "model/assimp/fbx_nodes.h"

#include <cglm/cglm.h>
#include <string.h>

// The values of InheritType. The second is a product of matrices, which is all that Assimp does.
enum { SCALE_ALONG_OWN_AXES, SCALE_ALONG_PARENTS_AXES, NO_SCALE_OF_PARENT };

static const float tolerance = 0.01F;

// NaN if there is no such number.
static float property(const struct aiNode *node, const char *name) {
    const struct aiMetadata *all = node->mMetaData;
    for (unsigned i = 0; all && i < all->mNumProperties; i++) {
        struct aiMetadataEntry value = all->mValues[i];
        if (!value.mData || strcmp(all->mKeys[i].data, name) != 0)
            continue;
        return value.mType == AI_BOOL    ? (float)*(bool *)value.mData
               : value.mType == AI_INT32 ? (float)*(int32_t *)value.mData
               : value.mType == AI_FLOAT ? *(float *)value.mData
                                         : NAN;
    }
    return NAN;
}

static bool differ(float a, float b) { return fabsf(a - b) > tolerance * fmaxf(a, b); }

static void inherit_scale(const struct aiNode *node, mat4 to_world, Heritage parent,
                          Heritage *own) {
    own->has_axes = true;
    own->changes_scale = false;
    bool is_turned = false;
    for (int i = 0; i < 3; i++) {
        own->scale[i] = glm_vec3_norm(to_world[i]);
        glm_vec3_normalize_to(to_world[i], own->axes[i]);
        own->changes_scale |= differ(own->scale[i], parent.has_axes ? parent.scale[i] : 1);
        is_turned |= glm_vec3_distance(own->axes[i], parent.axes[i]) > tolerance;
    }
    bool is_stretched = differ(glm_vec3_min(parent.scale), glm_vec3_max(parent.scale));
    float type = property(node, "InheritType");
    if (type == NO_SCALE_OF_PARENT)
        own->is_misshapen |= parent.changes_scale;
    if (type != SCALE_ALONG_PARENTS_AXES)
        own->is_misshapen |= is_stretched && is_turned;
}

Heritage fbx_inherit(const struct aiNode *node, mat4 to_world, Heritage parent) {
    Heritage own = parent;
    own.hides_children = property(node, "Visibility") == 0 ||
                         (parent.hides_children && property(node, "Visibility Inheritance") != 0);
    own.hides_itself = own.hides_children || property(node, "Show") == 0;
    if (!isnan(property(node, "IsNull"))) // which Assimp tells of each of an FBX's own nodes
        inherit_scale(node, to_world, parent, &own);
    return own;
}
