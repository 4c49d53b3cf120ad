// The normal buffer holds two 16-bit numbers, by Lambert's equal-area projection. That is finer than
// three half floats, half as much to read, and gives back a normal of length 1. The scale puts 0 on
// a whole step, so a normal that faces the camera comes back exactly.
const float MF_NORMAL_SCALE = 32767.0 / 65535.0;

vec4 mf_stored_normal(vec3 normal) {
    vec2 flattened = normal.z > -0.99999 ? normal.xy * inversesqrt(2.0 * normal.z + 2.0) : vec2(1.0, 0.0);
    return vec4((flattened + 1.0) * MF_NORMAL_SCALE, 0.0, 1.0);
}

vec2 mf_flattened_normal(vec2 stored) {
    return (stored - MF_NORMAL_SCALE) * (1.0 / MF_NORMAL_SCALE);
}

vec3 mf_restored_normal(vec2 stored) {
    vec2 flattened = mf_flattened_normal(stored);
    float spread = dot(flattened, flattened);
    return vec3(2.0 * sqrt(abs(1.0 - spread)) * flattened, 1.0 - 2.0 * spread);
}

// normal.xy / (normal.z + 1), in which most of the above cancels out.
vec2 mf_stereographic_normal(vec2 stored) {
    vec2 flattened = mf_flattened_normal(stored);
    return flattened * inversesqrt(max(1.0 - dot(flattened, flattened), 1e-6));
}
