-- Cg and HLSL as Unity's compilers take them, each against the right value.
local lab = require "lab"
local project = require "../support/project"
local t = require "moonfog.test"

local HALF = 2e-3 -- what a 16-bit float keeps of numbers up to 4

-- `body` returns three numbers. _One and _Minus are uniforms, so the compiler cannot work with them.
local function gives(name, expected, body, declarations)
  t.case(name, function()
    lab.write(lab.pass(("float _One; int _Minus;\n%s\nfloat3 test() { %s }\n%s"):format(declarations or "", body,
      lab.giving "float4(test(), 1)")))
    t.near(lab.color 'm:set("_One", 1) m:set("_Minus", -5)', expected, HALF)
  end)
end

gives("a remainder of whole numbers has the sign of the dividend", { -2, -2, 2 },
  "int known = -5; return float3(_Minus % 3, known % 3, -_Minus % -(int)(3 * _One));")
gives("so has one of constants, of vectors and in an assignment", { -1.5, -1, -2 },
  "int a = -5; a %= 3; float list[7 % 4] = { 0, 0, REST }; return float3(list[2], (int2(_Minus, 4) % 2).x, a);",
  "static const float REST = -5.5 % 2;")
gives("fmod reads each argument once", { -1.5, 1, 0.5 },
  "float rest = fmod(next(), 2); return float3(rest, calls, fmod(5, 4.5));",
  "static float calls = 0; float next() { calls++; return -5.5; }")
gives("a whole constant fills a matrix", { 1, -2, 3 },
  "float2x2 a = (float2x2)1; half3x3 b = (half3x3) -2; return float3(a[1][0], b[2][1], ((float4x4)THREE)[3][0]);",
  "static const int THREE = 3;")
gives("also without a cast", { 1, 2, 3 },
  "float2x2 a = 1, b; b = 2; return float3(a[1][0], b[0][1], corner(3));",
  "float corner(float2x2 m) { return m[1][1]; }")
gives("and as a constructor's or an intrinsic's argument", { 3, 2, 0.5 },
  "float2x2 m = float2x2(1, 2, 3, 4) * _One; return float3(m[1][0], (m + 1)[0][0], lerp(0, m, 0.5)[0][0]);")
gives("a cast of a matrix still cuts it down", { 1, 5, 4 },
  "float2x2 m = (float2x2)float3x3(1, 2, 3, 4, 5, 6, 7, 8, 9); return float3(m[0][0], m[1][1], m[1][0]);")
gives("wide literals are unsigned", { 1, 0.5, 0.25 },
  "return float3(0xFFFFFFFF / 4294967295.0, _One * 2147483648 / 4294967296, (0x100000004 & 7) / 16.0);")
gives("a whole number is updated with the fraction", { 2, -2, 0 },
  "int a = 4, c = 1; int b = _Minus; a *= 0.5; b /= 2.5; c += -0.5; return float3(a, b, c);")
gives("so are members, elements and static variables", { 2, 1, 3 },
  "Tally t = { 4 }; int list[2] = { 0, 2 }; t.n *= 0.5; list[1] *= 0.5; total *= 0.75; return float3(t.n, list[1], total);",
  "struct Tally { int n; }; static uint total = 4;")
gives("and an element at a sum, a loop's step, and each of several in a statement", { 2, 3, 3 },
  "int list[3] = { 1, 4, 1 }, k = 0, turns = 0, a = 2, b = 4; list[k + 1] *= 0.5; a *= 0.5, b *= 0.5;"
  .. " for (int j = 16; j > 8; j *= 0.75) turns++; return float3(list[1], turns, a + b);")
gives("and a remainder, and the short types", { 0, 2, 2 },
  "int a = 5; min16int b = 4; min16uint2 c = 4; a %= 2.5 * _One; b *= 0.5; c *= 0.5; return float3(a, b, c.y);")
gives("sign gives whole numbers", { 0, -0.5, 1 },
  "return float3((sign(_One - 1) + 1) / 2, sign(float2(-_One, 1)).x / 2.0, 1 + sign(_Minus) / 2);")
