local mf = require "moonfog"

return mf.effect {
  name = "posterize",
  doc = [[
Leaves only a few flat tones, as in a screen print. It is uniform quantisation of each channel as it is shown,
so the steps look even in either colour space. `dither` with few `levels` keeps the tones between them.

    round(c * (levels - 1)) / (levels - 1)]],
  recolors = true,
  params = {
    levels = { type = "integer", default = 6, at_least = 2, max = 32, doc = "of each channel, from 0 to 1" },
  },
  pixel = function(color, _, p)
    local is_linear = mf.settings.color_space == "linear"
    local shown = is_linear and mf.linear_to_srgb(color.rgb) or color.rgb
    shown = mf.floor(shown * (p.levels - 1) + 0.5) / (p.levels - 1)
    return is_linear and mf.srgb_to_linear(shown) or shown
  end,
}
