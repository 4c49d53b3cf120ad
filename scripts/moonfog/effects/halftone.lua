local mf = require "moonfog"

---The share of a square of side 1 that a dot in its middle covers.
---@param radius number
---@return number
local function covered(radius)
  local r = math.max(radius, 0.5) -- a larger dot loses four segments
  return math.pi * radius ^ 2 - 4 * (r ^ 2 * math.acos(0.5 / r) - 0.5 * math.sqrt(r ^ 2 - 0.25))
end

---@param tone number the share of the paper that stays free of this ink
---@param at mf.Vector in dots
---@param degrees number
---@param pixel number its size in dots
---@return number paper 0 in a dot, and 1 between them
local function screen(tone, at, degrees, pixel)
  local cos, sin = math.cos(math.rad(degrees)), math.sin(math.rad(degrees))
  local radius = (mf.fract { at:dot { cos, sin }, at:dot { -sin, cos } } - 0.5):length()
  -- A rim that is soft by as much inwards as outwards keeps the tone.
  local rim = math.max(math.min(2.5 * pixel, 2 * tone, 2 - 2 * tone), 1e-6)
  return mf.saturate(0.5 + (mf.clamp(covered(radius), 1e-4, 1 - 1e-4) + tone - 1) / rim)
end

return mf.effect {
  name = "halftone",
  doc = [[
Prints the picture in round dots of ink on white, by amplitude-modulated screening. A dot's area is the amount
of ink, so from afar the colours are those of the picture. Cyan, magenta and yellow lie at 30, 60 and 45
degrees to black, the printers' angles that keep moiré small. Put it after `tone_map`.

    cmyk:   m = the largest channel of c;   dots(m) * (dots(r / m), dots(g / m), dots(b / m))
    mono:   dots(L(c))]],
  recolors = true,
  params = {
    mode = { choices = { "cmyk", "mono" }, doc = "four inks, or black alone" },
    size = {
      default = 0.02, above = 0, at_most = 1, max = 0.05, doc = "from dot to dot, in picture heights",
    },
    angle = { default = 45, min = 0, max = 90, doc = "of the black dots' rows, in degrees" },
  },
  pixel = function(color, px, p)
    local pixel = 1 / (p.size * mf.settings.size.y)
    local at, rgb = px.uv * mf.settings.size * pixel, mf.saturate(color.rgb)
    local function dots(tone, turn) return screen(tone, at, p.angle - turn, pixel) end
    if p.mode == "mono" then return dots(mf.luminance(rgb), 0) end
    local most = math.max(rgb.r, rgb.g, rgb.b, 1e-6)
    return dots(most, 0) * mf.vec3(dots(rgb.r / most, 30), dots(rgb.g / most, 60), dots(rgb.b / most, 45))
  end,
}
