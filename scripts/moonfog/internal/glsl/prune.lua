-- Leaves out the functions of shaders/include that a shader never calls. The driver would drop them
-- too, but only after compiling them, and a save waits for that.
local native = require "moonfog.native"
local source = require "moonfog.internal.glsl.source"

local INCLUDES = native.root .. "shaders/include/"

---@param code string
---@param words table<string, true> gets those of `code`
local function add_words(code, words)
  for word in code:gmatch "[%a_][%w_]*" do
    words[word] = true
  end
end

---Those files are laid out alike: a function starts and ends in the first column.
---@param shader mf.Source
---@return { name: string, first: integer, last: integer }[]
local function own_functions(shader)
  local found, open = {}, nil
  for number, line in ipairs(shader.lines) do
    local name, origin = line:match "^%w+ ([%w_]+)%(.*{%s*$", shader.origins[number]
    if name and origin and origin.file:sub(1, #INCLUDES) == INCLUDES then
      open = { name = name, first = number }
    elseif open and line:find "^}" then
      open.last, found[#found + 1], open = number, open, nil
    end
  end
  return found
end

---@param shader mf.Source
---@return mf.Source pruned in which each line keeps its number
return function(shader)
  local pruned = source.new()
  pruned:append(shader)
  local functions, lines = own_functions(shader), pruned.lines
  for _, defined in ipairs(functions) do
    for number = defined.first, defined.last do
      lines[number] = ""
    end
  end
  local called = {}
  add_words(table.concat(lines, "\n"), called)
  for index = #functions, 1, -1 do -- backwards, since a function calls only those above it
    local defined = functions[index]
    for number = defined.first, called[defined.name] and defined.last or 0 do
      lines[number] = shader.lines[number]
      add_words(lines[number], called)
    end
  end
  return pruned
end
