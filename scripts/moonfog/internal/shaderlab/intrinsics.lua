-- HLSL's intrinsic functions, where glslang has them wrong or refuses what Unity takes. Those that
-- are written anew in Cg are in shaders/unity/internal/cg.cginc.
local definitions = require "moonfog.internal.shaderlab.definitions"
local syntax = require "moonfog.internal.shaderlab.syntax"
local types = require "moonfog.internal.shaderlab.types"

local intrinsics = {}

---@class mf.Intrinsic
---@field count integer of its parameters
---@field result? string if it is not of the parameters' type
---@field takes_integers? boolean
---@field is_componentwise boolean

---@type table<string, mf.Intrinsic>
local KNOWN = {}
for words, intrinsic in pairs {
  ["acos asin atan ceil cos cosh ddx ddy degrees exp exp2 floor frac fwidth log log10 log2 radians rcp "
    .. "round rsqrt saturate sin sinh sqrt tan tanh trunc"] = { count = 1, is_componentwise = true },
  ["atan2 fmod ldexp pow step"] = { count = 2, is_componentwise = true },
  ["lerp smoothstep"] = { count = 3, is_componentwise = true },
  ["abs sign"] = { count = 1, is_componentwise = true, takes_integers = true },
  ["max min"] = { count = 2, is_componentwise = true, takes_integers = true },
  ["clamp mad"] = { count = 3, is_componentwise = true, takes_integers = true },
  ["all any"] = { count = 1, result = "bool", takes_integers = true },
  ["distance dot"] = { count = 2, result = "float" },
  length = { count = 1, result = "float" }, normalize = { count = 1 }, reflect = { count = 2 },
  faceforward = { count = 3 },
} do
  for name in words:gmatch "%w+" do
    KNOWN[name] = intrinsic
  end
end

local PARAMETERS = { "a", "b", "c" }

---@param form string with %s for each argument
---@return fun(arguments: string[]): string?
local function spelt_as(form)
  local _, count = form:gsub("%%s", "")
  return function(arguments) return #arguments == count and form:format(table.unpack(arguments)) or nil end
end

local REWRITES = {
  fmod = spelt_as "(1.0 * (%s) %% (%s))", ldexp = spelt_as "((%s) * exp2(1.0 * (%s)))",
  mad = spelt_as "((%s) * (%s) + (%s))", fma = spelt_as "((%s) * (%s) + (%s))",
}

---glslang makes 0 of `length(int2(x, y))`: of any lone argument that is a call and needs converting.
---@param arguments string[]
---@param name string
---@return string?
local function with_converted_argument(arguments, name)
  local only = #arguments == 1 and arguments[1]
  return only and only:find "%)%s*$" and not only:find "^%s*float%d?%b()%s*$"
    and ("%s(%s * (%s))"):format(name, KNOWN[name].takes_integers and "1" or "1.0", only) or nil
end
for name, intrinsic in pairs(KNOWN) do
  if intrinsic.count == 1 and intrinsic.result ~= "bool" then REWRITES[name] = with_converted_argument end
end

---HLSL's `sign` gives whole numbers, so `sign(x) / 2` is 0.
function REWRITES.sign(arguments)
  return #arguments == 1 and ("mf_whole(sign(1.0 * (%s)))"):format(arguments[1]) or nil
end

---glslang works out the arguments of these twice.
function REWRITES.sincos(arguments, name)
  local inside = table.concat(arguments, ",")
  return syntax.may_have_effects(inside) and ("mf_once_%s(%s)"):format(name, inside) or nil
end
REWRITES.dst = REWRITES.sincos

local GATHERED = { [""] = 0, Red = 0, Green = 1, Blue = 2, Alpha = 3 }

---@param text string in which no function has an intrinsic's name
---@return string
function intrinsics.mend_calls(text)
  text = text:gsub("%f[%w_.]([%w_]+)%.Gather(%a*)%(", function(texture, channel)
    return GATHERED[channel] and ("mf_gather(%d, %s, "):format(GATHERED[channel], texture)
  end)
  return syntax.rewrite_calls(text, REWRITES)
end

