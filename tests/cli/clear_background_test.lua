-- render --clear-background
local native = require "moonfog.native"
local project = require "../support/project"
local t = require "moonfog.test"

local SIZE = 48

-- A turned red square in the upper left, and a half-clear green one in the lower right.
local SCENE = [[
mf.settings { size = { 48, 48 }, msaa = 4 }
mf.camera { orthographic = true, size = 2, position = { 0, 0, -5 } }
mf.scene.add { mesh = "quad", material = "unlit", color = { 1, 0.2, 0 }, position = { -1, 1, 0 },
  rotation = { 0, 0, 20 } }
mf.scene.add { mesh = "quad", material = "unlit", color = { 0, 0.8, 0.4, 0.5 }, position = { 1, -1, 0 },
  transparent = true }
]]

local function render(text, ...)
  project.write("scene.lua", project.HEAD .. SCENE .. text)
  local result = project.run { "render", "scene.lua", "-o", "out.png", ... }
  t.equal(result.status, 0, result.stderr)
  local image = native.load_image(project.path "out.png")
  return function(x, y) return { image:get(x, SIZE - 1 - y) } end, result
end

t.case("alpha is straight, and edges have their object's colour", function()
  for _, text in ipairs { "", 'mf.settings { color_space = "linear", hdr = true }' } do
    local pixel = render(text, "--clear-background")
    t.equal(pixel(45, 2)[4], 0)
    t.near(pixel(12, 12), { 1, 0.2, 0, 1 }, 0.005)
    t.near(pixel(36, 36), { 0, 0.8, 0.4, 0.5 }, 0.01)
    local area, partial = 0, 0
    for index = 0, 24 * 24 - 1 do
      local color = pixel(index % 24, index // 24)
      area, partial = area + color[4], partial + (color[4] % 1 > 0 and 1 or 0)
      if color[4] > 0 then t.near({ table.unpack(color, 1, 3) }, { 1, 0.2, 0 }, 0.02) end
    end
    t.near(area, 12 * 12, 2)
    assert(partial > 20)
  end
end)

t.case("laid over a colour, it gives what the script draws over that colour", function()
  local behind = { 0.2, 0.4, 0.6 }
  for _, chain in ipairs {
    "", "fx.gaussian_blur {}", "fx.fog { mode = 'uniform', density = 0.4, color = { 0.3, 0.3, 0.3 } }",
    "fx.roberts_edges {}",
  } do
    local text = ("mf.settings { background = %s }; mf.chain { %s }"):format(project.lua(behind), chain)
    local opaque, clear = render(text), render(text, "--clear-background")
    for index = 0, SIZE * SIZE - 1 do
      local expected, color = opaque(index % SIZE, index // SIZE), clear(index % SIZE, index // SIZE)
      t.equal(expected[4], 1)
      for i = 1, 3 do
        t.near(color[i] * color[4] + behind[i] * (1 - color[4]), expected[i], 0.035, chain)
      end
    end
  end
end)

t.case("effects that change all colours leave the background clear and objects opaque", function()
  for _, chain in ipairs {
    "fx.tone_map {}", "fx.bloom { threshold = 0.55 }", "fx.fxaa {}",
    "fx.glow { threshold = 0.9 }, fx.tone_map {}, fx.sharpen {}",
    "mf.effect { name = 'faded', pixel = function(color) return 0.1 + 0.7 * color end } {}",
  } do
    local pixel = render(("mf.chain { %s }"):format(chain), "--clear-background")
    t.equal(pixel(45, 2)[4], 0, chain)
    t.equal(pixel(12, 12)[4], 1, chain)
  end
end)

t.case("effects that only recolour leave alpha as it is, and objects as the script draws them", function()
  local plain = render("", "--clear-background")
  for _, chain in ipairs {
    "fx.auto_exposure {}, fx.tone_map {}", "fx.film_grain {}", "fx.dither { levels = 4 }", "fx.halftone {}",
    "fx.vignette {}",
    "mf.effect { name = 'negative', recolors = true, pixel = function(color) return 1 - color.rgb end } {}",
    "mf.effect { name = 'against', recolors = 'metered',"
      .. " pixel = function(color, px) return color.rgb * px:at({ 0.95, 0.95 }).color.g end } {}",
  } do
    local text = ("mf.chain { %s }"):format(chain)
    local pixel = render(text, "--clear-background")
    for index = 0, SIZE * SIZE - 1 do
      t.equal(pixel(index % SIZE, index // SIZE)[4], plain(index % SIZE, index // SIZE)[4], chain)
    end
    t.near(pixel(12, 12), render(text)(12, 12), 0.005, chain)
  end
end)

t.case("a script's own effect that speckles the background is a warning", function()
  local _, result = render([[mf.chain { mf.effect { name = "specks", glsl =
    "vec4 effect(vec4 c, Pixel px) { return c + 0.3 * fract(sin(dot(px.uv, vec2(91.7, 337.1))) * 437.5); }" } {} }]],
    "--clear-background")
  project.contains(result.stderr, "warning: most of the background is not wholly clear")
end)

t.case("a sequence is clear too, and the script prints once", function()
  project.write("scene.lua", project.HEAD .. SCENE .. "function mf.update(time) print(time > 0) end")
  local result = project.run { "render", "scene.lua", "--frames", "0..1", "-o", "f%d.png", "--clear-background" }
  t.equal(result.stdout, "false\ntrue\n", result.stderr)
  t.equal(select(4, native.load_image(project.path "f1.png"):get(0, 0)), 0)
end)

t.case("a covered background is a warning, and other files and views are refused", function()
  local _, result = render("mf.chain { fx.fog { mode = 'uniform' } }", "--clear-background")
  project.contains(result.stderr, "warning:", "sky = false")
  result = project.run { "render", "scene.lua", "-o", "out.jpg", "--clear-background" }
  t.equal(result.status, 2)
  result = project.run { "render", "scene.lua", "-o", "out.png", "--clear-background", "--view", "normal" }
  project.contains(result.stderr, "for the view color")
end)
