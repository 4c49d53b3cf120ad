-- Objects with a fixed set of checked fields: the camera, scene objects, effects and the like.
-- A wrong value or a misspelt name is an error on the line that wrote it.
local kinds = require "moonfog.internal.base.kinds"
local names = require "moonfog.internal.base.names"
local native = require "moonfog.native"
local problem = require "moonfog.internal.base.problem"
local vector = require "moonfog.math.vector"

---@class mf.RecordState what the library sees of a record; its owner may add to it
---@field class mf.RecordClass
---@field values table<string, any> never changed in place, so they may be kept
---@field where? mf.Where the line that made the record
---@field set_at? table<string, mf.Where> for fields that are `located`
---@field loaded? table<string, any> for fields with a `load` function
---@field pinned? table<string, { asked: any }>
---@field [string] any

---@class mf.RecordClass
---@field what string how messages call a record of this class
---@field kind? string a tag that record.is checks
---@field fields table<string, mf.Field>
---@field methods? table<string, function>
---@field getters? table<string, fun(self: any): any> fields that can only be read
---@field advice? string ends the message about a field that it does not have
---@field callable? boolean calling the record with a table assigns those fields
---@field changed? fun(state: mf.RecordState, name: string) after an assignment
---@field redeem? fun(owner: table, place: integer, self: table): mf.RecordState see Class:promise
---@field package defaults table
---@field package required string[]
---@field package meta table
local Class = {}
Class.__index = Class

local record = {}

-- The effects and materials that are alive, each with its place in the order of their making.
---@type table<table, integer>
record.tunable = setmetatable({}, { __mode = "k" })
local tunable_count = 0

local STATE, CLASS, OWNER, PLACE = {}, {}, {}, {}
local NONE = {}
local WATCHED = { vec2 = true, vec3 = true, vec4 = true, color = true, size = true }

---@param self table
---@return mf.RecordState
function record.state(self)
  return self[STATE]
end

---@param value any
---@return mf.RecordClass?
local function class_of(value)
  local meta = getmetatable(value)
  return type(meta) == "table" and rawget(meta, CLASS) or nil
end

---@param value any
---@param kind string
---@return boolean
function record.is(value, kind)
  local class = class_of(value)
  return class ~= nil and class.kind == kind
end

---@param class mf.RecordClass
---@param name any
local function refuse_name(class, name)
  local where = problem.here(name)
  if class.getters[name] or class.methods[name] then
    problem.raise_at(where, "'%s' of %s cannot be assigned", name, class.what)
  elseif type(name) ~= "string" then
    problem.raise_at(where, "%s takes only named fields, written as name = value", class.what)
  end
  local known = {}
  for _, group in ipairs { class.fields, class.getters, class.methods } do
    for key in pairs(group) do
      known[key] = true
    end
  end
  problem.raise_at(where, "%s has no field '%s'; %s%s", class.what, name,
    names.hint(name, names.sorted(known)), class.advice or "")
end

---@param state mf.RecordState
---@param name any
---@param value any
local function store(state, name, value)
  local field = state.class.fields[name] or refuse_name(state.class, name)
  local converted, complaint = kinds.convert(field, value, name)
  if complaint then
    problem.raise_at(problem.here(name), "'%s' of %s %s", name,
      state.class.what, complaint)
  end
  if field.located then
    state.set_at = state.set_at or {}
    state.set_at[name] = problem.here(name)
  end
  if state.pinned and state.pinned[name] then
    state.pinned[name].asked = converted
    return
  end
  if field.load then
    state.loaded = state.loaded or {}
    state.loaded[name] = converted and field.load(converted, problem.here(name))
  end
  state.values[name] = converted
end

---@param class mf.RecordClass
---@param changes any
---@return function next
---@return table
local function fields_in(class, changes)
  if type(changes) ~= "table" then
    problem.raise("%s takes a table of fields, not %s", class.what, kinds.show(changes))
  end
  local other = class_of(changes)
  if other and other ~= class then
    problem.raise("%s takes a table of fields, not %s; are the braces after it missing?", class.what,
      other.what)
  end
  return pairs(changes)
end

---@param state mf.RecordState
---@param name any
---@param value any
local function assign(state, name, value)
  store(state, name, value)
  if state.class.changed then state.class.changed(state, name) end
end

---A vector as scripts see it. Changing it assigns the field, until the field is given another.
---@param state mf.RecordState
---@param name string
---@param value mf.Vector
---@return mf.Vector
local function watch(state, name, value)
  return vector.watched(value, function(numbers)
    if not rawequal(state.values[name], value) then return end
    assign(state, name, numbers)
    value = state.values[name]
  end)