---Every list of parameters in which each is one of `choices`.
---@param choices string[]
---@param count integer
---@return string[][]
local function combinations(choices, count)
  if count == 0 then return { {} } end
  local all = {}
  for _, rest in ipairs(combinations(choices, count - 1)) do
    for _, choice in ipairs(choices) do
      all[#all + 1] = { choice, table.unpack(rest) }
    end
  end
  return all
end

---@param name string
---@param result string
---@param taken string[]
---@param value string
---@return string
local function definition_of(name, result, taken, value)
  local parameters = {}
  for index, type_name in ipairs(taken) do
    parameters[index] = type_name .. " " .. PARAMETERS[index]
  end
  return ("%s %s(%s) { return %s; }"):format(result, name, table.concat(parameters, ", "), value)
end

---Adds functions that pass numbers and vectors on to an intrinsic.
---@param into table<string, string> by their signatures
---@param name string
---@param alias string
local function add_vector_overloads(into, name, alias)
  local intrinsic = KNOWN[name]
  local call = ("%s(%s)"):format(name, table.concat(PARAMETERS, ", ", 1, intrinsic.count))
  for _, size in ipairs { "", "2", "3", "4" } do
    local choices = { "float", "float" .. size }
    if intrinsic.takes_integers then table.move({ "int", "int" .. size }, 1, 2, 3, choices) end
    for _, taken in ipairs(combinations(choices, intrinsic.count)) do
      local signature = table.concat(taken, ",")
      local result = (signature:find "float" and "float" or "int") .. (signature:match "%d" or "")
      into[signature] = definition_of(alias, intrinsic.result or result, taken,
        signature == "float" and name == "normalize" and "sign(a)" or call)
    end
  end
end

---Adds functions that apply an intrinsic to each row of a matrix.
---@param into table<string, string> by their signatures
---@param name string
---@param alias string
---@param matrix string such as "float3x4"
local function add_matrix_overloads(into, name, alias, matrix)
  local intrinsic = KNOWN[name]
  for _, taken in ipairs(combinations({ "float", matrix }, intrinsic.count)) do
    local signature, rows = table.concat(taken, ","), {}
    for row = 1, signature:match "%d" or 0 do
      local arguments = {}
      for index, type_name in ipairs(taken) do
        arguments[index] = PARAMETERS[index] .. (type_name == matrix and ("[%d]"):format(row - 1) or "")
      end
      rows[row] = ("%s(%s)"):format(name, table.concat(arguments, ", "))
    end
    local value = intrinsic.result and table.concat(rows, name == "all" and " && " or " || ")
      or ("%s(%s)"):format(matrix, table.concat(rows, ", "))
    if rows[1] then into[signature] = definition_of(alias, intrinsic.result or matrix, taken, value) end
  end
end

---Puts functions before a program, next to the mf_zero that it starts with.
---@param list mf.Definition[]
---@param overloads table<string, string>
local function prepend(list, overloads)
  local texts = {}
  for _, text in pairs(overloads) do
    texts[#texts + 1] = text
  end
  table.sort(texts)
  local text = intrinsics.mend_calls(table.concat(texts)):gsub("mf_whole", "") -- which is defined later
  table.insert(list, 2, definitions.added(text))
end

---In glslang, a program's own `lerp` hides all the built-in ones, and `noise` crashes. So such a
---function gets another name, and under that name go overloads that call the intrinsic.
---@param list mf.Definition[]
function intrinsics.add_hidden_overloads(list)
  local own, aliases = {}, { noise = "mf_word_noise" }
  for _, definition in ipairs(list) do
    local name = definition.names[1]
    if definition.parameters and (KNOWN[name] or REWRITES[name]) then
      own[name], aliases[name] = own[name] or {}, "mf_word_" .. name
      table.insert(own[name], definitions.signature(definition.parameters))
    end
  end
  for _, definition in ipairs(list) do
    if not definition.is_ours then
      definition.text = definition.text:gsub("%f[%w_.]([%w_]+)(%s*%()", function(name, bracket)
        return aliases[name] and aliases[name] .. bracket
      end)
      if definition.kind == "function" then
        definition.names[1] = aliases[definition.names[1]] or definition.names[1]
      end
    end
  end
  local overloads = {}
  for name, signatures in pairs(own) do
    local added = {}
    if KNOWN[name] then add_vector_overloads(added, name, aliases[name]) end
    for _, signature in ipairs(signatures) do
      added[signature] = nil
    end
    for signature, text in pairs(added) do
      overloads[name .. signature] = text
    end
  end
  if next(overloads) then prepend(list, overloads) end
end

---glslang's `normalize` only takes vectors.
---@param list mf.Definition[]
function intrinsics.add_scalar_normalize(list)
  local overloads = {}
  for _, definition in ipairs(list) do
    if not definition.is_ours and definition.names[1] and definition.text:find "%f[%w_]normalize%s*%(" then
      definition.text = syntax.renamed(definition.text, { normalize = "mf_word_normalize" })
      add_vector_overloads(overloads, "normalize", "mf_word_normalize")
    end
  end
  if next(overloads) then prepend(list, overloads) end
end

---The answer to an ambiguous `mul` turns each `mul` near it into one of floats. So those of whole numbers
---get another spelling first.
---@param text string one statement
---@param scope mf.CgScope
---@return string
function intrinsics.spell_out_whole_products(text, scope)
  return syntax.rewrite_calls(text, { mul = function(arguments)
    if #arguments ~= 2 or scope["mul()"] then return nil end
    local left, right = types.of(arguments[1], scope), types.of(arguments[2], scope)
    if not (types.is_whole(left) and types.is_whole(right)) then return nil end
    local form = (types.is_number(left) or types.is_number(right)) and "((%s) * (%s))" or "dot(%s,%s)"
    return form:format(table.unpack(arguments))
  end })
end

---glslang writes invalid code for an intrinsic of a matrix, so such a call goes to another name.
---@param text string one statement
---@param scope mf.CgScope
---@return string
function intrinsics.reroute_for_matrices(text, scope)
  local function reroute(arguments, name)
    for _, argument in ipairs(arguments) do
      if types.may_be_matrix(types.of(argument, scope)) then
        return ("mf_matrix_%s(%s)"):format(name, table.concat(arguments, ","))
      end
    end
  end
  return syntax.rewrite_calls(text, setmetatable({}, { __index = function(_, name)
    return KNOWN[name] and (KNOWN[name].is_componentwise or KNOWN[name].result == "bool") and reroute
  end }))
end

---Defines the names that reroute_for_matrices has used.
---@param list mf.Definition[]
function intrinsics.add_matrix_overloads(list)
  local overloads, used = {}, {}
  for alias, name in definitions.text(list):gmatch "(mf_matrix_(%w+))" do
    used[name] = KNOWN[name] and alias
  end
  for name, alias in pairs(used) do
    local added = {}
    add_vector_overloads(added, name, alias)
    for _, size in ipairs(combinations({ "2", "3", "4" }, 2)) do
      add_matrix_overloads(added, name, alias, "float" .. table.concat(size, "x"))
    end
    for signature, text in pairs(added) do
      overloads[name .. signature] = text
    end
  end
  if next(overloads) then prepend(list, overloads) end
end

return intrinsics
