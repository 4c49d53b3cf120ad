local project = require "../support/project"
local sample = require "sample"
local t = require "moonfog.test"

local RED, GREEN, YELLOW, BEHIND, UPRIGHT = sample.RED, sample.GREEN, sample.YELLOW, sample.BEHIND, sample.UPRIGHT

t.case("a plain file is drawn without a warning, as JSON and as GLB", function()
  local model = sample.gltf()
  model:expect(UPRIGHT)
  sample.warns "m.gltf"
  model.file.images[1] = { bufferView = model:view(sample.FOUR) }
  sample.expect(sample.render(model:write_glb "m.glb"), UPRIGHT)
end)

t.case("positions, normals and coordinates may be integers of each kind, normalized or not", function()
  for code, greatest in pairs { b = 127, B = 255, h = 32767, H = 65535 } do
    for _, normalized in ipairs { true, false } do
      local model, one = sample.gltf(), normalized and greatest or 1
      local low = code:find "%l" and -one or 0
      model.file.extensionsRequired = { "KHR_mesh_quantization" }
      model.attributes.POSITION =
        model:add(code, "VEC3", { low, low, 0, one, low, 0, one, one, 0, low, one, 0 }, normalized)
      if low == 0 then model.node.scale, model.node.translation = { 2, 2, 2 }, { -1, -1, 0 } end
      model.attributes.TEXCOORD_0 = model:add(code, "VEC2", { 0, one, one, one, one, 0, 0, 0 }, normalized)
      model:expect(UPRIGHT)
    end
  end
  local model = sample.gltf()
  model.attributes.NORMAL = model:add("b", "VEC3", { -76, 0, 102, -76, 0, 102, -76, 0, 102, -76, 0, 102 }, true)
  model:expect({ { 0, 0, { -0.6, 0, 0.8 } } }, "", { view = "normal" })
end)

t.case("interleaved and sparse accessors", function()
  local model = sample.gltf()
  local view = model:view(("<" .. ("f"):rep(20)):pack(-1, -1, 0, 0, 1, 1, -1, 0, 1, 1, 9, 9, 9, 1, 0, -1, 1, 0, 0, 0))
  model.file.bufferViews[view + 1].byteStride = 20
  local positions, uvs = table.unpack(model.file.accessors)
  positions.bufferView, uvs.bufferView, uvs.byteOffset = view, view, 12
  positions.sparse = {
    count = 1, indices = { bufferView = model:view "\2", componentType = 5121 },
    values = { bufferView = model:view(("<fff"):pack(1, 1, 0)) },
  }
  model:expect(UPRIGHT)
end)

t.case("a node that is scaled flat keeps its front", function()
  local model = sample.gltf()
  model.node.scale = { 1, 1, 0 }
  model:expect(UPRIGHT)
end)

t.case("strips and fans are drawn; points and lines are named", function()
  local model = sample.gltf()
  for mode, indices in pairs { [5] = { 0, 1, 3, 2 }, [6] = { 0, 1, 2, 3 } } do
    model.primitive.mode, model.primitive.indices = mode, model:add("B", "SCALAR", indices)
    model:expect(UPRIGHT)
  end
  table.insert(model.file.meshes[1].primitives, { attributes = model.attributes, mode = 1 })
  sample.warns(model:write(), "lines")
  model.primitive.mode = 0
  sample.refuses(model:write(), "no triangles", "points")
end)

t.case("a skinned mesh is placed by its joints alone, under a scaled armature too", function()
  local model = sample.gltf()
  model.node.skin = 0
  model.file.nodes = {
    { scale = { 0.01, 0.01, 0.01 }, children = { 1, 2, 3 } }, model.node,
    { name = "at rest" }, { translation = { 0, 50, 0 } },
  }
  local unbinding = { 100, 0, 0, 0, 0, 100, 0, 0, 0, 0, 100, 0, 0, 0, 0, 1 }
  table.move(unbinding, 1, 16, 17)
  model.file.skins = { { joints = { 2, 3 }, inverseBindMatrices = model:add("f", "MAT4", unbinding) } }
  model.attributes.JOINTS_0 = model:add("B", "VEC4", { 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0 })
  local function weigh(second)
    local first = 255 - second
    model.attributes.WEIGHTS_0 =
      model:add("B", "VEC4", { 255, 0, 0, 0, 255, 0, 0, 0, first, second, 0, 0, first, second, 0, 0 }, true)
  end
  weigh(0)
  model:expect(UPRIGHT)
  weigh(128)
  model:expect { { -0.5, 1.15, RED }, { -0.5, 1.3, BEHIND }, { 0.5, -0.8, YELLOW } }
  model.file.nodes[1].scale[1] = -0.01
  model:expect { { 0.5, 0.5, RED } }
end)

