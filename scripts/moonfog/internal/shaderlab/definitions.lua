-- A program as the list of its functions, structs and variables. That lets a stage be compiled from
-- just what it calls, and lets a program define a name that one of Moonfog's includes has too.
local syntax = require "moonfog.internal.shaderlab.syntax"

---@class mf.Definition
---@field text string with the line ends before it
---@field line integer on which its first word stands
---@field last_line integer
---@field is_ours boolean it comes from one of Moonfog's includes
---@field kind "function"|"struct"|"variables"
---@field names string[] all that it declares
---@field parameters? string the types of a function's, as written; nil without a body
---@field words? table<string, true>

---Tells of what may come out otherwise than in Unity.
---@alias mf.CgWarn fun(line: integer, message: string)

local definitions = {}

local QUALIFIERS = { ["in"] = "", out = "", inout = "", const = "", uniform = "", precise = "" }

---@param text string
---@return integer
local function count_lines(text)
  return select(2, text:gsub("\n", ""))
end

---@param list string in brackets
---@return string types such as "half3,float[4]"
local function types_of(list)
  local types = syntax.split(list:sub(2, -2))
  for index, parameter in ipairs(types) do
    types[index] = (syntax.renamed(parameter, QUALIFIERS):match "[%w_]+" or "")
      .. (parameter:match "%b[]" or "")
  end
  return table.concat(types, ",")
end

