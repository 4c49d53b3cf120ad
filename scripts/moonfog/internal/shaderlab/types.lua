-- The types of names and of expressions, for the rewrites that depend on them.
local syntax = require "moonfog.internal.shaderlab.syntax"

---Such as "int", "half3", "float2x2[][]" or a struct's name. Of a computed value, it tells whole numbers,
---fractions, vectors and matrices apart, but its sizes may be off.
---@alias mf.CgType string

---What is declared at one place, under these keys:
---  "name", "type Name", "result of function"   the type of a variable, of a typedef, of what `return` gives
---  "f(number,matrix)", "f()"                   the result of one overload, and of any
---  "parameter 1 of f"                          its type, if that is the same matrix in all overloads
---  "members Name"                              the scope of a struct
---  "constant name"                             whether the compiler knows the value
---@alias mf.CgScope table<string, any>

local types = {}

-- The result of overloads that only the exact types of their parameters tell apart.
local UNSURE = "?"

local NUMBERS = syntax.words "float half min10float int uint dword min12int bool"
local SHORT_FORMS = { matrix = "float4x4", vector = "float4" }
local GIVES_A_NUMBER = syntax.words "all any determinant distance dot length"

---@param word string?
---@param scope mf.CgScope
---@return mf.CgType? type that the word stands for
function types.named(word, scope)
  return word and (scope["type " .. word] or SHORT_FORMS[word] or NUMBERS[word:match "^(.-)[%dx]*$"] and word)
end

---@param type_name mf.CgType|false|nil
---@return boolean
function types.is_matrix(type_name)
  return NUMBERS[type_name and type_name:match "^(.*)%dx%d$"] ~= nil
end

---@param type_name mf.CgType?
---@return boolean
function types.may_be_matrix(type_name)
  return type_name == UNSURE or types.is_matrix(type_name)
end

---@param type_name mf.CgType?
---@return boolean
function types.is_number(type_name)
  return NUMBERS[type_name] ~= nil
end

---@param type_name mf.CgType?
---@return boolean holds_fractions false if that is not known
function types.holds_fractions(type_name)
  local element = type_name and type_name:match "^(%l+)[%dx]*$"
  return element == "float" or element == "half"
end

---@param type_name mf.CgType?
---@return boolean is_whole a whole number or a vector of them; false if that is not known
function types.is_whole(type_name)
  local element = type_name and type_name:match "^(.-)%d?$"
  return NUMBERS[element] ~= nil and element ~= "half" and not element:find "float"
end

---@param type_name mf.CgType?
---@return integer rank of two operands, that with the higher one gives the result its type
local function rank(type_name)
  return types.is_matrix(type_name) and 4 or type_name == UNSURE and 3 or not NUMBERS[type_name] and 2
    or types.holds_fractions(type_name) and 1 or 0
end

---@param name string
---@param arguments string[]
---@param scope mf.CgScope
---@return mf.CgType?
local function result_of(name, arguments, scope)
  local shapes, widest, vectors = {}, "int", 0
  for index, argument in ipairs(arguments) do
    local given = types.of(argument, scope)
    shapes[index] = types.is_matrix(given) and "matrix" or "number"
    vectors = vectors + (rank(given) == 2 and 1 or 0)
    if rank(given) > rank(widest) then widest = given end
  end
  local declared = scope[("%s(%s)"):format(name, table.concat(shapes, ","))] or scope[name .. "()"]
  if declared then return declared end
  if GIVES_A_NUMBER[name] or name == "mul" and vectors == 2 then return "float" end
  return name == "mul" and vectors == 1 and "float4" or widest
end

---@param whole mf.CgType?
---@param member string? nil for an element
---@param scope mf.CgScope
---@return mf.CgType?
local function part_of(whole, member, scope)
  if not whole or whole == UNSURE then return whole end
  if whole:find "%]$" then return whole:sub(1, -3) end
  if scope["members " .. whole] then return rawget(scope["members " .. whole], member) end
  local element = whole:match "^(.-)[%dx]*$"
  if not member then return element .. (whole:match "x(%d)$" or "") end
  local count = #member:gsub("_m?%d%d", "x")
  return element .. (count > 1 and count or "")
end

---@param operand string without a sign
---@param scope mf.CgScope
---@return mf.CgType?
local function of_operand(operand, scope)
  local cast = types.named(operand:match "^%(%s*([%w_]+)%s*%)", scope)
  if cast then return cast end
  if operand:find "^%.?%d" then
    return operand:find "^%w*$" and "int" or operand:find "%.[xr][xr]" and "float4" or "float"
  end
  local found, position = nil, 1
  while true do
    local dot, name, after = operand:match("^%s*([.:]*)%s*([%w_]*)%s*()", position)
    local brackets = operand:match("^%b()", after) or name == "" and operand:match("^%b[]", after) or ""
    if brackets:find "^%[" then
      found = part_of(found, nil, scope)
    elseif name == "" and brackets == "" then
      return found
    elseif name == "" then
      found = types.of(brackets:sub(2, -2), scope)
    elseif brackets == "" then
      found = dot ~= "." and scope[name] or dot == "." and part_of(found, name, scope) or nil
    elseif dot == "." and not scope[name .. "()"] then
      found = nil -- a texture's method
    else
      found = types.named(name, scope) or result_of(name, syntax.split(brackets:sub(2, -2)), scope)
    end
    position = after + #brackets
  end
end