gives("which other intrinsics take", { 0.75, 1, -2 },
  "float2 v = float2(3, -4) * _One; return float3(lerp(0.5, 0.75, max(0, sign(v.x))), normalize(sign(v.xxxx)).x * 2,"
  .. " mul(float2x2(0, 2, 0, 0), sign(v)).x);")
gives("normalize takes one number", { 0.6, 0.8, -1 },
  "return float3(normalize(float2(3, 4) * _One), normalize(-2 * _One));")
gives("a vector is cut down for a number, which then mixes with vectors", { 1, 1.5, 2 },
  "float rest; return spread(float3(0.5, 7, 7) * _One, rest) + rest;",
  "float3 spread(half x, out float rest, float by = 1) { rest = x; return x + (max(float3(0, 1, 1.5), x) - x) * by; }")
gives("Matrix and Vector are types", { 0, 2, 3 },
  "Vector v = float4(1, 2, 3, 4); return mul(_Unset, v) + v * float3(0, 1, 1);", "Matrix _Unset;")
gives("tex2D takes a SamplerState for a texture", { 0.2, 0.4, 0.6 }, "return tex2D(_MainTex, 0.5);",
  "SamplerState _MainTex;")
gives("truth values count as 0 and 1", { -1, 1, 1 },
  "bool both = _One; both *= 0.5; return float3(-(_One > 0), abs(yes()), both);", "bool yes() { return _One > 0; }")
gives("an intrinsic takes a call that gives whole numbers", { 2.5, 2, 0.6 },
  "return float3(length(int2(3, _Minus + 1)) / 2, sqrt(max(_Minus, 4)), normalize(int2(3, 4)).x);")
gives("lit raises to its exponent", { 0.5, 0.125, 0 },
  "return float3(lit(0.5, 0.5 * _One, 3).yz, lit(-1, 0.5, 3).z);")
gives("a small whole power takes a negative base", { 0.25, -0.125, 0.0625 },
  "float x = -0.5 * _One; return float3(pow(x, 2), pow(x, 3), pow(x.xx, 4).y);")
gives("ldexp, frexp and mad", { 3, 0.75 + 2, -3 },
  "float e; float f = frexp(3 * _One, e); return float3(ldexp(0.75, 2 * _One), f + e, mad(_Minus, 1, 2));")
gives("the intrinsics on bits", { 3, 3.25, 1 },
  "uint b = 44 * _One; return float3(countbits(b), firstbitlow(b) + firstbithigh(uint2(b, 1)).x / 4.0,"
  .. " reversebits(b) == 0x34000000);")
gives("halves are packed and unpacked", { 1, -1.5, 1 },
  "return float3(f32tof16(1.5 * _One) == 0x3E00, f16tof32(0xBE00), f16tof32(f32tof16(_One / 65536)) * 65536);")
gives("doubles, fine derivatives and unsigned int", { 0.5, 0, 2 },
  "double d = _One / 2; unsigned int u = 2; return float3(d, ddx_fine(_One), u);")
gives("intrinsics work on each element of a matrix", { 1.5, 0.5, 1 },
  "float2x2 m = float2x2(-1, 2, 0.5, -4) * _One; float2x2 mixed = lerp(abs(m), max(m, 1), 0.5);"
  .. " return float3(mixed[1].x * 2, saturate(m)._21, any(m) && !all(m * float2x2(0, 1, 1, 1)));")
gives("* multiplies matrices element by element", { 3, 0, 1.5 },
  "float2x2 a = float2x2(1, 2, 3, 4) * _One, b = float2x2(0, 3, 0.5, 1); float2x2 c = a * b; a *= b;"
  .. " return float3(c[0].y / 2, c[0].x, a[1].x);")
local MATRICES = [[struct Holder { float2x2 m; }; static float2x2 a = float2x2(1, 2, 3, 4), b = float2x2(0, 1, 0.5, 1);
  float2x2 second() { return b * _One; } float3 some(float2x2 m) { return float3(m[0], m[1].x); }]]
