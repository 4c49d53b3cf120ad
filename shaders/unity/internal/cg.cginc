// Comes before every program: the parts of Cg that an HLSL compiler lacks, and the intrinsics that
// glslang has wrong or that need more than OpenGL 3.3. scripts/moonfog/internal/shaderlab/habits.lua
// keeps their names apart from the built-in ones.

#define UNITY_VERSION 201710
#define SHADER_API_GLCORE 1
#define SHADER_API_DESKTOP 1
#define SHADER_TARGET 35

int mf_zero;

// Stands for each texture's own filter and wrap.
SamplerState mf_own_sampler;

float4 tex2D(Texture2D t, float2 uv) { return t.Sample(mf_own_sampler, uv); }
float4 tex2D(Texture2D t, float2 uv, float2 dx, float2 dy) {
    return t.SampleGrad(mf_own_sampler, uv, dx, dy);
}
float4 tex2Dgrad(Texture2D t, float2 uv, float2 dx, float2 dy) { return tex2D(t, uv, dx, dy); }
float4 tex2Dproj(Texture2D t, float3 uv) { return tex2D(t, uv.xy / uv.z); }
float4 tex2Dproj(Texture2D t, float4 uv) { return tex2D(t, uv.xy / uv.w); }
float4 tex2Dlod(Texture2D t, float4 uv) { return t.SampleLevel(mf_own_sampler, uv.xy, uv.w); }
float4 tex2Dbias(Texture2D t, float4 uv) { return t.SampleBias(mf_own_sampler, uv.xy, uv.w); }

float4 tex3D(Texture3D t, float3 uvw) { return t.Sample(mf_own_sampler, uvw); }
float4 tex3D(Texture3D t, float3 uvw, float3 dx, float3 dy) {
    return t.SampleGrad(mf_own_sampler, uvw, dx, dy);
}
float4 tex3Dgrad(Texture3D t, float3 uvw, float3 dx, float3 dy) { return tex3D(t, uvw, dx, dy); }
float4 tex3Dproj(Texture3D t, float4 uvw) { return tex3D(t, uvw.xyz / uvw.w); }
float4 tex3Dlod(Texture3D t, float4 uvw) { return t.SampleLevel(mf_own_sampler, uvw.xyz, uvw.w); }
float4 tex3Dbias(Texture3D t, float4 uvw) { return t.SampleBias(mf_own_sampler, uvw.xyz, uvw.w); }

float4 texCUBE(TextureCube t, float3 direction) { return t.Sample(mf_own_sampler, direction); }
float4 texCUBE(TextureCube t, float3 direction, float3 dx, float3 dy) { return texCUBE(t, direction); }
float4 texCUBEgrad(TextureCube t, float3 direction, float3 dx, float3 dy) { return texCUBE(t, direction); }
float4 texCUBEproj(TextureCube t, float4 direction) { return texCUBE(t, direction.xyz / direction.w); }
float4 texCUBElod(TextureCube t, float4 direction) {
    return t.SampleLevel(mf_own_sampler, direction.xyz, direction.w);
}
float4 texCUBEbias(TextureCube t, float4 direction) { return texCUBElod(t, direction); }

// One channel of the four texels around a point, clockwise from the top left.
float4 mf_gather(int channel, Texture2D t, SamplerState state, float2 uv, int2 offset = int2(0, 0)) {
    float2 size;
    t.GetDimensions(size.x, size.y);
    float4 middles = (floor(uv * size - 0.5).xyxy + offset.xyxy + float4(0.5, 0.5, 1.5, 1.5)) / size.xyxy;
    return float4(t.SampleLevel(state, middles.xw, 0)[channel], t.SampleLevel(state, middles.zw, 0)[channel],
                  t.SampleLevel(state, middles.zy, 0)[channel], t.SampleLevel(state, middles.xy, 0)[channel]);
}

