local project = require "../support/project"
local sample = require "sample"
local t = require "moonfog.test"

local RED, GREEN, BLUE, YELLOW, WHITE = sample.RED, sample.GREEN, sample.BLUE, sample.YELLOW, sample.WHITE
local BEHIND, UPRIGHT = sample.BEHIND, sample.UPRIGHT
local HALF = 0.214 -- in linear light, what is 0.5 in sRGB

local function transformed(transform, sampler)
  local model = sample.gltf(nil, sampler)
  model.base.baseColorTexture.extensions = { KHR_texture_transform = transform }
  return model
end

t.case("a texture is scaled, then turned, then moved, all about its top left", function()
  transformed { scale = { 2, 0.5 } }:expect { { -0.75, -0.8, RED }, { -0.25, 0.5, GREEN }, { 0.25, 0.5, RED } }
  transformed { offset = { 0.5, 0.25 } }:expect { { -0.5, 0.75, GREEN }, { -0.5, 0, YELLOW }, { 0.5, -0.75, RED } }
  transformed { rotation = math.pi / 2 }:expect { { -0.5, 0.5, BLUE }, { 0.5, 0.5, RED }, { 0.5, -0.5, GREEN } }
  transformed { rotation = math.pi / 2, scale = { 0.5, 1 }, offset = { 0, 0.5 } }
    :expect { { -0.5, 0.5, RED }, { 0.5, 0.5, RED }, { 0.5, -0.5, GREEN } }
end)

t.case("each texture has its own set of coordinates and its own transform", function()
  local model = transformed { texCoord = 1 }
  model.attributes.TEXCOORD_1 = model:add("f", "VEC2", { 1, 1, 0, 1, 0, 0, 1, 0 })
  model:expect { { -0.5, 0.5, GREEN }, { 0.5, 0.5, RED } }
  model.material.emissiveFactor = WHITE
  model.material.emissiveTexture = { index = 0, extensions = { KHR_texture_transform = { offset = { 0, 0.5 } } } }
  model:expect { { -0.5, 0.5, { 0, 1, 1 } }, { 0.5, 0.5, YELLOW } }
end)

t.case("u and v wrap each in their own way", function()
  local REPEAT, CLAMP, MIRROR = 10497, 33071, 33648
  transformed({ scale = { 2, 2 } }, { wrapS = REPEAT, wrapT = CLAMP })
    :expect { { 0.25, -0.25, BLUE }, { 0.75, -0.75, YELLOW } }
  transformed({ scale = { 2, 2 } }, { wrapS = CLAMP, wrapT = MIRROR })
    :expect { { 0.25, -0.25, YELLOW }, { 0.75, -0.75, GREEN } }
end)

t.case("nearest filtering keeps texels square", function()
  for _, minify in ipairs { 9728, 9984, 9987 } do
    transformed({ scale = { 1 / 16, 1 / 16 }, offset = { 15 / 32, 15 / 32 } }, { magFilter = 9728, minFilter = minify })
      :expect { { -0.05, 0.05, RED }, { 0.05, 0.05, GREEN }, { 0.05, -0.05, YELLOW } }
  end
end)

t.case("vertex colours are linear, as floats and as integers", function()
  for code, one in pairs { f = 1, B = 255, H = 65535 } do
    local model, half = sample.gltf(), code == "f" and HALF or math.floor(HALF * one + 0.5)
    model.base.baseColorTexture = nil
    model.attributes.COLOR_0 =
      model:add(code, "VEC3", { half, one, 0, half, one, 0, half, one, 0, half, one, 0 }, code ~= "f" or nil)
    model:expect { { 0, 0, { 0.5, 1, 0 } } }
  end
end)

t.case("and they are blended in linear light", function()
  local model = sample.gltf()
  model.base.baseColorTexture = nil
  model.attributes.COLOR_0 = model:add("f", "VEC3", { 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0 })
  model:expect { { 2 * HALF - 1, 0, { 0.5, 0, 0 } } }
end)

