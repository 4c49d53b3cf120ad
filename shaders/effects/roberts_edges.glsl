bool alike(vec2 uv, vec2 offset) {
    Pixel a = pixel_at(uv + offset);
    Pixel b = pixel_at(uv - offset);
    // Telling two normals apart needs no unpacking: their two bytes from depth_normals will do.
    vec2 turn = abs(normal_bytes_at(a.uv) - normal_bytes_at(b.uv));
    // A pixel covers more of a far floor than of a near one, so a fixed limit finds edges in it.
    float limit = threshold == THRESHOLD_RELATIVE ? 0.1 * a.eye_depth : absolute_gap;
    bool same_normal = (turn.x + turn.y) * sensitivity_normals < 0.1 * 255.0;
    bool same_depth = abs(a.eye_depth - b.eye_depth) * sensitivity_depth < limit;
    return same_normal && same_depth;
}

vec4 effect(vec4 color, Pixel px) {
    vec2 reach = sample_distance / screen_size;
    bool rising = alike(px.uv, reach);
    bool falling = alike(px.uv, vec2(-reach.x, reach.y));
    vec3 behind = mix(color.rgb, background_color, edges_only);
    return vec4(rising && falling ? behind : edge_color, color.a);
}
