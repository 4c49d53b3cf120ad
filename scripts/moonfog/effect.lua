-- mf.effect defines an effect and returns its constructor. The built-in effects use nothing else.
local chain = require "moonfog.chain"
local material = require "moonfog.scene.material"
local overrides = require "moonfog.internal.base.overrides"
local params = require "moonfog.scene.params"
local problem = require "moonfog.internal.base.problem"
local record = require "moonfog.internal.base.record"
local recording = require "moonfog.passes.recording"
local screen_pass = require "moonfog.internal.render.screen_pass"
local shader = require "moonfog.internal.glsl.shader"
local source = require "moonfog.internal.glsl.source"
local target = require "moonfog.passes.target"
local values = require "moonfog.internal.render.values"

---@class mf.EffectDefinition
---@field name string
---@field doc? string
---@field params? table<string, any> each a default, or a mf.Param
---@field pixel? fun(color: mf.Vector, px: mf.Pixel, p: table): mf.Numeric turned into GLSL
---@field glsl? string a path or text that defines `vec4 effect(vec4 color, Pixel px)`, Shadertoy's `mainImage`, or `main`
---@field render? fun(self: mf.Effect, src: mf.Target, dst: mf.Target, passes: mf.Material?) issues passes with mf.blit
---@field passes? string GLSL that has the effect's parameters; `render` gets it as a material
---@field fog? boolean its function `effect` dims a colour and adds to it, so it suits transparent objects and MSAA samples
---@field recolors? boolean|"metered" it changes colours and covers nothing; "metered" if by those of the whole picture
---@field jitter? fun(self: mf.Effect, frames: integer): mf.VectorLike the shift of the picture in pixels, so many frames after a cut

---@class mf.Pixel what the camera buffers know about a pixel
---@field uv mf.Vector (0, 0) at the bottom left
---@field raw_depth number as the depth buffer holds it
---@field eye_depth number along the view axis
---@field depth01 number eye_depth / far
---@field distance number from the camera; eye_depth if that is orthographic
---@field ray mf.Vector world = the ray's origin + eye_depth * ray
---@field world mf.Vector
---@field normal mf.Vector in view space
---@field world_normal mf.Vector
---@field is_sky boolean nothing was drawn here
---@field time number
---@field color mf.Vector the picture before this effect
---@field at fun(self: mf.Pixel, uv: mf.VectorLike): mf.Pixel
---@field neighbor fun(self: mf.Pixel, right: number, up: number): mf.Pixel so many pixels away

---@class mf.Effect
---@field name string how --set finds it; the definition's name by default
---@field enabled boolean
---@field state table for a `render` body to keep things in between frames
---@field [string] any its parameters

local Definition = record.class {
  what = "mf.effect",
  fields = {
    name = { type = "string", required = true },
    doc = { type = "string" },
    params = { type = "table" },
    pixel = { type = "function", located = true },
    glsl = { type = "string", located = true },
    render = { type = "function" },
    passes = { type = "string", located = true },
    fog = { type = "boolean" },
    recolors = { type = "choice", choices = { false, true, "metered" } },
    jitter = { type = "function" },
  },
}

local TAKEN = { name = true, enabled = true, state = true, params = true, px = true, effect = true }

---@param ... table
---@return table
local function merged(...)
  local result = {}
  for _, part in ipairs { ... } do
    for key, value in pairs(part) do
      result[key] = value
    end
  end
  return result
end

---@param state mf.RecordState
---@param frame mf.Frame
---@return mf.Stage stage that runs its function `effect`
local function stage_of(state, frame)
  local unit = values.unit(frame, state)
  if unit.signatures.effect ~= screen_pass.SIGNATURE then
    problem.raise_at(state.shader.body.origins[1],
      "the GLSL of the effect '%s' needs a function vec4 effect(vec4 color, Pixel px), mainImage or main",
      state.values.name)
  end
  return {
    label = state.values.name, where = state.where,
    unit = unit, entry = "effect", values = values.of_unit(frame, state),
  }
end

---@param state mf.RecordState
---@param frame mf.Frame
---@param input mf.Node
---@return mf.Node
local function apply_shader(state, frame, input)
  return screen_pass.add(frame.spec, input, stage_of(state, frame))
end

---@param state mf.RecordState
---@param frame mf.Frame
---@param input mf.Node
---@return mf.Node
local function apply_render(state, frame, input)
  local _ <close> = recording.start(frame, state.values.name)
  local src, dst = target.temporary(), target.temporary()
  record.state(src).node = input
  state.definition.render(state.effect, src, dst, state.passes)
  return record.state(dst).node or problem.raise_at(state.where,
    "the effect '%s' drew nothing into dst; mf.blit(src, dst) passes the picture on",
    state.values.name)
end

---@param definition mf.EffectDefinition
---@param fields table<string, mf.Param>
---@param body mf.Source|function|nil
---@return mf.RecordClass
local function class_for(definition, fields, body)
  local program = body and shader.new(body, fields)
  return record.class {
    what = definition.name,
    kind = "effect",
    callable = true,
    advice = fields.formula and " (a new one goes in params = { ... })",
    params = fields,
    shader = program,
    fields = merged(fields, {
      name = { type = "string", default = definition.name },
      enabled = { type = "boolean", default = true },
    }),
    getters = { state = function(self) return record.state(self).own end },
    changed = program and function(state, name) program:changed(state, name) end,
  }
end

---@param definition mf.EffectDefinition
---@return fun(fields?: table): mf.Effect
return function(definition)
  definition = Definition:new(definition)
  local bodies = (definition.pixel and 1 or 0) + (definition.glsl and 1 or 0) + (definition.render and 1 or 0)
  if bodies ~= 1 then
    problem.raise("the effect '%s' needs one body: pixel, glsl or render", definition.name)
  elseif definition.passes and not definition.render then
    problem.raise("the effect '%s' needs a render function to draw its passes", definition.name)
  elseif definition.fog and definition.render and not definition.passes then
    problem.raise("as a fog, '%s' needs passes with a function named effect", definition.name)
  end
  local fields, glsl_key = params.declare(definition.params, TAKEN), definition.passes and "passes" or "glsl"
  local body = definition.pixel
    or definition[glsl_key] and source.read(definition[glsl_key], problem.here(glsl_key))
  local usual_class = class_for(definition, fields, body)
  if chain.log then table.insert(chain.log.made, definition) end

  return function(given)
    local class = usual_class
    if type(given) == "table" and given.params ~= nil then -- a formula brings parameters of its own
      if type(given.params) ~= "table" then problem.raise "'params' must be a table" end
      local taken = merged(TAKEN, fields)
      if definition.fog then taken.transparent = nil end -- it is then the script's, and no switch
      local own = params.declare(given.params, taken)
      class, given = class_for(definition, merged(fields, own), body), merged(given)
      given.params = nil
    end
    local effect = class:new(given)
    local state = record.state(effect)
    state.effect, state.definition, state.shader, state.own = effect, definition, class.shader, {}
    state.apply, state.stage = definition.render and apply_render or apply_shader, stage_of
    state.passes = definition.passes and material.passes_of(state)
    state.has_fog_switch = definition.fog and class.params.transparent == fields.transparent
    overrides.apply(effect)
    if chain.log then chain.log.made[#chain.log.made + 1], chain.log.used[definition] = effect, true end
    return effect
  end
end
