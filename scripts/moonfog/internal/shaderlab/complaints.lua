-- The compiler's log as messages about the user's own lines, in the user's own words.
local code = require "moonfog.internal.shaderlab.code"
local includes = require "moonfog.internal.shaderlab.includes"
local names = require "moonfog.internal.base.names"
local problem = require "moonfog.internal.base.problem"

local complaints = {}

local MOST_ERRORS = 8

---@param text string
---@return string text with the names and types that a program would write
local function in_plain_words(text)
  return (text:gsub("mf_word_", ""):gsub("mf_matrix_", ""):gsub("mf_ownx", ""):gsub("mf_givenx", "")
    :gsub("mf_once_", ""):gsub("mf_to_clip", "mul"):gsub("mf_gather", "Gather"):gsub("@", "")
    :gsub("mf_loop%d+x", ""):gsub("layout%b() *", "")
    :gsub("'([^']*)'", function(quoted)
      local _, qualifiers = quoted:gsub("^ ", "")
      return qualifiers > 0 and ("'%s'"):format(quoted:gsub("^ *%l+ +", ""):gsub("%l+p ", "")) or nil
    end)
    :gsub("1%-component vector of ", ""):gsub("(%d)%-component vector of (%l+)", "%2%1")
    :gsub("(%d)X(%d) matrix of (%l+)", "%3%1x%2"):gsub("structure%b{}", "a struct"):gsub("  +", " "))
end

---@param unknown string a name
---@param program mf.Code
---@return string
local function hint_for(unknown, program)
  local known, text = {}, program:text()
  if text:find("[%w_]%s+" .. unknown:gsub("%p", "%%%0") .. "%s*%b()%s*{") then return "" end
  local include = includes.declaring(unknown, program.pipeline)
  if include then return ('; is #include "%s" missing?'):format(include) end
  for word in text:gmatch "[%a_][%w_]*" do
    known[word] = word ~= unknown and not word:find "^mf_" or nil
  end
  local best = names.closest(unknown, names.sorted(known))
  return best and ("; did you mean '%s'?"):format(best) or ""
end

---@param line string
---@param program mf.Code
---@return string? macro the first that is used on the line
local function macro_on(line, program)
  for word in line:gmatch "[%a_][%w_]*" do
    if program.macros[word] then return word end
  end
end

---@param message string the compiler's
---@param line string that it is about
---@param program mf.Code
---@return string
local function reworded(message, line, program)
  local failure = program.failures[tonumber(message:match "mf_failure_(%d+)")]
  if failure then return failure() end
  local subject, complaint = message:match "^'(.-)' : *(.-)%s*$"
  if not subject then return in_plain_words(message) end
  subject, complaint = in_plain_words(subject), in_plain_words(complaint)
  if complaint == "Expected" then return ("expected %s"):format(subject:gsub("^%p$", "'%0'")) end
  local is_unknown = complaint == "unknown variable" or complaint:find "^no matching overloaded"
  local is_written = subject ~= "" and line:find(subject, 1, true)
  local macro = not is_written and macro_on(line, program)
  if macro and is_unknown and not subject:find "^mf_" then
    return ("%s needs '%s': %s"):format(macro, subject, complaint)
  elseif macro then
    return ("'%s': %s"):format(macro, complaint)
  elseif not is_written and not program.words[subject] then
    return complaint
  end
  return ("'%s': %s%s"):format(subject, complaint, is_unknown and hint_for(subject, program) or "")
end

---Why a program without a faulty line was not translated.
---@param log string
---@return string
local function reason_in(log)
  if log:find "^the Cg compiler" or log:find "^cannot " then return log end
  if log:find "Recursion detected" then return "a function calls itself, which no GPU allows" end
  return "it does something that is not supported by Moonfog's Cg compiler, such as keeping a texture"
    .. " in a variable or comparing whole matrices"
end

---@param log string
---@param program mf.Code
---@param shift integer the lines that were put before the program's
---@param entry { name: string, where: mf.Where } to blame if no line is
---@return string
function complaints.explain(log, program, shift, entry)
  local messages, seen = {}, {}
  for number, message in log:gmatch "cg:(%d+): error: ([^\n]*)" do
    number = math.max(math.min(tonumber(number) - shift, #program.lines), 1)
    local origin = program.origins[number]
    if not seen[number] and #messages < MOST_ERRORS then
      seen[number] = true -- further errors on a line follow from its first
      local place = origin and code.is_ours(origin) and origin.file:match "[^/]*$"
      messages[#messages + 1] = problem.located(code.is_ours(origin) and program.where or origin,
        reworded(message, program.lines[number], program)
          .. (place and (" (in Moonfog's %s)"):format(place) or ""))
    end
    if message:find "Expected$" or message:find "#error" then break end -- the rest would mislead
  end
  if messages[1] then return table.concat(messages, "\n") end
  return problem.located(entry.where, ("%s cannot be compiled: %s"):format(entry.name, reason_in(log)))
end

return complaints
