local project = require "../support/project"
local sample = require "sample"
local t = require "moonfog.test"

local function run(script, mebibytes)
  project.write("big.lua", project.HEAD .. "mf.settings { size = { 16, 16 } }\n" .. script)
  return project.run { "render", "big.lua", "-o", "out.png", "--memory-limit", mebibytes, "--time-limit", 120 }
end

local function expect_refusal(result, line)
  t.equal(result.status, 1, result.stderr)
  project.contains(result.stderr, ("big.lua:%d:"):format(line), "--memory-limit")
end

local MESHES = [[local kept, corner, positions = {}, { 0, 0, 0 }, {}
for i = 1, 9000 do positions[i] = corner end
for i = 1, 50 do kept[%s] = mf.mesh { positions = positions } end]]

t.case("meshes count against the memory limit for as long as they are kept", function()
  expect_refusal(run(MESHES:format "i", 16), 6)
  t.equal(run(MESHES:format "1", 16).status, 0)
end)

local function instanced(count)
  local model = sample.gltf()
  table.insert(model.file.accessors, { componentType = 5126, type = "VEC3", count = count })
  model.node.extensions = { EXT_mesh_gpu_instancing = { attributes = { TRANSLATION = #model.file.accessors - 1 } } }
  return model:write()
end

t.case("so does a model, however small its file", function()
  local script = ("mf.scene.add { model = %q }"):format(instanced(60000))
  expect_refusal(run(script, 16), 4)
  t.equal(run(script, 64).status, 0)
  project.write("big.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\n" .. ("g\nf 1 2 3\n"):rep(80000))
  expect_refusal(run('mf.scene.add { model = "big.obj" }', 16), 4)
end)

t.case("too many vertices are refused before they are made", function()
  local result = run(("mf.scene.add { model = %q }"):format(instanced(5000000)), 4096)
  project.contains(result.stderr, "more than 16777216 vertices")
end)

t.case("too many objects are a warning, and then refused on the line that adds one more", function()
  local result = run('for i = 1, 1 << 21 do\n  mf.scene.add { mesh = "cube" }\n  assert(i <= 1 << 20)\nend', 4096)
  t.equal(result.status, 1)
  project.contains(result.stderr, "big.lua:5: warning: the scene has 250000 objects", "big.lua:5: at most 1048576 objects")
end)

t.case("objects that become too many over several frames are refused on their line", function()
  project.write("big.lua", project.HEAD .. [[mf.settings { size = { 16, 16 } }
function mf.update()
  for _ = 1, 1 << 19 | 1 do mf.scene.add { mesh = "quad", position = { 0, 0, -100 } } end
end]])
  local result = project.run { "render", "big.lua", "--frames", "0..1", "-o", "out_%d.png", "--time-limit", 120 }
  t.equal(result.status, 1)
  project.contains(result.stderr, "big.lua:5: at most 1048576 objects")
end)

t.case("objects that are hidden, removed or drawn apart are not too many", function()
  local result = run([[local first = mf.scene.add { mesh = "cube" }
mf.scene.add { mesh = "cube", visible = false }
mf.scene.add { mesh = "cube", double_sided = true }
mf.scene.add { mesh = "cube", color = { 1, 1, 1, 0.5 } }
mf.scene.remove(first)
for _ = 1, 1 << 20 do mf.scene.add { mesh = "cube" } end
error "all were added"]], 1024)
  project.contains(result.stderr, "all were added")
end)

t.case("an object takes less than half a KiB", function()
  local result = run([[local function kibibytes() collectgarbage() return collectgarbage "count" end
local before = kibibytes()
for i = 1, 4096 do mf.scene.add { mesh = "cube", position = { i, 0, 0 } } end
print((kibibytes() - before) / 4096)]], 64)
  assert(tonumber(result.stdout:match "[%d.]+") < 0.5, result.stdout)
end)

t.case("objects that come and go do not put off the collection of garbage", function()
  local result = run('for _ = 1, 200000 do mf.scene.remove(mf.scene.add { mesh = "cube" }) end', 128)
  t.equal(result.status, 0, result.stderr)
end)
