-- In Unity, the variable of a `for` lives to the end of the block around the loop. In glslang, it ends
-- with the loop.
local syntax = require "moonfog.internal.shaderlab.syntax"

local loops = {}

---@param text string
---@param position integer
---@return integer after the statement that starts there, with the blocks and branches that belong to it
local function end_of_statement(text, position)
  while true do
    position = text:match("^[^;({}]*()", position)
    local after_brackets = text:match("^%b()()", position)
    position = after_brackets or text:match("^%b{}()", position) or text:match("^;?()", position)
    if not after_brackets and not text:find("^%s*else%f[^%w_]", position) then return position end
  end
end

---@param text string
---@param position integer
---@return string rest up to the end of the block
local function rest_of_block(text, position)
  return (("{" .. text:sub(position)):match "^%b{}" or ""):sub(2, -2)
end

---@param name string
---@param text string
---@return boolean is_declared by what is still open at the end of the text
local function is_declared(name, text)
  local open = text:gsub("%f[%w_]for%s*%b()%s*%b{}", ""):gsub("%f[%w_]for%s*%b()[^{;]*;", ""):gsub("%b{}", "")
  open = syntax.renamed(open, { ["else"] = ";", ["return"] = ";" })
  return open:find("[%w_]%s+" .. name .. "%f[^%w_]") ~= nil
end

---Warns where a name is used after a loop whose variable has hidden an earlier one of that name.
---@param text string of a function
---@param globals mf.CgScope
---@param warn fun(position: integer, message: string)
function loops.warn_of_hidden_names(text, globals, warn)
  for start, name in text:gmatch "()%f[%w_]for%s*%(%s*[%w_]+%s+([%w_]+)" do
    if globals[name] or is_declared(name, text:sub(1, start - 1)) then
      local after = end_of_statement(text, start)
      local rest = rest_of_block(text, after)
      local _, use = rest:find("%f[%w_.]" .. name .. "%f[^%w_]")
      if use and not is_declared(name, rest:sub(1, use)) then
        warn(after + use - 1, ("'%s' is the variable from before the loop, but Unity would take the loop's;"
          .. " give one of them another name"):format(name))
      end
    end
  end
end

---Declares the variables of all loops over `name` at the start of the function, each as one of its own.
---@param text string of a function
---@param name string
---@return string
function loops.extend_variables(text, name)
  local header, starts, declarations = "%f[%w_]for%s*%(%s*(%l+%d?) (" .. name .. " = [^,;]*;)", {}, ""
  for start in text:gmatch("()" .. header) do
    starts[#starts + 1] = start
  end
  for index = #starts, 1, -1 do
    local start, own_name = starts[index], index == 1 and name or ("mf_loop%dx%s"):format(index, name)
    local rest, type_name = rest_of_block(text, start), text:match(header, start)
    declarations = ("%s %s %s;"):format(declarations, type_name, own_name)
    text = text:sub(1, start - 1) .. syntax.renamed(rest:gsub(header, "for (%2", 1), { [name] = own_name })
      .. text:sub(start + #rest)
  end
  return (text:gsub("{", "{" .. declarations, 1))
end

return loops
