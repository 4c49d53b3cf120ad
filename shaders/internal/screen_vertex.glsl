uniform vec2 mf_target_size;

noperspective out vec2 mf_place; // in pixels of the target

// One triangle that covers the whole target: (-1, -1), (3, -1) and (-1, 3).
void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(corner * 4.0 - 1.0, 0.0, 1.0);
    mf_place = corner * 2.0 * mf_target_size;
}