for kind, product in pairs {
  members = "held[0].m * held[1].m", elements = "list[0] * list[2 - 1]", ["a function's result"] = "a * second()",
  ["several factors"] = "a * 2 * b * 0.5", sums = "(a + a) * (b - 0.5 * b)", ["nested products"] = "a * (b * (a / a))",
  ["the result of mul"] = "a * mul(b, float2x2(1, 0, 0, 1))", ["an update"] = "(a *= 2 * b - b)",
} do
  gives("also with " .. kind, { 0, 2, 1.5 },
    ("float2x2 list[2] = { a, b }; Holder held[2]; held[0].m = a; held[1].m = b; return some(%s);"):format(product),
    MATRICES)
end
local KINDS = MATRICES .. [[
  typedef float2x2 Square; typedef Square Again, Pair[2]; typedef struct { Again m; } Nameless;
  struct Counter { int m; }; struct Nest { Holder held[2]; float2x2 get() { return b; } };
  static struct Single { float2x2 inner; } single = { b };
  static row_major float2x2 firsts[1] = { a }, seconds[1] = { b };
  Square same(const Square x) { return x; } int same(int x) { return x; }
  float2x2 later(int a); float2x2 later(int a) { return b * a; }
  namespace Space { float2x2 far() { return b; } }
  #define SQUARE float2x2
  #define TIMES(x, y) x * y]]
for kind, body in pairs {
  ["a typedef"] = "Square x = a; Again y = b; return some(x * y);",
  ["a typedef of an array"] = "Pair p = { a, b }; return some(p[0] * p[1]);",
  ["a typedef of a struct"] = "Nameless x = { a }, y = { b }; return some(x.m * y.m);",
  ["a typedef in a function"] = "typedef half2x2 Local; Local x = a, y = b; x *= y; return some(x);",
  ["a typedef's constructor and cast"] = "return some(Square(1, 2, 3, 4) * (Square)b * (Square)1);",
  ["a cast on the right"] = "return some(a * (float2x2)-(-b));",
  macros = "SQUARE x = a, y = b; return some(TIMES(x, y));",
  ["a template's form"] = "matrix<float, 2, 2> x = a, y = b; return some(x * y);",
  ["arrays of arrays"] = "float2x2 grid[1][2] = { { a, b } }; return some(grid[0][0] * grid[0][1]);",
  ["the second array of a declaration"] = "return some(firsts[0] * seconds[0]);",
  ["members of members"] = "Nest n; n.held[0].m = a; n.held[1].m = b; return some(n.held[0].m * n.held[1].m);",
  ["a struct's own variable"] = "return some(a * single.inner);",
  ["a method"] = "Nest n = (Nest)0; return some(a * n.get());",
  ["a namespace"] = "return some(Space::far() * a * (Space::far() * 0 + 1));",
  overloads = "return some(same(a) * same(b)) + same(3) * same(3) / 2 - 4;",
  ["a prototype"] = "return some(a * later(1));",
  ["any intrinsic"] = "return some(floor(a * _One) * sqrt(b * b * _One));",
  ["an intrinsic of a typedef"] = "Square x = -a * _One; return some(abs(x) * clamp(b, 0, _One));",
  mad = "return some(mad(a, b, 0));",
  ["mul of a number"] = "return some(mul(_One, a) * mul(b, 1.0));",
  ["a choice"] = "return some((_One < 0 ? b : a) * (_One > 0 ? b : a));",
  ["a negative factor"] = "return some(a * -_One * -b);",
  ["a factor with an exponent"] = "return(some(a * 1e-1 * b))* 10;",
  ["line ends"] = "Holder h = { a }; float2x2\ny = b; return some(h\n.m\n*\ny);",
  ["a name that is also a number's"] = "{ int a = 3; if (a * a / 2 != 4) return 9; } return some(a * b);",
  ["a member's name that is also a number's"] = "Counter c = { 3 }; return some(a * b) + c.m * c.m / 2 - 4;",
} do
  gives("* is element by element with " .. kind, { 0, 2, 1.5 }, body, KINDS)
end

local COUNTED = [[static int calls = 0; int next() { return calls++; } typedef int Whole; typedef float2x2 Square;
  Square made() { return float2x2(1, 2, 3, 4) * ++calls; } struct Tally { Whole n[2]; };]]
for kind, update in pairs {
  ["++"] = "list[calls++] *= 0.5", ["a call"] = "list[next()] *= 0.5",
  ["an assignment"] = "list[(calls += 1) - 1] /= 2.0", ["a fraction"] = "list[next() + 0.5] -= 1.5",
  ["a branch"] = "if (_One > 0) list[calls++] *= 0.5; else list[calls--] *= 3",
  ["a line end"] = "list\n[calls++]\n*= 0.5", ["brackets"] = "(list[calls++]) *= 0.5",
  ["another update"] = "int by = 2; list[calls++] *= 0.5 * (by *= 0.5)",
  ["a choice"] = "_One > 0 ? list[calls++] *= 0.5 : 0",
  ["two indices"] = "Tally t[1]; t[0].n = list; int k = 0; list[0] = t[k++].n[next()] *= 0.5; list[1] /= k",
} do
  gives("a whole number is updated once, with " .. kind, { 2, 4, 1 },
    ("Whole list[2] = { 4, 4 }; %s; return float3(list[0], list[1], calls);"):format(update), COUNTED)
end
gives("whole numbers have other names too", { 2, 2, 2 },
  "dword a = 4; vector<int, 2> b = 4; int\nc = 4; a *= 0.5; b.y *= 0.5; c *= 0.5; return float3(a, b.y, c);")
gives("a swizzled matrix is worked out once", { 2, 3, 1 }, "float2 v = made()._m01_m10; return float3(v, calls);",
  COUNTED)
gives("also where it is written", { 2, 3, 1 },
  "Square list[2] = { (Square)0, (Square)0 }; list[calls++]._11_22 = float2(2, 3);"
  .. " return float3(list[0]._11_22, calls);", COUNTED)
gives("so is a number that fills a matrix", { 1, 1, 1 },
  "Square m = (Square)(next() + 1); return float3(m._11_22, calls);", COUNTED)
gives("also without a cast, where it is assigned, passed or returned", { 1, 2, 3 },
  "Square m = next(); return float3(m._22 + corner(next()), filled()._22, calls);",
  COUNTED .. " float corner(Square m) { return m._22; } Square filled() { return next(); }")
gives("or chosen", { 0, 1, 2 },
  "Square m, n; m = n = next(); n = _One > 0 ? next() : n; return float3(m._22, n._22, calls);", COUNTED)
gives("so are the arguments of sincos and dst", { 1, 2, 2 },
  "float s, c; sincos(next(), s, c); float4 d = dst(next() * float4(1, 1, 1, 1), 2); return float3(c, d.y, calls);",
  COUNTED)
gives("a const takes the remainder of a variable, and one of constants is a size", { -2, -1, -2 },
  "int x = -5; const int b = x, c = b % 3, size = -5 % 3; const int2 d = int2(size, 7).x % -1 - 1;"
  .. " float list[-size][-d.x][7 % 4]; return float3(c, d.x, size);")
gives("an index after else takes a remainder", { 1, 0, 0 },
  "int a = -5; float3 v = 0; if (_One < 0) v = 9; else v[a % 3 + 2] = 1; return v;")
gives("the value of a global may call a function, and take an intrinsic of matrices", { 2, 3, 4 },
  "return float3(TWO, MIXED._11, PICKED.y) * sign(_One);", [[float twice(float x) { return 2 * x; }
  static const float TWO = twice(1) * sign(3.0); float unused() { return 0; }
  static const float2x2 A = float2x2(1, 0, 0, 2), MIXED = lerp(A, max(A, 5), 0.5);
  static const float2 PICKED = mul(A, A)._11_22;]])
gives("a row of a matrix is no matrix", { 0, 2, 2 }, "int2 n = 5; return float3(a[0] * b[0], n.x * n.y / 10);", MATRICES)
gives("a member of an element, and a sum, are swizzled", { 2, 3, 3 },
  "Holder held[1]; held[0].m = a; return float3(held[0].m._m01_m10, (a + b)._12_21.x);", MATRICES)
gives("the larger of two matrices is cut down", { 4, 0, 0 },
  "float3x3 a = 2 * _One; float4x4 b = 2; return float3(((float2x2)a * b)[1].y, 0, 0);")
gives("a matrix from a call, a macro or an array is swizzled", { 2, 3, 1 },
  "float2x2 list[1] = { made() }; return float3(made()._m01_m10.x, list[0]._12_21.y, UNITY_MATRIX_MV._14_44.y);",
  "float2x2 made() { return float2x2(1, 2, 3, 4) * _One; }")
gives("mul takes a whole number", { 2, 1, -1 },
  "return mul(2, float3(1, 0.5, 0) * _One) + mul(float3(0, 0, 0.2), _Minus);")
gives("and of whole numbers alone it gives whole numbers, also next to such a call", { 3, 2, 3.5 },
  "int2 a = int2(1, -_Minus); float2 v = mul(2, float2(0.25, 0) * _One);"
  .. " return float3(mul(a, uint2(2, 1)) / 2, mul(-_Minus, a).x / 2, mul(a * 0.5, a.yx) - mul(3, 1) / 2 - v.x);")
gives("a program's own mul of whole numbers is kept", { 5, 5, 5 }, "return mul(2, 3);",
  "int mul(int a, int b) { return a + b; }")
gives("a program's own overload leaves the intrinsic's others", { 0.25, 1, 0.5 },
  "Pair p = { 0, 1 }; return float3(lerp(p, 0.25), lerp(float2(0, 0), float4(2, 2, 2, 2), 0.5).y, rcp(2.0.xx).y);",
  "struct Pair { float a, b; }; float lerp(Pair p, float t) { return lerp(p.a, p.b, t); }\n"
  .. "float rcp(float x) { return 9; }")
gives("a program's own version of an intrinsic wins", { 3, 2, 1 },
  "return float3(fmod(1.0, 2.0), noise(float2(1, 1)), max(_Minus, 1));",
  "float fmod(float a, float b) { return a + b; } float noise(float2 p) { return p.x + p.y; }\n"
  .. "float max(float a, float b, float c) { return max(max(a, b), c); }")
gives("a program may define a name of the includes", { 3, 0.5, 2 },
  "return float3(DecodeFloatRG(float2(0, 0)), DecodeFloatRGBA(float4(0.5, 0, 0, 0)), ParallaxOffset);",
  "float DecodeFloatRG(float2 d) { return 3; } static float ParallaxOffset = 2; float4 _ScreenParams;")
gives("functions may differ in half and float alone", { 1, 1, 1 }, "return twice(0.5);",
  "float twice(float x) { return 2 * x; } half twice(half x) { return 2 * x; }")
gives("a uniform is assigned through a macro, and in a list", { 1.5, 3, 0.25 },
  "BUMP(_One); _List[1].y += 3; _B = 0.25; return float3(_One, _List[1].y, _A + _B);",
  "#define BUMP(x) x += 0.5\nuniform float4 _List[2];\ncbuffer Mine { half _A, _B; };")
gives("the variable of a loop outlives it", { 3, 2, 4 },
  "float sum = 0; for (int k = 0; k < 3; k++) sum += k; float first = k;\n"
  .. "for (int k = 1; k < 2; k++) sum += k; return float3(first, k, sum);")
gives("also where loops over one name are nested, or differ in type", { 6, 2, 1.25 },
  "float turns = 0; for (int k = 0; k < 2; k++) { for (int k = 0; k < 3; k++) turns++; } float first = k;\n"
  .. "for (float k = 0.75; k < 1; k += 0.5 + turns) k -= turns; return float3(turns, first, k);")
gives("switch takes a float", { 2, 2, 2 }, "switch (_One * 1.5) { case 0: return 1; case 1: return 2; } return 3;")
gives("an array of vectors takes a flat list", { 1, 2, 3 },
  "float2 list[2] = { 0, 1, 2, 3 }; return float3(list[0].y, list[1]);")
gives("the preprocessor is Unity's", { 1, 2, 0.5 }, "return float3(GLSL, AGAIN, 1.xx.y * 0.5);", [[
#if defined(GL_ARB_gpu_shader5) || defined(VULKAN) || defined(GL_core_profile) || __VERSION__
#define GLSL 0
#else NOT_GLSL
#define GLSL 1
#endif GLSL
#define AGAIN 1
#define AGAIN 2]])
gives("a function that nothing calls may need what is missing", { 1, 1, 1 }, "return _One;",
  "float4 probe(float3 d) { return Unity_GlossyEnvironment(d); } StructuredBuffer<float> _Unread;")
gives("a geometry program that another pass shares is no obstacle", { 1, 1, 1 }, "return _One;",
  "[maxvertexcount(1)] void grow(point v2f_img p[1], inout PointStream<v2f_img> made) { made.Append(p[0]); }")
gives("LinearToGammaSpace makes 0 of a negative", { 0, 0.7354, 0.214 },
  "return float3(LinearToGammaSpace(float3(-0.5, 0.5, 0) * _One).xy, GammaToLinearSpace(0.5).x);")

gives("ParallaxOffset, Shade4PointLights and UnityGet2DClipping", { 0.25 * 0.6 / 1.22, 0.2, 1 },
  "return float3(ParallaxOffset(1, 0.5, float3(3, 0, 4)).x,"
  .. " Shade4PointLights(0, float4(2, -2, 0, 0), 0, 1, 1, 0, 0, 1, 0, float3(0, 1, 0)).r,"
  .. " UnityGet2DClipping(0.5, float4(0, 0, 1, 1)) - UnityGet2DClipping(2, float4(0, 0, 1, 1)));",
  '#include "UnityUI.cginc"')
-- Head-on with the roughness 0.25, pi D V is 4, and gamma space takes its root.
gives("the Standard shader's lighting", { 0.779 + 2 * 0.221, 2 * 0.221, 0.779 }, [[half3 specular; half rest;
  half3 diffuse = DiffuseAndSpecularFromMetallic(half3(1, 0, 0), 0, specular, rest), up = half3(0, 1, 0);
  UnityLight light = { half3(1, 1, 1), up, 1 };
  return float3(UNITY_BRDF_PBS(diffuse, specular, rest, 0.5, up, up, light, (UnityIndirect)0).rg, rest);]],
  '#include "UnityPBSLighting.cginc"')

t.case("what may come out otherwise than in Unity is a warning on its line", function()
  local function warnings(body, declarations)
    lab.write(lab.pass(("%s float4 frag() : SV_Target {\n%s }"):format(declarations or "", body)))
    return lab.warnings(lab.blit())
  end
  local overloads = "float2x2 f(float x) { return x; } int f(int x) { return x; }"
  assert(warnings("int n = 3;\nreturn f(n) * f(n) / 2;", overloads):find "shader:8: warning: this %* is taken")
  t.equal(warnings("float2x2 m = 1; return (m * f(1.0))[0].x;", overloads), "")
  assert(warnings("const int n = 5.5 % 2; return n;"):find "shader:7: warning: in a whole constant")
  assert(warnings("return f(1.0);", "float f(float x) { return 1; }\nhalf f(half x) { return 2; }")
    :find "shader:7: warning: half is float here")
  t.equal(warnings("return f(1.0);", "float f(float x) { return x; } half f(half x) {\nreturn x; }"), "")
  assert(warnings("int k = 7; for (int k = 0; k < 3; k++) {}\nreturn k;"):find "shader:8: warning: 'k' is the")
  t.equal(warnings("int k = 7, n = k; for (int k = 0; k < 3; k++) if (k > 1) n++; else n += k;"
    .. " for (int k = 0; k < 3; k++) { n += k; } for (int j = 0; j < 2; j++) {} for (int j = 0; j < 2; j++) {}"
    .. " return n + j;"), "")
end)

t.case("Luminance has Unity's weights in linear colour", function()
  lab.write(lab.pass(lab.giving "Luminance(float3(0, 1, 0))"))
  local shot = project.render('mf.settings { color_space = "linear" } ' .. lab.blit())
  t.near(shot:pixel(4, 2), { 0.707, 0.707, 0.707 }, 4e-3) -- as it is shown: the weight of gamma space
end)

t.case("an HLSLPROGRAM may define fixed, or use it as Cg does", function()
  local place = "float4 vert(float2 uv : TEXCOORD0) : SV_POSITION { return float4(uv * 2 - 1, 0, 1); }\n"
  for _, prelude in ipairs { "#define fixed3 half3\n#define sampler2D_half sampler2D", "typedef half3 fixed3;", "" } do
    lab.write(lab.hlsl("", "vert", prelude .. "\n" .. place
      .. "float4 frag() : SV_Target { float fixed = 0.5; return float4(fixed3(fixed, 1, 2), 1); }"))
    t.near(lab.color(), { 0.5, 1, 2 }, HALF)
  end
end)

t.case("a program may define the macro of its own pass", function()
  lab.write(lab.pass("#define UNITY_PASS_FORWARDBASE 2\n" .. lab.giving "UNITY_PASS_FORWARDBASE",
    'Tags { "LightMode" = "ForwardBase" }'))
  t.near(lab.color(), { 2, 2, 2 }, HALF)
end)

t.case("check leaves out scene fog, as Unity does in a scene without it", function()
  local file = lab.write(lab.pass [[#pragma multi_compile_fog
    struct V { float4 at : SV_POSITION; UNITY_FOG_COORDS(1) float4 screen : TEXCOORD1; };
    V vert(float4 p : POSITION) { V v; v.screen = v.at = p; UNITY_TRANSFER_FOG(v, p); return v; }
    float4 frag(V v) : SV_Target { return v.screen; }]])
  t.equal(project.run { "check", file }.status, 0)
end)

t.case("whole numbers reach the fragment program with all their bits", function()
  lab.write(lab.pass [[struct V { float4 at : SV_POSITION; uint id : TEXCOORD0; int2 n : TEXCOORD1; };
    V vert(float4 p : POSITION) { V v = { UnityObjectToClipPos(p), 0x12345679u, int2(-16777217, 3) }; return v; }
    float4 frag(V v) : SV_Target { return float4(v.id & 3, v.n.x + 16777216, v.n.y, 1); }]])
  t.near(lab.color(), { 1, -1, 3 }, HALF)
end)

t.case("the w of SV_Position is that of clip space", function()
  lab.write(lab.pass [[float4 vert(float4 p : POSITION) : SV_POSITION { return UnityObjectToClipPos(p) * 2; }
    float4 frag(float4 at : SV_POSITION) : SV_Target { return at.xyww / float4(4.5, 1.5, 1, 1); }]])
  t.near(lab.color(), { 1, 1, 2 }, HALF)
end)

t.case("messages have the user's words and lines", function()
  local function message(cg, ...)
    lab.write(lab.pass(cg))
    local text = project.refuses(lab.blit(), ...):match "[^\n]*"
    assert(not text:match "shader:(.*)":find "mf_" and not text:find "@" and not text:find "temp ", text)
  end
  message("float4 frag() : SV_Target { float3 a = float2(_Time.xy); return 1; }", "shader:6:", "'float2' to 'float3'")
  message("sampler2D _A;\n" .. lab.giving "TRANSFORM_TEX(i.uv, _A).x", "shader:7: TRANSFORM_TEX needs '_A_ST'")
  message("\nfloat4 frag() : SV_Target { return frag(); }", "shader:7:", "a function calls itself")
  message(lab.giving "noise(i.uv)", "shader:6: 'noise'")
  message("\nfloat4 frag() : SV_Target { bool2x2 b = (float2x2)_Time; return b[0].x; }", "shader:7:",
    "Moonfog's Cg compiler")
end)
