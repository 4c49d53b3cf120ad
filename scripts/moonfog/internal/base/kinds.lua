-- The types that a field or a parameter can have, and the checks that a value must pass.
local mat4 = require "moonfog.math.mat4"
local names = require "moonfog.internal.base.names"
local native = require "moonfog.native"
local problem = require "moonfog.internal.base.problem"
local vector = require "moonfog.math.vector"

---@alias mf.Color mf.VectorLike|string 3 or 4 numbers, or "#rrggbb" or "#rrggbbaa"

---Returns the value to store, or nil and what it expected.
---@alias mf.Converter fun(value: any, field: mf.Field, name: string): any, string?

---@class mf.Field
---@field type string a key of `kinds.converters`
---@field default? any without one, the field may be nil
---@field required? boolean
---@field at_least? number
---@field at_most? number
---@field above? number
---@field below? number
---@field infinite? boolean math.huge is allowed
---@field nonzero? boolean
---@field broadcast? boolean one number stands for all components
---@field or_color? boolean a vec3 or vec4 also takes any colour
---@field has_alpha? boolean a colour has four channels, also without a default
---@field is_light? boolean a colour that may be far above 1
---@field choices? any[]
---@field located? boolean remember the line that set it
---@field convert? mf.Converter instead of a type's
---@field load? fun(value: any, where: mf.Where?): any opens what the value names

---@class mf.Param: mf.Field a parameter of an effect or a material
---@field type? "number"|"integer"|"boolean"|"vec2"|"vec3"|"vec4"|"color"|"mat4"|"choice"|"texture"|"texture3d"|"formula"|"string"|"table"|"function"
---@field min? number the range of its slider; it does not limit scripts
---@field max? number
---@field doc? string
---@field glsl_type? string of its uniform, if it is one

local kinds = {}

local LARGEST = 3.4e38 -- what a float on the GPU can hold
local BRIGHTEST = 31 -- whole channels above this were probably meant to run to 255
local LONGEST_SIDE = 16384

---@param value any
---@return boolean
local function is_finite(value)
  return type(value) == "number" and value <= LARGEST and value >= -LARGEST
end

---A short description of a wrong value.
---@param value any
---@return string
function kinds.show(value)
  if type(value) == "string" then return ("'%s'"):format(value:sub(1, 60)) end
  if value ~= value then return "NaN" end
  if type(value) == "function" or type(value) == "userdata" then return "a " .. type(value) end
  if type(value) ~= "table" then return tostring(value) end
  local meta = getmetatable(value)
  if type(meta) == "table" and meta.__name and meta.__name ~= "vector" then
    return (tostring(meta.__name):find "^[aeiou]" and "an " or "a ") .. tostring(meta.__name)
  end
  if #value == 0 or #value > 5 then return "a table" end
  local parts = {}
  for i = 1, #value do
    parts[i] = type(value[i]) == "table" and "{...}" or kinds.show(value[i])
  end
  return "{ " .. table.concat(parts, ", ") .. " }"
end

---A fresh list of `size` finite numbers, from a list or from { x =, y =, ... }.
---@param value any
---@param size integer
---@return number[]?
local function numbers(value, size)
  if type(value) ~= "table" then return nil end
  if #value == 0 and not getmetatable(value) then
    value = { value.x or value.r, value.y or value.g, value.z or value.b, value.w or value.a }
  end
  return native.copy_numbers(value, size, LARGEST)
end

---@param value number
---@param field mf.Field
---@return number?
---@return string? expected
local function bounded(value, field)
  if field.at_least and value < field.at_least then return nil, "at least " .. field.at_least end
  if field.at_most and value > field.at_most then return nil, "at most " .. field.at_most end
  if field.above and value <= field.above then return nil, "above " .. field.above end
  if field.below and value >= field.below then return nil, "below " .. field.below end
  return value
end

---@type table<string, mf.Converter>
local converters = {}
kinds.converters = converters

