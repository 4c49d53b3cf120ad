local mf = require "moonfog"

return mf.effect {
  name = "vignette",
  doc = [[
Darkens the picture towards its corners by the cosine-fourth law: light that passes a lens at the angle
a is dimmed by cos(a)^4. r is the distance from the middle, and is 1 in the corners.

    mix(color, c, 1 / (1 + (strength * r)^2)^2)]],
  glsl = "moonfog/effects/vignette.glsl",
  recolors = true,
  params = {
    strength = { default = 0.5, at_least = 0, max = 2, doc = "the tangent of a in the corners" },
    color = { default = "#000000", doc = "what the corners fade to" },
  },
}
