-- Scenes with so many objects that most of them wait as rows (scene/arrivals.lua), and with too many.
local project = require "../support/project"
local t = require "moonfog.test"

local function run(script, mebibytes, ...)
  project.write("big.lua", project.HEAD .. "mf.settings { size = { 16, 16 } }\n" .. script)
  return project.run { "render", "big.lua", "-o", "out_%d.png", "--memory-limit", mebibytes, "--time-limit", 400, ... }
end

local function succeeds(script)
  local result = run(script, 256)
  t.equal(result.status, 0, result.stderr)
end

t.case("each of a crowd has its own place, size, colour and texture", function()
  local shot = project.render [[mf.settings { size = { 128, 128 }, background = { 0, 0, 0 } }
    mf.camera { orthographic = true, size = 64, position = { 64, 64, -10 } }
    local half = mf.texture { size = { 1, 1 }, paint = function() return { 0.5, 0.5, 0.5 } end }
    local at = { 0, 0, 0 }
    for i = 0, 64 * 64 - 1 do
      local x, y = i % 64, i // 64
      at[1], at[2] = 2 * x + 0.5, 127.5 - 2 * y
      mf.scene.add { mesh = "quad", material = "unlit", position = at, color = { x / 63, y / 63, 1 } }
      mf.scene.add { mesh = "quad", material = "unlit", position = mf.vec3(at) + { 1, -1, 0 }, texture = half,
        scale = x % 3 == 0 and 0 or 1, color = { 1, 0, 0, y % 2 == 0 and 1 or 0.5 }, visible = i ~= 4000 }
    end]]
  project.compare(shot, function(column, row)
    local x, y = column // 2, row // 2
    if column % 2 == 0 and row % 2 == 0 then return { x / 63, y / 63, 1 } end
    local is_shown = column % 2 == 1 and row % 2 == 1 and x % 3 ~= 0 and y * 64 + x ~= 4000
    return { is_shown and (y % 2 == 0 and 0.5 or 0.25) or 0, 0, 0 }
  end, 1.5 / 255)
end)

t.case("each of a crowd gives back what it was given, before its first frame and after", function()
  succeeds [[local all, fields = {}, { mesh = "cube", tiling = { x = 2, y = 3 } }
    for i = 1, 5000 do
      all[i] = mf.scene.add { mesh = i % 7 == 0 and "quad" or "cube", position = { i, i / 4, 0 }, scale = i,
        color = i % 5 == 0 and "#ff0000" or { 0, 1 / i, 0 }, name = i % 11 ~= 0 and "n" .. i or nil }
      if i % 3 == 0 then all[i].rotation = { i, 0, 0 } end
    end
    local function check(first)
      for i = first, #all, 2 do
        local object = all[i]
        assert(object.mesh == (i % 7 == 0 and "quad" or "cube") and object.name == (i % 11 ~= 0 and "n" .. i or nil))
        assert(object.position == mf.vec3(i, i / 4, 0) and math.type(object.position.x) == "integer")
        assert(object.scale == mf.vec3(i) and object.rotation.x == (i % 3 == 0 and i or 0))
        assert(object.color == (i % 5 == 0 and mf.vec4(1, 0, 0, 1) or mf.vec4(0, 1 / i, 0, 1)))
      end
    end
    check(1)
    for i = 1, 3000 do
      fields.tiling.x = i
      assert(mf.scene.add(fields).tiling.x == i)
    end
    mf.chain { mf.effect { name = "late", render = function(_, src, dst) check(2) mf.blit(src, dst) end } {} }]]
end)

t.case("a crowd keeps its colours in hexadecimal, and a wrong one is refused", function()
  local result = run([[for i = 1, 3000 do
    local color = i == 2000 and "#00000033" or i == 3000 and "#00000g" or ("#%02x0000"):format(i % 256)
    local object = mf.scene.add { mesh = "cube", color = color }
    assert(object.color == (i == 2000 and mf.vec4(0, 0, 0, 0.2) or mf.vec4(i % 256 / 255, 0, 0, 1)))
  end]], 256)
  project.contains(result.stderr, "big.lua:6: 'color' of an object must be a colour", "#00000g")
end)

