local mf = require "moonfog"

local BLOCK = 8 -- as in the GLSL

---@param larger mf.Target
---@return mf.Target with a texel for each block
local function blocks_of(larger)
  local size = { math.ceil(larger.width / BLOCK), math.ceil(larger.height / BLOCK) }
  return mf.temporary { size = size, format = "rg32f", filter = "nearest" }
end

return mf.effect {
  name = "auto_exposure",
  doc = [[
Brightens a dark scene and dims a bright one, and takes a moment for it, as an eye does. It meters the
geometric mean of all pixels' light (Reinhard, Stark, Shirley and Ferwerda, 2002), without those that are
black, NaN or infinite. The first frame, and the first after a cut, are exposed right at once. Use it with
`hdr`, before `glow` and `tone_map`. In gamma space the colour is decoded first and encoded after.

    wanted = clamp(log2(key) - the mean of log2(L(S)), least, most)
    stops = mix(wanted, stops, exp(-speed * dt))
    c * 2^stops]],
  passes = "moonfog/effects/auto_exposure.glsl",
  recolors = "metered",
  params = {
    key = { default = 0.18, above = 0, max = 1, doc = "the light that the mean is brought to" },
    speed = { default = 2, at_least = 0, max = 10, doc = "in 1 / speed seconds it goes 63% of the way" },
    dark_speed = { type = "number", at_least = 0, max = 10, doc = "instead of `speed`, into the dark" },
    least = { default = -8, min = -16, max = 0, doc = "the lowest exposure, in stops" },
    most = { default = 8, min = 0, max = 16, doc = "the highest; a low one lets a night stay dark" },
  },
  render = function(self, src, dst, passes)
    if self.least > self.most then error("auto_exposure's least must not be above its most", 0) end
    local sums = blocks_of(src)
    mf.blit(src, sums, passes, "meter")
    while sums.width * sums.height > 1 do
      local fewer = blocks_of(sums)
      mf.blit(sums, fewer, passes, "add_up")
      sums = fewer
    end
    self.state.eye = self.state.eye or mf.target { size = { 1, 1 }, format = "rg32f", filter = "nearest" }
    local eye = self.state.eye
    passes:set("eye", eye)
    passes:set("is_fresh", eye.fresh)
    mf.blit(sums, eye, passes, "adapt")
    mf.blit(src, dst, passes, "expose")
  end,
}
