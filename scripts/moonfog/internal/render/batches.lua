-- Sorts the scene's objects into batches that C draws with one call each. Only an object that has
-- changed costs any Lua work in a frame.
local mat4 = require "moonfog.math.mat4"
local native = require "moonfog.native"
local problem = require "moonfog.internal.base.problem"
local vector = require "moonfog.math.vector"

---@class mf.Batch objects that differ only in placement and colour
---@field handle native.Batch
---@field key string
---@field serial integer older batches are drawn first
---@field material mf.RecordState
---@field texture? { texture: native.Texture? }|mf.RecordState
---@field color number[] of a model's part
---@field part native.ModelPart
---@field emissive boolean
---@field emission_map? { texture: native.Texture }
---@field opacity_map? { texture: native.Texture }
---@field opacity_channel? number[] 1 for the channel that counts, and 0 for the others
---@field alpha_cutoff? number
---@field below_cutoff? number draws only the pixels whose alpha is less; another batch has the rest
---@field transparent boolean
---@field double_sided boolean
---@field cast_shadows? boolean
---@field objects table<mf.RecordState, true>
---@field count integer
---@field free integer[] slots to use again
---@field where? mf.Where

---What the `mesh` or the `material` of an object stands for, since it may be the name of a built-in one.
---@alias mf.Resolve table<"mesh"|"material", fun(value: any): mf.RecordState>

---@class mf.Batches
---@field all mf.Batch[]
---@field package by_key table<string, mf.Batch>
---@field package resolve mf.Resolve
---@field package made integer
---@field package placed integer how many objects have had their first frame
---@field package changed mf.RecordState[] those without `slots` are new
local Batches = {}
Batches.__index = Batches

local batches = { MOST_ALIKE = 1 << 20 } -- objects in one batch, as in runtime/gpu/batch.h

local ONLY_PLACEMENT = {
  position = true, rotation = true, scale = true, fit = true, tiling = true, offset = true,
  name = true, motion = true,
}
local WHITE, ORIGIN, NONE = { 1, 1, 1, 1 }, { 0, 0, 0 }, {}
local CHANNELS = { [0] = { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, 1, 0 }, { 0, 0, 0, 1 } }
local SOLID = 0.998 -- less than a byte's step from 1

---@param resolve mf.Resolve
---@return mf.Batches
function batches.new(resolve)
  local self = { all = {}, by_key = {}, resolve = resolve, made = 0, placed = 0, changed = {} }
  return setmetatable(self, Batches)
end

