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