end

---@param class mf.RecordClass
---@return table
local function metatable_for(class)
  local meta = { __name = class.kind or "record", [CLASS] = class }
  function meta.__index(self, name)
    if name == STATE then
      return rawset(self, STATE, class.redeem(rawget(self, OWNER), rawget(self, PLACE), self))[STATE]
    end
    local state, field = self[STATE], class.fields[name]
    if field then
      local value = state.values[name]
      return value and WATCHED[field.type] and watch(state, name, value) or value
    end
    if class.getters[name] then return class.getters[name](self) end
    if type(name) == "string" then return class.methods[name] or refuse_name(class, name) end
  end
  function meta.__newindex(self, name, value)
    assign(self[STATE], name, value)
  end
  function meta.__pairs(self)
    local list, index = names.sorted(class.fields), 0
    return function()
      index = index + 1
      return list[index], self[list[index]]
    end
  end
  meta.__call = class.callable and function(self, changes)
    for name, value in fields_in(class, changes or NONE) do
      assign(self[STATE], name, value)
    end
    return self
  end or nil
  return meta
end

---@param class table the fields of mf.RecordClass
---@return mf.RecordClass
function record.class(class)
  class.methods, class.getters = class.methods or NONE, class.getters or NONE
  class.defaults, class.required = {}, {}
  for name, field in pairs(class.fields) do
    class.required[#class.required + 1] = field.required and name or nil
    if field.default ~= nil then
      local value, complaint = kinds.convert(field, field.default, name)
      if complaint then problem.raise("the default of '%s' %s", name, complaint) end
      class.defaults[name] = value
    end
  end
  class.meta = metatable_for(class)
  class.values_meta = { __index = class.defaults }
  return setmetatable(class, Class)
end

---@type mf.Where
local last_place = { file = "", line = 0 }

---A loop may make a million records on one line.
---@return mf.Where?
local function shared_place()
  local file, line = native.user_frame(3) -- above this function and Class:new
  if not file then return problem.here() end
  if line ~= last_place.line or file ~= last_place.file then last_place = { file = file, line = line } end
  return last_place
end

---@param given? table
---@return any record
function Class:new(given)
  -- Each nil makes room, since growing a table costs more than making it.
  local values = setmetatable({ a = nil, b = nil }, self.values_meta)
  local state = { class = self, values = values, where = shared_place() }
  for name, value in fields_in(self, given == nil and NONE or given) do
    store(state, name, value)
  end
  for index = 1, #self.required do
    local name = self.required[index]
    if values[name] == nil then problem.raise("%s needs the field '%s'", self.what, name) end
  end
  local made = setmetatable({ [STATE] = state }, self.meta)
  if self.params then
    tunable_count = tunable_count + 1
    record.tunable[made] = tunable_count
  end
  return made
end

---A record that gets its state from the class's `redeem` when it is first used.
---@param owner table
---@param place integer
---@return any record
function Class:promise(owner, place)
  return setmetatable({ [OWNER] = owner, [PLACE] = place }, self.meta)
end

---A state with the same values, from the same line.
---@param state mf.RecordState
---@return mf.RecordState
function record.copy_state(state)
  local values, loaded = setmetatable({ a = nil, b = nil }, state.class.values_meta), state.loaded and {}
  for name, value in next, state.values do
    values[name] = value
    if loaded then loaded[name] = state.loaded[name] end
  end
  return { class = state.class, values = values, where = state.where, loaded = loaded }
end

---Sets a field for good: assignments are still checked, but change nothing. This is how a flag on
---the command line overrides the script.
---@param self table
---@param name string
---@param value any
function record.pin(self, name, value)
  local state = self[STATE]
  state.pinned = state.pinned or {}
  local pin = state.pinned[name] or { asked = state.values[name] }
  state.pinned[name] = nil
  assign(state, name, value)
  state.pinned[name] = pin
end

---Gives a pinned field back to the script, with the value that it last asked for.
---@param self table
---@param name string
function record.unpin(self, name)
  local state = self[STATE]
  local pin = state.pinned and state.pinned[name]
  if not pin then return end
  state.pinned[name] = nil
  assign(state, name, pin.asked)
end

---The line that last assigned a field which is `located`.
---@param self table
---@param name string
---@return mf.Where?
function record.set_at(self, name)
  return (self[STATE].set_at or NONE)[name]
end

---The value that a field would have if it were not pinned.
---@param self table
---@param name string
---@return any
function record.asked(self, name)
  local state = self[STATE]
  local pin = state.pinned and state.pinned[name]
  if pin then return pin.asked end
  return state.values[name]
end

return record
