-- The objects that the camera sees.
local arrivals = require "moonfog.scene.arrivals"
local batches = require "moonfog.internal.render.batches"
local files = require "moonfog.internal.base.files"
local kinds = require "moonfog.internal.base.kinds"
local lamps = require "moonfog.scene.lamps"
local material = require "moonfog.scene.material"
local movers = require "moonfog.scene.movers"
local names = require "moonfog.internal.base.names"
local native = require "moonfog.native"
local problem = require "moonfog.internal.base.problem"
local record = require "moonfog.internal.base.record"
local texture = require "moonfog.scene.texture"

---@class mf.Object
---@field mesh? "cube"|"sphere"|"plane"|"quad"|"cylinder"|"capsule"|mf.Mesh
---@field model? string a glTF, GLB, OBJ, FBX, Collada, PLY or STL file, instead of a mesh
---@field position? mf.Vector
---@field rotation? mf.Vector degrees; turns about Z, then X, then Y
---@field scale? mf.Vector|number
---@field fit? number makes the longest side this long, and stands the object on `position`
---@field color? mf.Color
---@field emission? mf.Color light that it gives off, which may be above 1; replaces a model's own colour of it
---@field texture? string|mf.Texture|mf.Target replaces a model's own colour textures
---@field tiling? mf.Vector|number how often the texture repeats
---@field offset? mf.Vector where the texture starts, in uv
---@field material? "lit"|"unlit"|mf.Material
---@field alpha_cutoff? number leaves out the pixels whose alpha is below it
---@field transparent? boolean by default, whether `color` has an alpha below 1 or a model's material is blended
---@field double_sided? boolean
---@field cast_shadows? boolean
---@field visible? boolean
---@field motion? fun(object: mf.Object, time: number) runs before each mf.update
---@field name? string

---A field that takes a record of one kind, or the name of a built-in one.
---@param kind string
---@param choices string[]
---@param make fun(name: string): mf.RecordState
---@return mf.Field
---@return fun(value: any): mf.RecordState resolve
local function built_in_or(kind, choices, make)
  local made, field = {}, { type = kind, choices = choices }
  function field.convert(value)
    if names.find(choices, value) or record.is(value, kind) then return value end
    local _, expected = kinds.converters.choice(value, field)
    local hint = type(value) == "function" and " (a built-in one needs {} after it)" or ""
    return nil, ("%s, or made by mf.%s%s"):format(expected, kind, hint)
  end
  return field, function(value)
    if type(value) ~= "string" then return record.state(value) end
    made[value] = made[value] or make(value)
    return made[value]
  end
end

local PRIMITIVES = { "cube", "sphere", "plane", "quad", "cylinder", "capsule" }
local mesh_field, resolve_mesh = built_in_or("mesh", PRIMITIVES,
  function(name) return { mesh = native.new_primitive(name) } end)

local material_field, resolve_material = built_in_or("material", { "lit", "unlit" },
  function(name) return record.state(material.new("moonfog/materials/" .. name .. ".glsl")) end)
material_field.default = "lit"

local objects = {}
local batched = batches.new { mesh = resolve_mesh, material = resolve_material }

local models = {}

---@param name string
---@param where mf.Where?
---@return { parts: native.ModelPart[] }
local function load_model(name, where)
  local file = files.resolve(name, where)
  if not models[file] then
    files.expect(file, where)
    local model = problem.try(where, native.load_model, file)
    for _, warning in ipairs(model:warnings()) do
      problem.warn(where, warning)
    end
    models[file] = { model = model, parts = model:parts() }
  end
  return models[file]
end

local Object = record.class {
  what = "an object",
  kind = "object",
  callable = true,
  fields = {
    mesh = mesh_field,
    model = { type = "string", load = load_model },
    position = { type = "vec3", default = { 0, 0, 0 } },
    rotation = { type = "vec3", default = { 0, 0, 0 } },
    scale = { type = "vec3", default = 1, broadcast = true },
    fit = { type = "number", above = 0 },
    color = { type = "color", default = { 1, 1, 1, 1 } },
    emission = { type = "color", is_light = true },
    texture = texture.field(),
    tiling = { type = "vec2", default = 1, broadcast = true },
    offset = { type = "vec2", default = { 0, 0 } },
    material = material_field,
    alpha_cutoff = { type = "number", at_least = 0, at_most = 1 },
    transparent = { type = "boolean" },
    double_sided = { type = "boolean" },
    cast_shadows = { type = "boolean" },
    visible = { type = "boolean", default = true },
    motion = { type = "function" },
    name = { type = "string" },
  },
  changed = function(state, name)
    local replaced = name == "mesh" and "model" or name == "model" and "mesh"
    if replaced and state.values[name] then state.values[replaced] = nil end
    if name == "motion" then movers.add(state) end
    batched:mark(state, name)
  end,
  redeem = function(queue, place, object)
    local state = arrivals.state_at(queue, place)
    state.object = object
    return state
  end,
}

local MANY = 250000
local present = 0

---@param fields any
---@return mf.Object
local function new_object(fields)
  if type(fields) == "table" and rawget(fields, "add") == objects.add then
    problem.raise "write mf.scene.add { ... }, with a dot"
  end
  local object = Object:new(fields)
  local state = record.state(object)
  if (state.values.mesh == nil) == (state.values.model == nil) then
    problem.raise 'an object needs either a mesh, such as mesh = "cube", or a model'
  end
  state.object = object
  movers.add(state)
  arrivals.add(state, fields)
  return object
end

---Adds an object. Its fields can be read and assigned later.
---@param fields mf.Object
---@return mf.Object
function objects.add(fields)
  local object = arrivals.add_row(fields) or new_object(fields)
  present = present + 1
  if present == MANY then
    problem.warn(problem.here(), ("the scene has %d objects, which is slow and takes much memory; "
      .. "is a loop too long? One mf.mesh of all of them is far cheaper"):format(MANY))
  end
  return object
end

---Takes an object or a light out of the scene for good. To hide it for a while, set `visible`.
---@param object mf.Object|mf.Lamp
function objects.remove(object)
  if record.is(object, "light") then return lamps.remove(object) end
  if not record.is(object, "object") then
    problem.raise("mf.scene.remove takes what mf.scene.add returned, not %s", kinds.show(object))
  end
  local state = record.state(object)
  present, state.removed = present - (state.removed and 0 or 1), true
  batched:mark(state, "visible")
end

---@return mf.Batches of every object that has been added
function objects.batches()
  arrivals.hand_over(batched)
  return batched
end

return objects