---@param expression string
---@param scope mf.CgScope
---@return mf.CgType? type nil if it is not known, as of what a texture's method gives
function types.of(expression, scope)
  local widest, position = nil, 1
  while true do
    local start = expression:find("[%w_.(]", position)
    if not start then return widest end
    local is_first = position == 1 or expression:sub(position, start):find "?" -- a condition does not count
    position = math.max(syntax.end_of_operand(expression, start), start + 1)
    local found = of_operand(expression:sub(start, position - 1), scope)
    if is_first and rank(widest) < 3 or rank(found) > rank(widest) then widest = found end
  end
end

---@param expression string
---@param scope mf.CgScope
---@return boolean varies it reads a variable or calls one of the program's functions
function types.varies(expression, scope)
  for word in expression:gmatch "%f[%w_.][%a_][%w_]*" do
    if scope[word] and not scope["constant " .. word] or scope[word .. "()"] then return true end
  end
  return false
end

---@param one mf.CgType
---@param other mf.CgType?
---@return mf.CgType type that can stand for both
local function either(one, other)
  if not other or one == other then return one end
  local narrow, wide = one, other
  if rank(narrow) > rank(wide) then narrow, wide = wide, narrow end
  local are_numeric = NUMBERS[narrow:match "^(.-)[%dx]*$"] and NUMBERS[wide:match "^(.-)[%dx]*$"]
  return are_numeric and (rank(wide) < 4 or types.holds_fractions(narrow)) and wide or UNSURE
end

---@param name string
---@param result mf.CgType
---@param parameters string without the brackets
---@param scope mf.CgScope
---@param globals mf.CgScope
local function declare_function(name, result, parameters, scope, globals)
  local shapes = syntax.split(parameters)
  for index, parameter in ipairs(shapes) do
    local matrix, key = false, ("parameter %d of %s"):format(index, name)
    for word in parameter:match "^[^=]*":gmatch(syntax.WORD) do
      matrix = types.is_matrix(types.named(word, scope)) and types.named(word, scope) or matrix
    end
    shapes[index] = matrix and "matrix" or "number"
    globals[key] = (globals[key] == nil or globals[key] == matrix) and matrix
  end
  scope["result of function"] = result
  for _, key in ipairs { name .. "()", ("%s(%s)"):format(name, table.concat(shapes, ",")) } do
    globals[key] = either(result, globals[key])
  end
end

---@param statement string
---@param scope mf.CgScope
---@param globals mf.CgScope
local function declare(statement, scope, globals)
  local prefix = statement:find "^%s*typedef%s" and "type " or ""
  local is_const = statement:find "%f[%w_]const%s" ~= nil
  statement = statement:gsub("%f[%w_]const%s", ""):gsub("ConstantBuffer%s*<%s*([%w_]+)%s*>", "%1 ")
  for word, position in statement:gmatch "%f[%w_]([%w_]+)%s+()%f[%a_]" do
    local base = types.named(word, scope)
    while base and position do
      local sizes, name, after = "", statement:match("^%s*([%a_][%w_]*)%s*()[;=,:()%[]", position)
      if not name then break end
      if statement:find("^%b()", after) then
        declare_function(name, base, statement:match("^%b()", after):sub(2, -2), scope, globals)
        if statement:find ";$" then return end -- the parameters of a prototype name nothing
        break
      end
      while statement:find("^%s*%b[]", after) do
        sizes, after = sizes .. "[]", statement:match("^%s*%b[]()", after)
      end
      after = statement:match("^%s*:()", after) or after
      position = syntax.end_of_expression(statement, after)
      scope["constant " .. name] = is_const and not types.varies(statement:sub(after, position - 1), scope)
      scope[prefix .. name], position = base .. sizes, statement:match("^,()", position)
    end
  end
end

---@param text string
---@param start integer
---@return integer last the position of the ; or the brace that ends a statement; a list of values is part of it
local function end_of_statement(text, start)
  while true do
    local last = text:find("[;{}]", start) or #text
    start = text:sub(start, last):find "=%s*{$" and text:match("^%b{}()", last)
    if not start then return last end
  end
end

---Goes through the statements of one definition, and adds what it declares for others to `globals`.
---@param text string
---@param globals mf.CgScope
---@param rewrite fun(statement: string, scope: mf.CgScope, start: integer): string
---@return string
function types.rewrite_statements(text, globals, rewrite)
  local pieces, blocks, scope, start, struct_before = {}, {}, globals, 1, ""
  while start <= #text do
    local statement = text:sub(start, end_of_statement(text, start))
    if statement:find "{$" then
      local block, outer = { outer = scope, declares = "" }, scope
      scope = statement:find "^%s*namespace%s" and outer or setmetatable({}, { __index = outer })
      local before, struct = statement:match "^([%a%s]-)%f[%w_]struct%f[^%w_]%s*([%w_]*)%s*{"
      if struct then
        struct = struct ~= "" and struct or ("mf_struct%p"):format(scope)
        outer["type " .. struct], outer["members " .. struct] = struct, scope
        block.declares = before .. struct .. " "
      end
      blocks[#blocks + 1] = block
    end
    declare(struct_before .. statement, scope, globals)
    pieces[#pieces + 1], start, struct_before = rewrite(statement, scope, start), start + #statement, ""
    local closed = statement:find "}$" and table.remove(blocks)
    if closed then scope, struct_before = closed.outer, closed.declares end
  end
  return table.concat(pieces)
end

return types
