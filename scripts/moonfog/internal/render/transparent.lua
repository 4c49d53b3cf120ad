-- The step that blends the transparent objects over the picture so far.
local draw_in_order = require "moonfog.internal.render.draw_in_order"
local geometry = require "moonfog.internal.render.geometry"
local graph = require "moonfog.internal.render.graph"
local native = require "moonfog.native"
local surface = require "moonfog.internal.render.surface"
local view = require "moonfog.internal.render.view"

local transparent = {}

---@param self mf.Node
---@return mf.Program[]
local function plan(self)
  local all = {}
  self.draws = geometry.compile(self.items, geometry.color_outputs(self.spec), all)
  graph.needs.depth_test = true
  return all
end

---A texture must not be sampled while it is being tested against, and later effects must find the
---opaque depth unchanged. If a material would do either, the test uses a copy.
---@param draws table<mf.Item, mf.Draw[]>
---@return native.Texture
local function depth_to_test(draws)
  local depth = view.current.uniforms.mf_depth.texture
  for item, list in pairs(draws) do
    if item.writes_depth or surface.reads_buffers(list) then
      local copy = geometry.buffer(view.current.depth_format, "copy of depth")
      native.copy_texture(depth, copy)
      return copy
    end
  end
  return depth
end

---@param self mf.Node
local function draw(self)
  geometry.begin_pass(self.spec, { { texture = self.texture } }, depth_to_test(self.draws), false)
  draw_in_order(self.items, self.draws, geometry.camera_eye())
end

---@param all mf.Item[] opaque and transparent
---@param picture mf.Node
---@return mf.Node picture unchanged if nothing is transparent
function transparent.add(all, picture)
  local items = {}
  for _, item in ipairs(all) do
    items[#items + 1] = not geometry.is_opaque(item) and item or nil
  end
  if #items == 0 then return picture end
  return graph.add {
    label = "transparent objects", spec = picture.spec, base = picture,
    reads = surface.add_reads(items, { picture }), plan = plan, draw = draw, items = items,
  }
end

return transparent
