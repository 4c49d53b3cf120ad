-- Takes one stage of a program through the preprocessor and the compiler, and tries again for as long
-- as there is an answer to the compiler's complaints.
local code = require "moonfog.internal.shaderlab.code"
local complaints = require "moonfog.internal.shaderlab.complaints"
local definitions = require "moonfog.internal.shaderlab.definitions"
local habits = require "moonfog.internal.shaderlab.habits"
local native = require "moonfog.native"
local problem = require "moonfog.internal.base.problem"

local compile = {}

local MOST_ATTEMPTS = 24

---@class mf.Expanded a program after the preprocessor; passes and keywords that come to the same share it
---@field list mf.Definition[]
---@field warnings { line: integer, message: string }[]
---@field handle native.Translation held so that a reloaded script finds it

---@type table<string, mf.Expanded> by the text before the preprocessor, and by that after it
local known = {}

---@param program mf.Code
---@param kind "vertex"|"fragment"
---@param defines string[]
---@return mf.Expanded
function compile.expand(program, kind, defines)
  local head = {}
  for _, name in ipairs { "SHADER_STAGE_" .. kind:upper(), table.unpack(defines) } do
    head[#head + 1] = program:mentions(name) and ("#define %s 1\n"):format(name) or nil
  end
  local source = table.concat(head) .. program:text()
  if known[source] then return known[source] end
  local handle, log = native.translate_cg(source, "macros", "")
  if not handle then error(complaints.explain(log, program, #head, program.entries[kind]), 0) end
  local text = handle:text():gsub("\n", "", #head)
  if not known[text] then
    local warnings = {}
    local list = habits.prepare(text, function(line) return code.is_ours(program.origins[line]) end,
      function(line, message) table.insert(warnings, { line = line, message = message }) end)
    known[text] = { list = list, warnings = warnings, handle = handle }
  end
  known[source] = known[text]
  return known[source]
end

---Unity too refuses a slip in a function that nothing calls. But any other complaint about one may be
---this compiler's alone, or be about a name of Unity's that Moonfog lacks.
---@param log string
---@return boolean
local function is_about_a_slip(log)
  local subject, complaint = log:match "error: '([^\n]-)' : *([^\n]*)"
  return complaint == "unknown variable" and subject:find "^%l" ~= nil and not subject:find "^unity"
    or complaint == "Expected" and subject:find "^[;)]$" ~= nil
end

---@param list mf.Definition[]
---@param name string
---@return mf.Definition?
local function function_named(list, name)
  for _, definition in ipairs(list) do
    if definition.parameters and definition.names[1] == name then return definition end
  end
end

---@param program mf.Code
---@param expanded mf.Expanded
---@param kind "vertex"|"fragment"
---@return native.Translation
function compile.stage(program, expanded, kind)
  local entry, with_uncalled = program.entries[kind], true
  local list, log = definitions.needed_by(expanded.list, entry.name, true), nil
  for _, warning in ipairs(expanded.warnings) do
    problem.warn(program.origins[warning.line], warning.message)
  end
  for _ = 1, MOST_ATTEMPTS do
    local tried = definitions.text(list)
    local handle
    handle, log = native.translate_cg(tried, kind, entry.name)
    if handle then return handle end
    if log:find "^the Cg compiler" then break end
    habits.answer(list, log)
    if definitions.text(list) == tried then
      if not with_uncalled or is_about_a_slip(log) then break end
      list, with_uncalled = definitions.needed_by(expanded.list, entry.name, false), false
    end
  end

  local defined = function_named(expanded.list, entry.name)
  if not defined and not log:find "cg:%d+: error" then
    problem.raise_at(entry.where, "there is no function '%s'", entry.name)
  end
  local origin = defined and not defined.is_ours and not log:find "^the Cg compiler"
    and program.origins[defined.line]
  error(complaints.explain(log, program, 0, { name = entry.name, where = origin or entry.where }), 0)
end

return compile