function converters.number(value, field)
  if is_finite(value) or (field.infinite and value == math.huge) then
    return bounded(value, field)
  end
  return nil, type(value) == "number" and "a finite number" or "a number"
end

function converters.integer(value, field)
  local whole = type(value) == "number" and math.abs(value) <= 2 ^ 24 and math.tointeger(value)
  if not whole then return nil, "a whole number" end
  return bounded(whole, field)
end

for _, name in ipairs { "boolean", "string", "function", "table" } do
  converters[name] = function(value)
    if type(value) == name then return value end
    return nil, name == "boolean" and "true or false" or "a " .. name
  end
end

for size = 2, 4 do
  local make = vector["vec" .. size]
  local as_color = { default = make() }
  converters["vec" .. size] = function(value, field)
    if field.broadcast and is_finite(value) then return make(value) end
    local list = numbers(value, size) or field.or_color and converters.color(value, as_color)
    if not list then
      return nil, (field.broadcast and "a number or " or "") .. size .. " finite numbers"
    end
    if field.nonzero and vector.adopt(list):length() == 0 then return nil, "a direction" end
    return vector.adopt(list)
  end
end

---@param text string
---@return number[]?
local function from_hex(text)
  if not text:find "^#%x+$" or (#text ~= 7 and #text ~= 9) then return nil end
  local bits = tonumber(text:sub(2, 7), 16)
  local alpha = #text == 9 and tonumber(text:sub(8), 16) / 255 or nil
  return { (bits >> 16) / 255, (bits >> 8 & 255) / 255, (bits & 255) / 255, alpha }
end

-- A colour has as many channels as the field's default: alpha is added as 1, or dropped.
function converters.color(value, field, name)
  local channels = numbers(value, 3) or numbers(value, 4) or type(value) == "string" and from_hex(value)
  if not channels then return nil, 'a colour: { r, g, b }, { r, g, b, a } or "#rrggbb"' end
  local r, g, b = channels[1], channels[2], channels[3]
  if not field.is_light and math.max(r, g, b) > BRIGHTEST and r % 1 + g % 1 + b % 1 == 0 then
    problem.warn(problem.here(name), 'colours run from 0 to 1, not to 255; divide by 255, or write "#rrggbb"')
  end
  local default = field.default or channels
  local has_alpha = field.has_alpha or #default == 4 or #default == #"#rrggbbaa"
  channels[4] = has_alpha and (channels[4] or 1) or nil
  return vector.adopt(channels)
end

function converters.size(value)
  local sides, side = numbers(value, 2) or {}, { at_least = 1, at_most = LONGEST_SIDE }
  local width, height = converters.integer(sides[1], side), converters.integer(sides[2], side)
  if width and height then return vector.adopt { width, height } end
  return nil, "{ width, height }, each a whole number from 1 to " .. LONGEST_SIDE
end

function converters.mat4(value)
  local list = numbers(value, 16)
  if list then return mat4(list) end
  return nil, "a mat4 of finite numbers"
end

function converters.choice(value, field)
  local index = names.find(field.choices, value)
  if index then return field.choices[index] end
  local shown = {}
  for i, choice in ipairs(field.choices) do
    shown[i] = kinds.show(choice)
  end
  return nil, "one of " .. table.concat(shown, ", ")
end

---For a vector or a colour: how large its numbers can be without an error or a warning.
---@param field mf.Field
---@return number?
function kinds.largest_part(field)
  if field.convert or field.nonzero then return nil end
  if field.type == "color" then return BRIGHTEST end
  return field.type:find "^vec" and LARGEST or nil
end

---@param field mf.Field
---@param value any
---@param name string
---@return any value to store
---@return string? complaint such as "must be a number, not 'x'"
function kinds.convert(field, value, name)
  if value == nil and field.default == nil and not field.required then return nil end
  local converted, expected = (field.convert or converters[field.type])(value, field, name)
  if expected then return nil, ("must be %s, not %s"):format(expected, kinds.show(value)) end
  return converted
end

return kinds