t.case("emission is drawn without light, times its texture and its strength", function()
  local model = sample.gltf()
  model.base.baseColorFactor, model.material.emissiveFactor = { 0, 0, 0, 1 }, { HALF, 1, 0 }
  model:expect({ { 0, 0, { 0.5, 1, 0 } } }, 'material = "lit"')
  model.material.emissiveTexture = model:texture(sample.FOUR)
  model:expect { { -0.5, 0.5, { 0.5, 0, 0 } }, { 0.5, 0.5, GREEN } }
  model:expect({ { -0.5, 0.5, RED }, { 0.5, 0.5, { 0, 0, 0 } } }, "emission = { 1, 0, 1 }")
  model.material.extensions = { KHR_materials_emissive_strength = { emissiveStrength = 8 } }
  model:write()
  local shot = project.render [[mf.settings { hdr = true, color_space = "linear" }
    mf.scene.add { model = "m.gltf", position = { 0, 1, 0 }, scale = 8, rotation = { 0, 180, 0 } }
    mf.chain { mf.effect { name = "dim", pixel = function(color) return color / 8 end } {} }]]
  t.near(shot:pixel(40, 24), { 0.5, 0, 0 }, 0.01)
end)

t.case("an emission map is filtered in linear light", function()
  local model = sample.gltf()
  model.base.baseColorFactor, model.material.emissiveFactor = { 0, 0, 0, 1 }, WHITE
  model.material.emissiveTexture =
    { index = 0, extensions = { KHR_texture_transform = { offset = { 0.5, 0.25 }, scale = { 0, 0 } } } }
  model:expect { { 0, 0, { 0.735, 0.735, 0 } } }
end)

t.case("any object can give off light, each its own colour", function()
  local shot = project.render [[mf.settings { size = { 64, 64 } }
    for x, emission in pairs { [-3] = "#ff8000", [3] = { 0, 0, 1 } } do
      mf.scene.add { mesh = "cube", position = { x, 1, 0 }, scale = 3, color = "#000000" }.emission = emission
    end]]
  t.near(shot:pixel(12, 32), { 1, 0.5, 0 }, 0.01)
  t.near(shot:pixel(52, 32), BLUE, 0.01)
end)

t.case("an unlit material takes no light, and specular-glossiness gives its diffuse colour", function()
  local model = sample.gltf()
  model.material.extensions = { KHR_materials_unlit = { name = "" } }
  model:expect(UPRIGHT, 'material = "lit"')
  model.material.extensions = { KHR_materials_pbrSpecularGlossiness = { diffuseTexture = { index = 0 } } }
  model.material.pbrMetallicRoughness = nil
  model:expect(UPRIGHT)
end)

-- Clear on the left, half seen in the middle, and solid on the right.
local FADING = sample.picture(function(u) return RED, u < 0.3 and 0 or u < 0.7 and 0.5 or 1 end)
local HALF_RED = { 0.6, 0.1, 0.1 }

t.case("a blended material shows what is behind it, and its solid pixels write depth", function()
  local model = sample.gltf(FADING)
  model:expect { { -0.7, 0, RED } }
  model.material.alphaMode = "BLEND"
  model:expect { { -0.7, 0, BEHIND }, { 0, 0, HALF_RED }, { 0.7, 0, RED } }
  model:expect({ { -0.7, 0, 20 }, { 0, 0, 20 }, { 0.7, 0, 10 } }, "", { view = "eye_depth" })
  model:expect({ { 0.7, 0, HALF_RED } }, "color = { 1, 1, 1, 0.5 }")
  model:expect({ { -0.7, 0, RED } }, "transparent = false")
  model:expect({ { 0, 0, RED }, { -0.7, 0, BEHIND } }, "alpha_cutoff = 0.3")
end)

