local mf = require "moonfog"

return mf.effect {
  name = "scanlines",
  doc = [[
Darkens the gaps between the lines of a picture tube, with a raised sine for the beam's profile. Each pixel
gets its mean over its height. Lines closer than two pixels fade to an even tone, as the sampling
theorem asks, and make no moiré.

    c * (1 - strength * (1 + sin(360 degrees * (v + speed * time) / size)) / 2)]],
  recolors = true,
  params = {
    size = {
      default = 0.0125, above = 0, at_most = 1, max = 0.05, doc = "from line to line, in picture heights",
    },
    strength = { default = 0.4, at_least = 0, at_most = 1, doc = "1 makes the gaps black" },
    speed = { default = 0, min = -0.1, max = 0.1, doc = "downwards, in picture heights a second" },
  },
  pixel = function(color, px, p)
    local pixel = 1 / (p.size * mf.settings.size.y) -- in lines
    local contrast = math.sin(math.pi * pixel) / (math.pi * pixel) * mf.smoothstep(0.6, 0.5, pixel)
    local gap = math.sin(2 * math.pi * mf.fract((px.uv.y + p.speed * px.time) / p.size))
    return color.rgb * (1 - p.strength * (1 + contrast * gap) / 2)
  end,
}
