local mf = require "moonfog"

return mf.effect {
  name = "tone_map",
  doc = [[
Squeezes the colours of `hdr = true` into 0..1, so that highlights keep their shape. The curves are
Krzysztof Narkowicz's fit to ACES (2016) and that of Reinhard, Stark, Shirley and Ferwerda (2002). They
work on each channel as an amount of light, so in gamma space it is decoded first and encoded after.

    x = c * exposure
    aces:       x (2.51 x + 0.03) / (x (2.43 x + 0.59) + 0.14)
    reinhard:   x (1 + x / white^2) / (1 + x)]],
  glsl = "moonfog/effects/tone_map.glsl",
  recolors = true,
  params = {
    mode = { choices = { "aces", "reinhard" }, doc = "the curve" },
    exposure = { default = 1, at_least = 0, max = 4, doc = "multiplies the light first" },
    white = { default = 4, above = 0, max = 16, doc = "the light that Reinhard's curve turns into 1" },
  },
}