// 1, the diffuse term, the specular term, 1.
float4 lit(float n_dot_l, float n_dot_h, float exponent) {
    return float4(1, max(n_dot_l, 0), n_dot_l < 0 || n_dot_h <= 0 ? 0 : pow(n_dot_h, exponent), 1);
}

// These work out their arguments once.
#define MF_SINCOS(type) \
    void mf_once_sincos(type angle, out type sine, out type cosine) { sincos(angle, sine, cosine); }
MF_SINCOS(float) MF_SINCOS(float2) MF_SINCOS(float3) MF_SINCOS(float4)

float4 mf_once_dst(float4 a, float4 b) { return dst(a, b); }

#define MF_PICK(type) float4 mf_pick(type m, int2 a, int2 b, int2 c = int2(0, 0), int2 d = int2(0, 0)) { \
    return float4(m[a.x][a.y], m[b.x][b.y], m[c.x][c.y], m[d.x][d.y]); }
MF_PICK(float2x2) MF_PICK(float2x3) MF_PICK(float2x4)
MF_PICK(float3x2) MF_PICK(float3x3) MF_PICK(float3x4)
MF_PICK(float4x2) MF_PICK(float4x3) MF_PICK(float4x4)

#define MF_WHOLE(result, type) result mf_whole(type v) { return (result)v; }
MF_WHOLE(int, float)
MF_WHOLE(int2, float2)
MF_WHOLE(int3, float3)
MF_WHOLE(int4, float4)
// glslang has no working matrices of whole numbers.
MF_WHOLE(float2x2, float2x2)
MF_WHOLE(float3x3, float3x3)
MF_WHOLE(float4x4, float4x4)

float frexp(float x, out float exponent) {
    exponent = x == 0 ? 0 : (int)(asuint(x) >> 23 & 255) - 126;
    return x * exp2(-exponent);
}

uint countbits(uint bits) {
    bits -= bits >> 1 & 0x55555555u;
    bits = (bits & 0x33333333u) + (bits >> 2 & 0x33333333u);
    return (bits + (bits >> 4) & 0x0F0F0F0Fu) * 0x01010101u >> 24;
}

uint firstbitlow(uint bits) { return bits == 0 ? 0xFFFFFFFFu : countbits((bits & ~bits + 1u) - 1u); }

uint firstbithigh(uint bits) {
    for (uint shift = 1; shift < 32; shift *= 2) bits |= bits >> shift;
    return countbits(bits) - 1u;
}

uint reversebits(uint bits) {
    uint reversed = 0;
    for (uint place = 0; place < 32; place++) reversed = reversed << 1 | bits >> place & 1u;
    return reversed;
}

float f16tof32(uint bits) {
    uint exponent = bits >> 10 & 31u, fraction = bits & 1023u;
    float size = exponent == 31 ? asfloat(0x7F800000u | fraction)
        : (exponent == 0 ? fraction * 2 : fraction + 1024) * exp2(exponent - 25.0);
    return (bits & 0x8000u) != 0 ? -size : size;
}

uint f32tof16(float x) {
    uint bits = asuint(abs(x));
    uint size = bits < 0x38800000u ? (uint)round(abs(x) * 16777216.0)
        : min(bits - 0x38000000u + 0xFFFu + (bits >> 13 & 1u) >> 13, 0x7C00u);
    return asuint(x) >> 16 & 0x8000u | size;
}

#define MF_FOR_VECTORS(result, name, type) \
    result##2 name(type##2 v) { return result##2(name(v.x), name(v.y)); } \
    result##3 name(type##3 v) { return result##3(name(v.xy), name(v.z)); } \
    result##4 name(type##4 v) { return result##4(name(v.xy), name(v.zw)); }
MF_FOR_VECTORS(uint, countbits, uint)
MF_FOR_VECTORS(uint, firstbitlow, uint)
MF_FOR_VECTORS(uint, firstbithigh, uint)
MF_FOR_VECTORS(uint, reversebits, uint)
MF_FOR_VECTORS(float, f16tof32, uint)
MF_FOR_VECTORS(uint, f32tof16, float)
