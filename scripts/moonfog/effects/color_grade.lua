local mf = require "moonfog"

local RGB_TO_XYZ = mf.mat4(
  { 0.4124, 0.3576, 0.1805, 0 }, { 0.2126, 0.7152, 0.0722, 0 }, { 0.0193, 0.1192, 0.9505, 0 }, { 0, 0, 0, 1 })
local XYZ_TO_CONES = mf.mat4( -- Bradford's
  { 0.8951, 0.2664, -0.1614, 0 }, { -0.7502, 1.7135, 0.0367, 0 }, { 0.0389, -0.0685, 1.0296, 0 },
  { 0, 0, 0, 1 })
local RGB_TO_CONES = XYZ_TO_CONES * RGB_TO_XYZ
local CONES_TO_RGB = RGB_TO_CONES:inverse()
local DAYLIGHT = 1e6 / 6500 -- in mireds
local GREY = mf.vec3(1):normalized()

---What the eye's cones get from a glowing body, by Krystek's fit (1985) in the CIE's uv of 1960.
---@param mireds number a million over its temperature in kelvins
---@param tint number towards magenta
---@return mf.Vector
local function cones_under(mireds, tint)
  local powers = mf.vec3(mireds ^ 2, mireds, 1)
  local u = powers:dot { 0.860117757, 154.118254, 128641.212 } / powers:dot { 1, 842.420235, 708145.163 }
  local v = powers:dot { 0.317398726, 42.2806245, 42048.1691 } / powers:dot { 1, -28.9741816, 161456.053 }
  u, v = u + 0.00024 * tint, v - 0.00018 * tint -- across the line of such colours
  return XYZ_TO_CONES:transform_direction { 1.5 * u / v, 1, (2 - 0.5 * u) / v - 5 }
end

return mf.effect {
  name = "color_grade",
  doc = [[
A colourist's first controls. White balance scales what the eye's three kinds of cone get (von Kries's
method, with the Bradford matrix), as if the light had another colour. The rest works on the colour as it is
shown: `hue` turns it about the line of greys, and lift, gamma and gain bend each channel. No channel comes
out negative. Saturation and contrast are in `color_adjust`.

    x = turned(balanced(c))
    (gain * (x + lift * (1 - x))) ^ (1 / gamma)]],
  recolors = true,
  params = {
    temperature = {
      default = 0, at_least = -150, at_most = 400, min = -100, max = 100,
      doc = "warmer above 0, in mireds: 100 turns daylight of 6500 K into 3940 K",
    },
    tint = { default = 0, at_least = -200, at_most = 200, min = -100, max = 100, doc = "green to magenta" },
    hue = { default = 0, min = -180, max = 180, doc = "in degrees: 120 turns red into green" },
    lift = { default = { 0, 0, 0 }, min = -0.3, max = 0.3, doc = "what black becomes" },
    gamma = { default = { 1, 1, 1 }, min = 0.3, max = 3, doc = "above 1 brightens the middle tones" },
    gain = { default = { 1, 1, 1 }, min = 0, max = 2, doc = "what white becomes" },
  },
  pixel = function(color, _, p)
    local is_linear = mf.settings.color_space == "linear"
    local light = is_linear and color.rgb or mf.srgb_to_linear(color.rgb)
    local balance = cones_under(DAYLIGHT + p.temperature, p.tint) / cones_under(DAYLIGHT, 0)
    local x = mf.linear_to_srgb(
      CONES_TO_RGB:transform_direction(RGB_TO_CONES:transform_direction(light) * balance))

    local angle = math.rad(p.hue)
    x = mf.lerp(GREY * GREY:dot(x), x, math.cos(angle)) + GREY:cross(x) * math.sin(angle)
    x = mf.max(p.gain * (x + p.lift * (1 - x)), 0) ^ (1 / mf.max(p.gamma, 0.01))
    return is_linear and mf.srgb_to_linear(x) or x
  end,
}
