// For effects that read whole texels around their own: #include "moonfog/include/neighbours.glsl".

// The texel of the source that lies `offset` from this pixel, clamped to the edge. It skips the
// filter, so it is cheaper than source_at. The source must have the size of the target.
vec4 neighbour(ivec2 offset) {
    return textureLod(mf_unfiltered_source, mf_uv_at(vec2(offset)), 0.0);
}
