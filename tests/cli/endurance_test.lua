-- Counts of resources and bytes, which do not depend on the machine's speed. Under ASan a tenth of
-- the rounds is run: it finds a leak by itself. So it is in Wine, where only the counts can be had.
local live = require "moonfog.internal.host.live"
local native = require "moonfog.native"
local project = require "../support/project"
local t = require "moonfog.test"

local SANITIZED = (project.read "/proc/self/maps" or ""):find "libasan" ~= nil
local SCALE = (SANITIZED or project.WINDOWS) and 0.1 or 1

local function usage()
  collectgarbage()
  local resources, texture_bytes = native.gpu_usage()
  local pages = tonumber((project.read "/proc/self/statm" or ""):match "^%d+ (%d+)") -- nil without /proc
  return { resources = resources, texture_bytes = texture_bytes, mebibytes = pages and pages / 256 }
end

local function expect_flat(before, after)
  t.equal(after.resources, before.resources, "textures, programs, meshes and batches")
  t.equal(after.texture_bytes, before.texture_bytes)
  if after.mebibytes and not SANITIZED then -- ASan holds freed memory back on purpose
    assert(after.mebibytes - before.mebibytes < 8, ("grew by %.1f MiB"):format(after.mebibytes - before.mebibytes))
  end
end

t.case("1,000 reloads, good and broken, leave memory and GL objects flat", function()
  local session <close> = live.new(project.path "edited.lua", { memory_limit = 8 })
  session.fail = function() end -- keeps the errors off the terminal
  local function reload(round)
    project.write("dot.ppm", "P6 1 1 255\n" .. string.char(round % 256, 0, 0))
    local ending = ({ "error 'no'", "mf.chain { fx.fog { formula = 'no' } }", "local x = ('x'):rep(1 << 24)" })
    project.write("edited.lua", project.HEAD .. ([[mf.light.shadows = false
      mf.scene.add { mesh = "cube", texture = "dot.ppm", material = "unlit" }
      mf.chain { fx.fog { formula = "%d.0 / 9.0" } }; %s]]):format(round % 4, ending[round % 10] or ""))
    session:reload(0, function() return { 8 + round % 5, 8 } end)
    session:get_ready()
  end
  local before
  for round = 1, 100 + 1000 * SCALE do
    reload(round)
    if round == 100 then before = usage() end
  end
  assert(session.picture)
  expect_flat(before, usage())
end)

t.case("a few strings of every size, left far apart, hold little more memory than the limit", function()
  project.write("gaps.lua", [[local function mebibytes()
    local file <close> = io.open "/proc/self/statm"
    return file and tonumber(file:read "a":match "^%d+ (%d+)") / 256 or 0
  end
  local before, kept = mebibytes(), {}
  for length = 16, 224, 8 do
    local all = {}
    for i = 1, 6e6 // (length + 40) do all[i] = ("%08d"):format(i) .. ("x"):rep(length - 8) end
    for i = 1, #all, 12000 // (length + 32) do kept[#kept + 1] = all[i] end
    all = nil
    collectgarbage()
  end
  print(mebibytes() - before)]])
  local run = project.run { "render", "gaps.lua", "-o", "out.png", "--memory-limit", 24, "--time-limit", 120 }
  t.equal(run.status, 0, run.stderr)
  assert(SANITIZED or tonumber(run.stdout:match "%S+") < 3 * 24, run.stdout)
end)

t.case("100,000 small frames leave memory and GL objects flat", function()
  project.write("long.lua", project.HEAD .. [[local cube
    mf.chain { fx.fog { formula = function(px) return px.world.y end } }
    function mf.update(time)
      if cube then mf.scene.remove(cube) end
      cube = mf.scene.add { mesh = "cube", material = "unlit", rotation = { 0, time, 0 } }
    end]])
  local running <close> = require("moonfog.internal.host.script").new(project.path "long.lua", { size = { 4, 4 } })
  running:start()
  local before
  for number = 0, 1000 + 100000 * SCALE do
    running:frame(number, "picture")
    if number == 1000 then before = usage() end
  end
  expect_flat(before, usage())
end)
