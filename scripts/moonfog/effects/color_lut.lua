local mf = require "moonfog"

return mf.effect {
  name = "color_lut",
  doc = [[
Gives the picture a look that was made in another program, by looking each colour up in a table. Between
entries it interpolates in tetrahedra (Kasson, Nin, Plouffe and Hafner, 1995). The table gets the colour as
it is shown, in either colour space, and clamped to the table's range, so put it after `tone_map`.

| `file` | Holds |
|---|---|
| `.cube` | Adobe's or DaVinci Resolve's form: a 3D table of up to 129³, a 1D table, or both |
| a strip, such as 1024 × 32 | a square for each blue, with green going down, or up as in Unity |
| a square, such as 512 × 512 | a Hald picture, or a strip's squares in rows as in OBS |

A picture's colours tell which layout it has. So a strip that inverts green alone is taken for Unity's.
A `.cube` file beyond 65³ takes seconds to read, and may need a longer `--time-limit`.

    mix(c, table(c), strength)]],
  recolors = true,
  params = {
    file = { type = "texture", doc = "the table; without one, nothing changes" },
    strength = { default = 1, min = 0, max = 1, doc = "how much of the look" },
  },
  pixel = function(color, _, p)
    if not p.file then return color end
    local is_linear = mf.settings.color_space == "linear"
    local shown = is_linear and mf.linear_to_srgb(color.rgb) or color.rgb
    local graded = p.file:look_up(shown)
    if p.strength ~= 1 then graded = mf.lerp(shown, graded, p.strength) end -- or infinity would give NaN
    return is_linear and mf.srgb_to_linear(graded) or graded
  end,
}