---@param object mf.RecordState
function Batches:add(object)
  self.changed[#self.changed + 1] = object
end

---@param object mf.RecordState
---@param field string that has been assigned
function Batches:mark(object, field)
  if not object.slots then return end
  object.regroup = object.regroup or not ONLY_PLACEMENT[field]
  if not object.marked then self.changed[#self.changed + 1], object.marked = object, true end
end

---@param self mf.Batches
---@param object mf.RecordState
---@return native.ModelPart[]
local function parts_of(self, object)
  local values = object.values
  if not values.mesh then return values.model and object.loaded.model.parts or NONE end
  local mesh = self.resolve.mesh(values.mesh)
  mesh.parts = mesh.parts or { { mesh = mesh.mesh } }
  return mesh.parts
end

---A part's opacity map tells fringes.lua which texels are clear, but only if it lies on the colour map.
---@param part native.ModelPart
---@return { texture: native.Texture }?
local function picture_of(part)
  return part.texture and (part.opacity_lies_apart and { texture = part.texture } or part)
end

---@param self mf.Batches
---@param object mf.RecordState
---@param part native.ModelPart
---@param transparent boolean
---@param cutoff? number
---@param below_cutoff? number
---@return mf.Batch
local function batch_for(self, object, part, transparent, cutoff, below_cutoff)
  local values = object.values
  local material, texture = self.resolve.material(values.material), (object.loaded or NONE).texture
  local double_sided, emissive = values.double_sided, (values.emission or part.emission) ~= nil
  if double_sided == nil then double_sided = part.double_sided or false end

  local key = ("%p %p %p %s %s %s %s %s %s"):format(part, material, texture, cutoff,
    below_cutoff, transparent, double_sided, values.cast_shadows, emissive)
  if not self.by_key[key] then
    self.made = self.made + 1
    self.by_key[key] = {
      handle = native.new_batch(part.mesh), key = key, serial = self.made, part = part,
      material = material, texture = texture or picture_of(part),
      color = part.color or WHITE, alpha_cutoff = cutoff, transparent = transparent,
      double_sided = double_sided, cast_shadows = values.cast_shadows,
      below_cutoff = below_cutoff, emissive = emissive,
      emission_map = part.emission_map and { texture = part.emission_map },
      opacity_map = part.opacity_map and { texture = part.opacity_map },
      opacity_channel = CHANNELS[part.opacity_channel],
      objects = {}, count = 0, free = {}, where = object.where,
    }
    self.all[#self.all + 1] = self.by_key[key]
  end
  return self.by_key[key]
end

---Whether two objects are sure to be in the same batches.
---@param a mf.Object values
---@param b mf.Object
---@return boolean
function batches.are_alike(a, b)
  return a.mesh == b.mesh and a.model == b.model and a.material == b.material and a.texture == b.texture
    and a.alpha_cutoff == b.alpha_cutoff and a.transparent == b.transparent
    and a.double_sided == b.double_sided and a.cast_shadows == b.cast_shadows
    and (a.color[4] < 1) == (b.color[4] < 1) and not a.emission == not b.emission
end

---What is solid in a blended part is drawn with the opaque objects. So it hides what lies behind it,
---casts a shadow, and is in the camera's buffers. A .shader file decides such things by itself.
---@param self mf.Batches
---@param object mf.RecordState
---@param part native.ModelPart
---@return mf.Batch
---@return mf.Batch? second
local function batches_for(self, object, part)
  local values = object.values
  local transparent, is_faded = values.transparent, values.color[4] < 1
  local wants_blending = transparent or transparent == nil and is_faded
  local cutoff = values.alpha_cutoff
  if not cutoff and not (part.cutoff_is_guessed and wants_blending) then cutoff = part.alpha_cutoff end
  if transparent == nil then
    transparent = not cutoff and (is_faded or part.blended) or false
    local has_solid_pixels = transparent and part.partly_solid and not is_faded
    if has_solid_pixels and not self.resolve.material(values.material).shaderlab then
      return batch_for(self, object, part, false, SOLID), batch_for(self, object, part, true, nil, SOLID)
    end
  end
  return batch_for(self, object, part, transparent, cutoff)
end

---@param object mf.RecordState
---@param batch mf.Batch
---@param old table<mf.Batch, integer> loses the slot, if it has one in this batch
---@return integer slot
local function slot_in(object, batch, old)
  local slot = old[batch]
  if not slot then
    slot = table.remove(batch.free) or batch.count + 1
    batch.objects[object], batch.count = true, batch.count + 1
  end
  old[batch] = nil
  return slot
end

---Moves an object to the batches that its fields now call for. It keeps a slot that still fits, and
---with it the memory of where it was a frame ago.
---@param self mf.Batches
---@param object mf.RecordState
local function regroup(self, object)
  if not object.order then object.order, self.placed = self.placed + 1, self.placed + 1 end
  local old, new = object.slots or {}, {}
  for _, part in ipairs(object.values.visible and not object.removed and parts_of(self, object) or NONE) do
    local batch, second = batches_for(self, object, part)
    new[batch] = slot_in(object, batch, old)
    if second then new[second] = slot_in(object, second, old) end
  end
  for batch, slot in pairs(old) do
    batch.handle:place(slot, nil)
    batch.objects[object], batch.count, batch.free[#batch.free + 1] = nil, batch.count - 1, slot
  end
  object.slots = new
end

---For `fit`: turns about the middle of the object's box, and rests that box on `position`.
---@param object mf.RecordState
---@return mf.Vector position
---@return mf.Vector scale
---@return mf.Vector pivot
local function fitted(object)
  local low, high = vector.vec3(math.huge), vector.vec3(-math.huge)
  for batch in pairs(object.slots) do
    local least, greatest = batch.part.mesh:bounds()
    for i = 1, 3 do
      low[i], high[i] = math.min(low[i], least[i]), math.max(high[i], greatest[i])
    end
  end
  local values, sides = object.values, high - low
  local scale = values.scale * (values.fit / math.max(1e-30, sides:unpack()))
  local rise = mat4.rotation(values.rotation):row(2).xyz * sides * scale
  local height = math.abs(rise.x) + math.abs(rise.y) + math.abs(rise.z)
  return values.position + { 0, height / 2, 0 }, scale, (low + high) / 2
end

---@param object mf.RecordState
local function place(object)
  local values = object.values
  local position, scale, pivot = values.position, values.scale, ORIGIN
  if values.fit and next(object.slots) then position, scale, pivot = fitted(object) end
  local uv = { values.tiling[1], values.tiling[2], values.offset[1], values.offset[2] }
  for batch, slot in pairs(object.slots) do
    batch.handle:place(slot, position, values.rotation, scale, pivot, values.color, uv, object.order,
      values.emission or batch.part.emission)
  end
end

---Hands the changes since the last frame to C.
function Batches:update()
  if #self.changed == 0 then return end
  for _, object in ipairs(self.changed) do
    problem.blame(object.where) -- C may have no room for it
    if object.regroup or not object.slots then regroup(self, object) end
    place(object)
    if object.marked then object.marked, object.regroup = nil, nil end
  end
  problem.blame(nil)
  self.changed = {}

  local remaining = {}
  for _, batch in ipairs(self.all) do
    if batch.count > 0 then remaining[#remaining + 1] = batch else self.by_key[batch.key] = nil end
  end
  self.all = remaining
end

---Makes where each object is now the place that it moves from.
function Batches:settle()
  for _, batch in ipairs(self.all) do
    batch.handle:end_frame()
  end
end

return batches
