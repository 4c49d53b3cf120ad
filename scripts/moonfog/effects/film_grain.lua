local mf = require "moonfog"

local NOISE_VARIANCE = 0.046 -- of mf.noise in a plane

---Two layers of noise, turned so that neither's grid shows.
---@param at mf.Vector in grains
---@param frame number of the film
---@return number with a mean of 0 and a standard deviation of 1
local function grains(at, frame)
  local one = mf.noise { at:dot { 0.96, 0.28 }, at:dot { -0.28, 0.96 }, 2 * frame }
  local two = mf.noise { at:dot { 0.6, 0.8 }, at:dot { -0.8, 0.6 }, 2 * frame + 1 }
  return (one - two) / math.sqrt(2 * NOISE_VARIANCE)
end

return mf.effect {
  name = "film_grain",
  doc = [[
Adds the grain of film. As where grains lie at random (Newson, Delon and Galerne, 2017), it is strongest in
the middle tones, and black and white have none. Grains smaller than a pixel average out by Selwyn's law, so
a small picture looks like a large one shrunk. It works on the colour as it is shown: put it after `tone_map`.

    c + strength * 2 sqrt(c (1 - c)) * noise]],
  recolors = true,
  params = {
    strength = { default = 0.03, at_least = 0, max = 0.2, doc = "the standard deviation in a middle grey" },
    size = {
      default = 0.0025, above = 0, at_most = 1, max = 0.02, doc = "of a grain, in picture heights",
    },
    rate = { default = 24, at_least = 0, max = 60, doc = "new patterns in a second; 0 holds it still" },
  },
  pixel = function(color, px, p)
    local is_linear, size = mf.settings.color_space == "linear", mf.settings.size
    local shown = is_linear and mf.linear_to_srgb(color.rgb) or color.rgb
    local grains_in_pixel = 1 / (p.size * size.y) -- along a side
    local noise = grains(px.uv * size * grains_in_pixel, math.floor(px.time * p.rate + 0.01) % 4096)
    local tone = mf.saturate(shown)
    local amount = p.strength / math.sqrt(1 + 0.55 * grains_in_pixel ^ 2) * 2 * (tone * (1 - tone)) ^ 0.5
    shown = mf.max(shown + amount * noise, 0)
    return is_linear and mf.srgb_to_linear(shown) or shown
  end,
}
