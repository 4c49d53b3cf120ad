local mf = require "moonfog"

local PLASTIC = 1.324717957244746 -- x^3 = x + 1

return mf.effect {
  name = "dither",
  doc = [[
Ends the bands of a slow gradient, such as fog or a sky. Each pixel is rounded up or down to a level of the
screen, in a pattern whose mean is the true colour. The pattern is Martin Roberts's R2 sequence (2018); it is
fine, even and still. Put it last, and set `hdr = true`, or the bands are in the picture before it runs.

    floor(c * (levels - 1) + fract(0.7549 x + 0.5698 y)) / (levels - 1)]],
  recolors = true,
  params = {
    levels = {
      type = "integer", default = 256, at_least = 2, max = 256, doc = "of each channel; few show the pattern",
    },
  },
  pixel = function(color, px, p)
    local is_linear = mf.settings.color_space == "linear"
    local shown = is_linear and mf.linear_to_srgb(color.rgb) or color.rgb
    local pattern = mf.fract(mf.floor(px.uv * mf.settings.size):dot { 1 / PLASTIC, 1 / PLASTIC ^ 2 })
    -- Short of 0 and 1, so that a colour which is on a level stays there.
    shown = mf.floor(shown * (p.levels - 1) + mf.lerp(0.001, 0.999, pattern)) / (p.levels - 1)
    return is_linear and mf.srgb_to_linear(shown) or shown
  end,
}
