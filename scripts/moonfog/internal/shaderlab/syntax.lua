-- Small tools for Cg in which no macro, comment or directive is left.
local syntax = { WORD = "%f[%w_][%a_][%w_]*" }

local LONGEST_OPERAND = 2000 -- in bytes; it bounds the time that a long statement takes

---The parts of a list between its own commas.
---@param list string without the brackets around it
---@return string[]
function syntax.split(list)
  local parts, start, depth = {}, 1, 0
  for position, mark in list:gmatch "()([%(%)%[%]{},])" do
    if mark ~= "," then
      depth = depth + (mark:find "[%(%[{]" and 1 or -1)
    elseif depth == 0 then
      parts[#parts + 1], start = list:sub(start, position - 1), position + 1
    end
  end
  parts[#parts + 1] = list:find "%S" and list:sub(start) or nil
  return parts
end

---@param text string
---@return table<string, true>
function syntax.words(text)
  local words = {}
  for word in text:gmatch(syntax.WORD) do
    words[word] = true
  end
  return words
end

---@param text string
---@return string breaks its line ends alone
function syntax.blanked(text)
  return (text:gsub("[^\n]+", ""))
end

---Replaces whole words, but not members such as `light.sample`, unless `members_too`.
---@param text string
---@param new_names table<string, string>
---@param members_too? boolean
---@return string
function syntax.renamed(text, new_names, members_too)
  return (text:gsub(members_too and syntax.WORD or "%f[%w_.][%a_][%w_]*", new_names))
end

---Rewrites calls, the innermost first. A rewrite gets the arguments, and may return nil.
---@param text string
---@param rewrites table<string, fun(arguments: string[], name: string): string?>
---@return string
function syntax.rewrite_calls(text, rewrites)
  local pieces, copied, position = {}, 1, 1
  while true do
    local first, last, name = text:find("%f[%w_.]([%a_][%w_]*) *%(", position)
    if not first then return table.concat(pieces) .. text:sub(copied) end
    local brackets = rewrites[name] and text:match("^%b()", last)
    position = last + #(brackets or "(")
    if brackets then
      local inside = syntax.rewrite_calls(brackets:sub(2, -2), rewrites)
      pieces[#pieces + 1] = text:sub(copied, first - 1)
        .. (rewrites[name](syntax.split(inside), name) or ("%s(%s)"):format(name, inside))
      copied = position
    end
  end
end

---@param expression string
---@return boolean may_have_effects working it out twice may differ from doing so once
function syntax.may_have_effects(expression)
  return (expression:find "%+%+" or expression:find "%-%-" or expression:find "[%w_]%s*%("
    or expression:gsub("[=!]=", ""):find "=") ~= nil
end

---Where the operand ends that starts at `position`, such as `-(int)list[i].x`.
---@param text string
---@param position integer
---@return integer after
function syntax.end_of_operand(text, position)
  position = text:match("^[-+!~%s]*()", position)
  local after_cast = text:match("^%(%s*[%a_][%w_]*%s*%)%s*()%.?[%d(]", position)
    or text:match("^%(%s*[%a_][%w_]*%s*%)%s*()[%a_]", position)
    or text:match("^%(%s*%l+%dx%d%s*%)%s*()[-+]", position)
  if after_cast then return syntax.end_of_operand(text, after_cast) end
  position = text:match("^[%d.]+[eE][-+]%d+%a?()", position) or text:match("^[%w_.]*()", position)
  while true do
    local after = text:match("^%s*%b()()", position) or text:match("^%s*%b[]()", position)
      or text:match("^%s*%.%s*[%w_.]+()", position) or text:match("^%s*::%s*[%w_.]+()", position)
      or text:match("^%s*%+%+()", position) or text:match("^%s*%-%-()", position)
    if not after then return position end
    position = after
  end
end

---Where the expression ends that starts at `position`: at a comma, a semicolon, a closing bracket, or the
---colon of a choice around it.
---@param text string
---@param position integer
---@return integer after
function syntax.end_of_expression(text, position)
  local choices = 0
  while true do
    position = text:match("^[^,;?:()%[%]{}]*()", position)
    local after = text:match("^%b()()", position) or text:match("^%b[]()", position)
      or text:match("^%b{}()", position) or text:match("^::()", position)
    if not after then
      choices = choices + (text:find("^?", position) and 1 or -1)
      if choices < 0 or not text:find("^[?:]", position) then return position end
    end
    position = after or position + 1
  end
end

---The operand that ends before `position`, without its sign or cast, such as `list[i + 1].x`.
---@param text string
---@param position integer
---@return string operand with the space after it
function syntax.operand_before(text, position)
  local backwards = text:sub(math.max(position - LONGEST_OPERAND, 1), position - 1):reverse()
  local number = backwards:match "^%s*%a?%d+[-+][eE][%d.]+"
  if number then return number:reverse() end
  local after, is_open = backwards:match "^%s*()", true
  while true do
    local further = backwards:match("^%s*%b][()", after) or backwards:match("^%s*%.()", after)
      or is_open and (backwards:match("^%s*%b)([%w_]*()", after) or backwards:match("^%s*[%w_]+()", after))
    if not further then break end
    after, is_open = further, backwards:find("^[.[]", further - 1) ~= nil
  end
  return (backwards:sub(1, after - 1):reverse():gsub("^return%(", "("):gsub("^else%(", "("))
end

return syntax
