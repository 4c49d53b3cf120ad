-- Rewrites of what glslang gets wrong about matrices. Each takes one statement.
local syntax = require "moonfog.internal.shaderlab.syntax"
local types = require "moonfog.internal.shaderlab.types"

local matrices = {}

---Between two matrices, `*` multiplies element by element. glslang makes a matrix product of it, but
---divides rightly. If an operand turns out to be a float or a vector of them, nothing is lost.
---@param text string
---@param scope mf.CgScope
---@param warn fun(message: string)
---@return string
function matrices.multiply_elementwise(text, scope, warn)
  local pieces, copied = {}, 1
  for position, assigns, start in text:gmatch "()%*(=?)()" do
    local after = (assigns == "" and syntax.end_of_operand or syntax.end_of_expression)(text, start)
    local right = text:sub(start, after - 1)
    local right_type = position >= copied and types.of(right, scope) or nil
    if types.may_be_matrix(right_type) then
      local left = syntax.operand_before(text, position)
      local left_type, before = types.of(left, scope), text:sub(1, position - #left - 1)
      local may_be_one_of_several = left == "" or before:find "[*/%%][-+%s]*$" or before:find "%)[-+%s]*$"
      if types.may_be_matrix(left_type) or may_be_one_of_several then
        if not (types.is_matrix(left_type) or types.is_matrix(right_type)) then
          warn("this * is taken to be between matrices, since a function in it has overloads that give"
            .. " different types; put the function's result in a variable first")
        end
        pieces[#pieces + 1] = (assigns == "" and "%s/ (1.0 / %s)" or "%s/= 1.0 / (%s)")
          :format(text:sub(copied, position - 1), matrices.multiply_elementwise(right, scope, warn))
        copied = after
      end
    end
  end
  return table.concat(pieces) .. text:sub(copied)
end

---Writes out the cast of a number that stands for a matrix, if working it out may have effects.
---@param text string
---@param scope mf.CgScope
---@return string
function matrices.spell_out_casts(text, scope)
  local function cast(value, wanted)
    return types.is_matrix(wanted) and syntax.may_have_effects(value)
      and types.is_number(types.of(value, scope)) and (" (%s)(%s)"):format(wanted, value) or value
  end
  local function cast_arguments(arguments, name)
    for index, argument in ipairs(arguments) do
      arguments[index] = cast(argument, scope[("parameter %d of %s"):format(index, name)])
    end
    return arguments[1] and ("%s(%s)"):format(name, table.concat(arguments, ","))
  end
  local position = text:find "[=?]"
  while position do
    local after = syntax.end_of_expression(text, position + 1)
    local value = text:sub(position + 1, after - 1)
    if text:find("^%?", position) and text:find("^:", after) then
      local other = text:sub(after + 1, syntax.end_of_expression(text, after + 1) - 1)
      local wanted = types.of(value .. "+" .. other, scope)
      value, after = cast(value, wanted) .. ":" .. cast(other, wanted), after + 1 + #other
    elseif not value:find "^%s*[={]" then
      value = cast(value, types.of(syntax.operand_before(text, position), scope))
    end
    text = text:sub(1, position) .. value .. text:sub(after)
    position = text:find("[=?]", position + 1)
  end
  text = text:gsub("%f[%w_]return%f[^%w_]([^;]*)", function(value)
    return "return" .. cast(value, scope["result of function"])
  end)
  return syntax.rewrite_calls(text, setmetatable({}, { __index = function(_, name)
    return scope[name .. "()"] and cast_arguments
  end }))
end

---glslang fills a matrix from a whole constant, as in `(float2x2)1`, with whatever lay in its memory. It
---works out any other number anew for each element.
---@param text string
---@param scope mf.CgScope
---@return string
function matrices.fill_from_floats(text, scope)
  local pieces, copied = {}, 1
  for first, word, start in text:gmatch "()%(%s*([%w_]+)%s*%)()" do
    local after = types.is_matrix(types.named(word, scope)) and syntax.end_of_operand(text, start)
    local operand = after and first >= copied and text:sub(start, after - 1) or ""
    local given = types.of(operand, scope)
    if operand:find "[%w_]" and not types.is_matrix(given) then
      local form = types.is_number(given) and syntax.may_have_effects(operand) and "%s((%s)1.0 * %s)"
      pieces[#pieces + 1] = (form or "%s(%s)(1.0 * %s)"):format(text:sub(copied, first - 1), word,
        matrices.fill_from_floats(operand, scope))
      copied = after
    end
  end
  return table.concat(pieces) .. text:sub(copied)
end

---@param matrix string
---@param picks string such as "_m03_m13", or "_14_24", which counts from 1
---@return string vector
local function picked(matrix, picks)
  local elements, places = {}, {}
  for from_zero, row, column in picks:gmatch "_(m?)(%d)(%d)" do
    local first = from_zero == "" and 1 or 0
    elements[#elements + 1] = ("%s[%d][%d]"):format(matrix:gsub("\n", " "), row - first, column - first)
    places[#places + 1] = ("int2(%d, %d)"):format(row - first, column - first)
  end
  if syntax.may_have_effects(matrix) then
    return ("mf_pick(%s, %s).%s"):format(matrix, table.concat(places, ", "), ("xyzw"):sub(1, #places))
  end
  return ("float%d(%s%s)"):format(#elements, table.concat(elements, ", "), syntax.blanked(matrix))
end

---Reading `m._m03_m13_m23` becomes `float3(m[0][3], m[1][3], m[2][3])`.
---@param text string
---@return string
function matrices.spell_out_swizzles(text)
  local from = 1
  while true do
    local position, picks, after = text:match("()%.(_m?%d%d_[m%d_]+)%f[^%w_]()", from)
    if not position then return text end
    from = after
    if not text:find("^%s*[-+*/]?=[^=]", after) then
      local matrix = syntax.operand_before(text, position)
      local head = text:sub(1, position - #matrix - 1) .. picked(matrix, picks)
      text, from = head .. text:sub(after), #head + 1
    end
  end
end

return matrices