---@param header string what stands before a { or a ;
---@return string? name of the function, if it is one
---@return string? parameters
local function read_header(header)
  local before, name, list = header:gsub("^%s*%b[]", ""):match "^([^=(:]-)%f[%w_]([%w_]+)%s*(%b())"
  if name and before:find "%S" then return name, types_of(list) end
end

---@param text string
---@return string[]
local function variables_in(text)
  local found = syntax.split((text:gsub("%b<>", " ")))
  for index, part in ipairs(found) do
    found[index] = part:match "^[%w_%s]*":match "([%w_]+)%s*$" or ""
  end
  return found
end

---@param text string
---@param start integer
---@return mf.Definition definition without its place
local function read_one(text, start)
  local stop = text:find("[;{]", start) or #text
  local header, body = text:sub(start, stop - 1), text:match("^%b{}", stop)
  local name, parameters = read_header(header)
  if name and (body or text:find("^;", stop)) then
    return {
      text = header .. (body or ";"), kind = "function", names = { name }, parameters = body and parameters,
    }
  end
  if body and header:find "^%s*namespace%s" then
    return { text = header .. body, kind = "variables", names = { "" } }
  end
  local whole = text:sub(start, text:find(";", stop + #(body or ""), true) or #text)
  local struct = header:match "^%s*struct%s+([%w_]+)"
  return {
    text = whole, kind = struct and "struct" or "variables",
    names = struct and { struct } or variables_in(whole),
  }
end

---@param text string
---@param is_ours fun(line: integer): boolean
---@return mf.Definition[]
function definitions.read(text, is_ours)
  text = text:gsub("%f[%w_]cbuffer%s([^{;]*)(%b{})", function(header, body)
    return syntax.blanked(header) .. body:sub(2, -2)
  end)
  local list, position, line = {}, 1, 1
  while text:find("%S", position) do
    local definition = read_one(text, position)
    definition.line = line + count_lines(definition.text:match "^%s*")
    position, line = position + #definition.text, line + count_lines(definition.text)
    definition.last_line, definition.is_ours = line, is_ours(definition.line)
    list[#list + 1] = definition
  end
  return list
end

---@param text string without a line end
---@return mf.Definition definition that stands on no line, and is never left out
function definitions.added(text)
  return { text = text, kind = "variables", names = {}, line = 1, last_line = 0, is_ours = false }
end

---To the compiler, half and float are one type.
---@param parameters string
---@return string
function definitions.signature(parameters)
  return (parameters:gsub("%f[%w]half", "float"))
end

---@param definition mf.Definition
local function empty(definition)
  definition.text, definition.kind, definition.names = syntax.blanked(definition.text), "variables", {}
  definition.parameters = nil
end

---Of two functions whose parameters differ only in half and float, the first stays.
---@param list mf.Definition[]
---@param warn mf.CgWarn
local function drop_half_twins(list, warn)
  local function gist(definition) return (definitions.signature(definition.text):gsub("%s", "")) end
  local seen = {}
  for _, definition in ipairs(list) do
    local key = definition.parameters and ("%s %s(%s)"):format(definition.is_ours, definition.names[1],
      definitions.signature(definition.parameters))
    local twin = seen[key]
    if twin and (definition.is_ours or twin.parameters ~= definition.parameters) then
      if not definition.is_ours and gist(twin) ~= gist(definition) then
        warn(definition.line, ("half is float here, so the earlier '%s' is called in place of this one")
          :format(twin.names[1]))
      end
      empty(definition)
    elseif key then
      seen[key] = definition
    end
  end
end

---@param list mf.Definition[]
---@return table<string, table<string, true>|true> taken the user's names: a function's signatures, or true
local function users_names(list)
  local taken = {}
  for _, definition in ipairs(list) do
    for _, name in ipairs(definition.is_ours and {} or definition.names) do
      if definition.kind ~= "function" then
        taken[name] = true
      elseif definition.parameters and taken[name] ~= true then
        taken[name] = taken[name] or {}
        taken[name][definitions.signature(definition.parameters)] = true
      end
    end
  end
  return taken
end

---Moonfog's includes are not laid out as Unity's, so a program may rightly define one of their names.
---They then go on with their own under a prefix, and the program keeps the overloads that it lacks.
---@param list mf.Definition[]
---@param warn mf.CgWarn
---@return mf.Definition[]
function definitions.settle_clashes(list, warn)
  drop_half_twins(list, warn)
  local taken, prefixed, settled = users_names(list), {}, {}
  for _, definition in ipairs(list) do
    for _, name in ipairs(definition.is_ours and definition.names or {}) do
      prefixed[name] = taken[name] and "mf_ownx" .. name
    end
  end
  if not next(prefixed) then return list end
  for _, definition in ipairs(list) do
    settled[#settled + 1] = definition
    local name, parameters = definition.names[1], definition.parameters
    if definition.is_ours then
      definition.text = syntax.renamed(definition.text, prefixed)
      definition.names[1] = prefixed[name] or name
    end
    if definition.is_ours and prefixed[name] and parameters and taken[name] ~= true
      and not taken[name][definitions.signature(parameters)] then
      settled[#settled + 1] = setmetatable({
        text = definition.text:gsub("\n", " "):gsub(prefixed[name], name, 1), names = { name },
      }, { __index = definition })
    end
  end
  return settled
end

---@param list mf.Definition[]
---@param is_root fun(definition: mf.Definition): boolean
---@return table<mf.Definition, true> needed the roots, and all that they name
local function reach(list, is_root)
  local by_name, needed, pending = {}, {}, {}
  for _, definition in ipairs(list) do
    for _, name in ipairs(definition.names) do
      by_name[name] = by_name[name] or {}
      table.insert(by_name[name], definition)
    end
    pending[#pending + 1] = is_root(definition) and definition or nil
  end
  while pending[1] do
    local definition = table.remove(pending)
    needed[definition], definition.words = true, rawget(definition, "words") or syntax.words(definition.text)
    for word in pairs(definition.words) do
      if by_name[word] then table.move(by_name[word], 1, #by_name[word], #pending + 1, pending) end
      by_name[word] = nil
    end
  end
  return needed
end

---glslang puts a call in the value of a global down to the function before it. If nothing calls that one, it
---drops both, and crashes. So an empty function goes before such a value, and the entry calls it.
---@param list mf.Definition[]
---@param entry string
---@return mf.Definition[]
local function with_anchors(list, entry)
  local anchored, is_function, prototypes, calls = {}, {}, "", ""
  for index, definition in ipairs(list) do
    if definition.kind == "function" then is_function[definition.names[1]] = true end
    local value = definition.kind ~= "function" and definition.text:match "=.*" or ""
    for name in value:gmatch "([%w_]+)%s*%(" do
      if is_function[name] or name:find "^mf_" then
        local anchor = ("mf_anchor%d()"):format(index)
        anchored[#anchored + 1] = definitions.added(("void %s {}"):format(anchor))
        prototypes, calls = ("%svoid %s; "):format(prototypes, anchor), ("%s %s;"):format(calls, anchor)
        break
      end
    end
    anchored[#anchored + 1] = definition
  end
  for _, definition in ipairs(list) do
    if definition.parameters and definition.names[1] == entry then
      definition.text = definition.text:gsub("{", "{" .. calls, 1)
    end
  end
  table.insert(anchored, 2, definitions.added(prototypes))
  return anchored
end

---@param list mf.Definition[]
---@param entry string
---@param with_uncalled boolean keep the user's other functions too, but for geometry and tessellation
---@return mf.Definition[] copies in which all that is not needed is only line ends
function definitions.needed_by(list, entry, with_uncalled)
  local needed = reach(list, function(definition)
    if definition.names[1] == entry then return true end
    local is_for_another_stage = definition.text:find "%lStream *<" or definition.text:find "putPatch *<"
    return not definition.is_ours and not is_for_another_stage
      and (with_uncalled or definition.kind == "variables")
  end)
  local copies = {}
  for index, definition in ipairs(list) do
    local text = needed[definition] and definition.text or syntax.blanked(definition.text)
    copies[index] = setmetatable({ text = text }, { __index = definition })
  end
  return with_anchors(copies, entry)
end

---@param list mf.Definition[]
---@param line integer
---@return mf.Definition[] those that stand on that line
function definitions.on(list, line)
  local found = {}
  for _, definition in ipairs(list) do
    found[#found + 1] = definition.line <= line and line <= definition.last_line and definition or nil
  end
  return found
end

---@param list mf.Definition[]
---@return string
function definitions.text(list)
  local texts = {}
  for index, definition in ipairs(list) do
    texts[index] = definition.text
  end
  return table.concat(texts) .. "\n"
end

return definitions