t.case("morph targets count with the node's weights, or else the mesh's", function()
  local model = sample.gltf()
  model.primitive.targets = { { POSITION = model:add("f", "VEC3", { 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0 }) } }
  model.file.meshes[1].weights = { 0.5 }
  model:expect { { 1.4, 0.5, GREEN }, { -0.6, 0.5, BEHIND } }
  model.node.weights = { -0.5 }
  model:expect { { -1.4, 0.5, RED }, { 0.6, 0.5, BEHIND } }
end)

t.case("instances are drawn, each moved, turned and scaled under its node", function()
  local model = sample.gltf()
  model.node.translation = { 0, 1, 0 }
  model.node.extensions = { EXT_mesh_gpu_instancing = { attributes = {
    TRANSLATION = model:add("f", "VEC3", { -1, 0, 0, 1, 0, 0 }),
    ROTATION = model:add("h", "VEC4", { 0, 0, 0, 32767, 0, 0, 32767, 0 }, true),
    SCALE = model:add("f", "VEC3", { 0.5, 0.5, 1, 0.5, 0.5, 1 }),
  } } }
  model:expect { { -1.25, 1.25, RED }, { 0.75, 1.25, YELLOW }, { 0, 1, BEHIND } }
  sample.warns "m.gltf"
end)

t.case("a buffer's name may be escaped, or in another letter case", function()
  local model = sample.gltf()
  project.write("my 模型.bin", model.bytes)
  for _, uri in ipairs { "my%20%E6%A8%A1%E5%9E%8B.bin", "my 模型.bin", "./MY%20模型.BIN" } do
    sample.expect(sample.render(model:write("m.gltf", uri)), UPRIGHT)
  end
  sample.refuses(model:write("m.gltf", "gone.bin"), "gone.bin was not found")
end)

t.case("without a scene the nodes are drawn; other scenes and animation are named in one warning", function()
  local model = sample.gltf()
  model.file.scenes = nil
  model:expect(UPRIGHT)
  model.file.scenes, model.file.scene = { { nodes = {} }, { nodes = { 0 } } }, 1
  model.file.animations = { { name = "walk" } }
  model:expect(UPRIGHT)
  sample.warns("m.gltf", "animation", "all scenes but")
end)

t.case("an extension that is not honoured is named, whether it is required, used or unlisted", function()
  local model = sample.gltf()
  model.file.extensionsRequired, model.file.extensionsUsed = { "ACME_needed" }, { "ACME_used" }
  model.material.extensions = { KHR_materials_transmission = { transmissionFactor = 1 } }
  sample.warns(model:write(), "ACME_needed", "ACME_used", "KHR_materials_transmission")
  model.file.accessors[1].componentType = 1
  sample.refuses(model:write(), "requires ACME_needed")
  model.file.extensionsRequired = { "EXT_meshopt_compression" }
  sample.refuses(model:write(), "packed with EXT_meshopt_compression")
end)

t.case("Draco's meshes are unpacked", function()
  local models = (os.getenv "ASSIMP_MODELS" or "/usr/share/assimp/models") .. "/glTF2/"
  local function depth(file) return sample.render(models .. file, "fit = 2", { view = "eye_depth" }) end
  local plain = depth "2CylinderEngine-glTF-Binary/2CylinderEngine.glb"
  assert(sample.at(plain, 0, 0.4) < 11, "the engine is in view")
  project.same(depth "draco/2CylinderEngine.gltf", plain, 0.02, 0.01)
end)

t.case("what is damaged is named", function()
  for message, damage in pairs {
    ["accessors[7]"] = function(model) model.attributes.POSITION = 7 end,
    ["reaches beyond bufferViews[0]"] = function(model) model.file.accessors[1].count = 5 end,
    ["fewer TEXCOORD_0"] = function(model) model.file.accessors[2].count = 3 end,
    ["cut short"] = function(model) model.bytes = model.bytes:sub(1, 50) end,
    circle = function(model) model.node.children = { 0 } end,
  } do
    local model = sample.gltf()
    damage(model)
    sample.refuses(model:write(), message)
  end
  local model = sample.gltf()
  model.base.baseColorFactor, model.node.translation = "red", { "1", "0", "0" }
  sample.warns(model:write(), "'baseColorFactor' of the wrong type", "'translation'")
  project.write("m.gltf", '{\n"asset": {},\n"nodes" [] }')
  sample.refuses("m.gltf", "line 3")
end)
