local mf = require "moonfog"

return mf.effect {
  name = "color_adjust",
  doc = [[
Changes brightness, saturation and contrast, each by moving towards or away from a grey.

    mix(0.5, mix(L(c), c * brightness, saturation), contrast)]],
  glsl = "moonfog/effects/color_adjust.glsl",
  recolors = true,
  params = {
    brightness = { default = 1, min = 0, max = 3, doc = "multiplies the colour" },
    saturation = { default = 1, min = 0, max = 3, doc = "0 is grey" },
    contrast = { default = 1, min = 0, max = 3, doc = "0 is an even middle grey" },
  },
}