t.case("alpha may come from the factor or the vertices; where it is 1 all over, nothing is blended", function()
  local model = sample.gltf()
  model.material.alphaMode = "BLEND"
  model:expect({ { 0, 0, 10 } }, "", { view = "eye_depth" })
  model.base.baseColorFactor = { 1, 1, 1, 0.5 }
  model:expect { { -0.5, 0.5, HALF_RED } }
  model.base.baseColorFactor = nil
  model.attributes.COLOR_0 = model:add("f", "VEC4", { 1, 1, 1, 0.5, 1, 1, 1, 0.5, 1, 1, 1, 0.5, 1, 1, 1, 0.5 })
  model:expect { { -0.5, 0.5, HALF_RED } }
end)

t.case("blended layers are drawn far to near from either side, of one material or two", function()
  for _, second_material in ipairs { 0, 1 } do
    local model = sample.gltf()
    model.material.alphaMode, model.material.doubleSided = "BLEND", true
    model.base.baseColorFactor = { 1, 1, 1, 0.5 }
    model.file.materials[2] = model.material
    model.file.meshes[2] = { primitives = {
      { attributes = model.attributes, indices = model.primitive.indices, material = second_material },
    } }
    model.file.nodes[2], model.file.scenes[1].nodes[2] = { mesh = 1, translation = { 0, 1, -1 } }, 1
    model:expect { { -0.5, 0.5, { 0.55, 0.05, 0.3 } } }
    model:expect({ { 0.5, 0.5, { 0.3, 0.05, 0.55 } } }, "rotation = { 0, 180, 0 }")
  end
end)

t.case("a mask cuts at its own threshold", function()
  local model = sample.gltf(FADING)
  model.material.alphaMode, model.material.alphaCutoff = "MASK", 0.75
  model:expect { { 0, 0, BEHIND }, { 0.7, 0, RED } }
end)

t.case("a threshold of 1 keeps every solid pixel, also at a slant, and a greater one none", function()
  local model = sample.gltf()
  local SLANT = "rotation = { 50, 20, 0 } } mf.camera { orthographic = false, fov = 15"
  local whole = sample.render(model:write(), SLANT)
  model.material.alphaMode, model.material.alphaCutoff = "MASK", 1
  t.matches(sample.render(model:write(), SLANT), whole, { edges = 0, outliers = 0 })
  model.material.alphaCutoff = 1.1
  model:expect { { 0.5, 0.5, BEHIND } }
end)

t.case("a WebP texture is drawn", function()
  local model = sample.gltf(nil, { magFilter = 9728 })
  model.file.extensionsRequired = { "EXT_texture_webp" }
  model.file.images[1].uri = "data:image/webp;base64,"
    .. "UklGRiwAAABXRUJQVlA4TB8AAAAvAUAAAB8gEEjaH3qN+RcQFPk/2vwHXyTgBwgR/Q8BAA=="
  model.file.textures[1] = { sampler = 0, extensions = { EXT_texture_webp = { source = 0 } } }
  model:expect(UPRIGHT)
  sample.warns "m.gltf"
end)

t.case("a KTX2 texture is named, unless the file has a plain one too", function()
  local model = sample.gltf()
  model.file.images[2], model.file.extensionsUsed = { uri = "four.ktx2" }, { "KHR_texture_basisu" }
  model.file.textures[1].extensions = { KHR_texture_basisu = { source = 1 } }
  model:expect(UPRIGHT)
  sample.warns "m.gltf"
  model.file.textures[1].source = nil
  sample.warns(model:write(), "KTX2", "KHR_texture_basisu")
end)

t.case("maps that are not drawn are named, and a missing emission map does not light all", function()
  local model = sample.gltf()
  model.material.normalTexture, model.base.metallicRoughnessTexture = { index = 0 }, { index = 0 }
  sample.warns(model:write(), "normal maps", "metalness and roughness maps")
  model = sample.gltf()
  model.material.emissiveFactor, model.material.emissiveTexture = WHITE, model:texture ""
  model.file.images[2].uri = "gone.png"
  model:expect(UPRIGHT)
  sample.warns("m.gltf", "gone.png")
end)