t.case("one of a crowd can be moved, picked out and removed like any other", function()
  local shot = project.render([[mf.settings { size = { 4, 1 }, background = { 0, 0, 0 } }
    mf.camera { orthographic = true, size = 0.5, position = { 2, 0, -10 } }
    local all = {}
    for i = 1, 3000 do
      all[i] = mf.scene.add { mesh = "quad", material = "unlit", position = { i - 2996.5, 0, 0 }, color = { 1, 0, 0 } }
    end
    all[2000].motion = function(object)
      assert(rawequal(object, all[2000]))
      object { position = { 0.5, 0, -1 }, color = { 0, 1, 0 } }
    end
    function mf.update(time) if time > 0 then mf.scene.remove(all[2998]) end end
    local mask = mf.target {}
    local added = mf.effect { name = "added", params = { mask = { type = "texture" } },
      glsl = "vec4 effect(vec4 c, Pixel px) { return c + vec4(0, 0, texture(mask, px.uv).r, 0); }" }
    mf.chain { mf.effect { name = "picked", render = function(_, src, dst)
      mf.draw(mask, { objects = { all[3000] } })
      mf.blit(src, dst)
    end } {}, added { mask = mask } }]], { frame = 1 })
  project.compare(shot, function(x) return ({ { 0, 1, 0 }, { 0, 0, 0 }, { 1, 0, 0 }, { 1, 0, 1 } })[x + 1] end, 0)
end)

t.case("a line of another file finds its own pictures, though a crowd came from the same line number", function()
  project.write("near.ppm", "P3 1 1 255 255 0 0")
  project.write("other/near.ppm", "P3 1 1 255 0 255 0")
  local ADD = 'return function(x) mf.scene.add { mesh = "quad", material = "unlit", texture = "near.ppm",'
    .. " position = { x, 0, 0 } } end"
  project.write("red.lua", project.HEAD .. ADD)
  project.write("other/green.lua", project.HEAD .. ADD)
  local shot = project.render [[mf.settings { size = { 2, 1 } }
    mf.camera { orthographic = true, size = 0.5, position = { 0.5, 0, -10 } }
    for x = -2000, 0 do require "red" (x) end
    require "other/green" (1)]]
  project.compare(shot, function(x) return { 1 - x, x, 0 } end, 0)
end)

t.case("a slip deep in a crowd is reported like any other", function()
  local LOOP = [[for i = 1, 3000 do
    local fields = { mesh = "cube", position = { i, 0, 0 }, scale = 2, color = { 1, 1, 1 }, name = "a" }
    if i == 2500 then %s end
    mf.scene.add(fields)
  end]]
  for slip, message in pairs {
    ["fields.position[2] = 0 / 0"] = "'position' of an object must be 3 finite numbers",
    ["fields.position[3] = nil"] = "'position' of an object must be 3 finite numbers",
    ["fields.position = 'up'"] = "'position' of an object must be 3 finite numbers",
    ["fields.scale = math.huge"] = "'scale' of an object must be",
    ["fields.name = 7"] = "'name' of an object must be a string",
    ["fields.mesh = 'cub'"] = "'mesh' of an object must be one of",
    ["fields.mesh = nil"] = "an object needs either a mesh",
    ["fields.color, fields.colour = nil, { 1, 1, 1 }"] = "an object has no field 'colour'",
    ["fields.rotate = { 1, 1, 1 }"] = "an object has no field 'rotate'",
    ["fields.color = { 255, 128, 0 }"] = "warning: colours run from 0 to 1",
  } do
    project.contains(run(LOOP:format(slip), 256).stderr, "big.lua:7: " .. message)
  end
end)

t.case("too many objects are a warning, and then refused on the line that adds one more, in little memory", function()
  local result = run('for i = 1, 1 << 21 do\n  mf.scene.add { mesh = "cube", position = { i, 0, 0 } }\n'
    .. "  assert(i <= 1 << 20)\nend", 320)
  t.equal(result.status, 1)
  project.contains(result.stderr, "big.lua:5: warning: the scene has 250000 objects", "big.lua:5: at most 1048576 objects")
end)

t.case("objects that are hidden, removed or drawn apart do not count towards too many", function()
  local LOOP = [[for i = 0, 1 << 20 do
      local is_odd = i == 5000
      local object = mf.scene.add { mesh = "cube", %s }
      if is_odd then %s end
    end
    error("all were added")]]
  for fields, change in pairs {
    ["color = { 1, 1, 1, is_odd and 0.5 or 1 }"] = "", ["double_sided = is_odd or nil"] = "",
    ["scale = 1"] = "mf.scene.remove(object)", ["visible = true"] = "object.visible = false",
  } do
    project.contains(run(LOOP:format(fields, change), 1024).stderr, "big.lua:9: all were added")
  end
end)

t.case("objects that become too many over several frames are refused on their line", function()
  local result = run([[function mf.update()
    for _ = 1, 1 << 19 | 1 do mf.scene.add { mesh = "quad", position = { 0, 0, -100 }, cast_shadows = false } end
  end]], 2048, "--frames", "0..1")
  t.equal(result.status, 1)
  project.contains(result.stderr, "big.lua:5: at most 1048576 objects")
end)
