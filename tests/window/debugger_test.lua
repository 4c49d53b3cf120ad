local desktop = require "../support/desktop"
local panels = require "panels"
local project = require "../support/project"
local t = require "moonfog.test"

-- A green wall 10 away over the left of the picture, and a red one 4 away over its bottom.
local WALLS = [[
  mf.settings { background = { 0, 0, 1 } }
  mf.camera.position = { 0, 0, 0 }
  mf.scene.add { mesh = "quad", position = { -22, 0, 10 }, scale = 40, color = "#00ff00", material = "unlit" }
  mf.scene.add { mesh = "quad", position = { 0, -21, 4 }, scale = 40, color = "#ff0000", material = "unlit" }
]]
local HALF_FOG = WALLS .. "mf.chain { fx.fog { mode = 'uniform', density = 0.5, color = '#000000' } }"

t.case("a buffer is scaled to its range, a step shows the picture then, and the wipe moves", function()
  local window <close> = panels.open(HALF_FOG)
  window:wait_for_color(100, 100, { 0, 0.5, 0 })
  panels.click(window, panels.FRAME, panels.EYE_DEPTH)
  window:wait_for_colors { { 100, 100, { 0.9, 0.9, 0.9 } }, { 100, 380, { 0.1, 0.1, 0.1 } }, { 420, 100, { 1, 1, 1 } } }
  panels.click(window, panels.step(1))
  window:wait_for_color(100, 100, { 0, 1, 0 })
  window:wait_for_colors { { 485, 382, { 0, 1, 0 } }, { 485, 424, { 0, 0.5, 0 } } } -- the thumbnails
  window:key "Escape"
  window:wait_for_color(100, 100, { 0, 0.5, 0 })

  panels.click(window, panels.WIPE)
  window:wait_for_color(200, 100, { 0, 1, 0 })
  window:drag({ 320, 225 }, { 150, 225 })
  window:wait_for_colors { { 200, 100, { 0, 0.5, 0 } }, { 100, 100, { 0, 1, 0 } } }
end)

t.case("NaN and colours out of range are marked, though the target has 8 bits", function()
  local window <close> = panels.open(WALLS .. [[
    mf.chain { mf.effect { name = "bad", glsl = [=[vec4 effect(vec4 c, Pixel px) {
      float x = px.uv.x * 8.0;
      return x < 1.0 ? vec4(sqrt(x - 2.0)) : x < 2.0 ? c * 2.0 : x < 3.0 ? -c : c; }]=] } {} }]])
  panels.click(window, panels.FRAME, panels.FAULTS)
  window:wait_for_colors {
    { 50, 100, { 1, 0, 1 } }, { 150, 100, { 1, 0.4, 0 } }, { 250, 100, { 0, 0.6, 1 } }, { 420, 100, { 0, 0, 1 } },
  }
end)

t.case("a clicked pixel tells what probe does, and is magnified", function()
  local window <close> = panels.open(HALF_FOG)
  window:key "Home"
  window:click(100, 321) -- the lowest row of the green wall
  window:wait_for_colors { { 625, 157, { 0, 0.5, 0 } }, { 625, 171, { 0.5, 0, 0 } } } -- it, and the one below
  panels.click(window, panels.COPY_PIXEL)
  local expected = project.run { "probe", "live.lua", "100,321" }.stdout
  project.contains(expected, "eye_depth")
  desktop.wait_for("the probe's text", function() return window:output() == expected end)
end)

t.case("the fog's plot follows its formula", function()
  local function fog(formula)
    return ([[mf.chain { mf.effect { name = "fog",
      glsl = "vec4 effect(vec4 c, Pixel px) { return c * (1.0 - %s); }" } {} }]]):format(formula)
  end
  local window <close> = panels.open(fog "step(25.0, px.distance)")
  local function is_filled(x)
    return window:capture():pixel(x, 210).b > 0.25
  end
  desktop.wait_for("fog far away", function() return is_filled(590) and not is_filled(500) end)
  panels.save(fog "step(px.distance, 25.0)")
  desktop.wait_for("fog nearby", function() return is_filled(500) and not is_filled(590) end)
end)

t.case("the view from outside draws the four rays", function()
  local window <close> = panels.open(WALLS)
  window:key "o"
  for _, color in ipairs(require("moonfog.internal.host.inspector.theme").corners) do
    desktop.wait_for("a ray", function()
      local screen, count = window:capture(), 0
      for y = 50, 395 do
        for x = 240, 300, 10 do
          count = count + (screen:pixel(x, y):distance { table.unpack(color, 1, 3) } < 0.03 and 1 or 0)
        end
      end
      return count >= 3
    end)
  end
  window:key "o"
  window:wait_for_color(100, 100, { 0, 1, 0 })
end)
