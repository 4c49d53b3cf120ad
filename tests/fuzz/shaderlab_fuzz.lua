-- The ShaderLab reader and the rewrites of Cg: any text gives a result, or a message with a line of that text.
-- seeds: tests/fuzz/seeds/shaderlab examples/unity shaders/unity/fallback
local code = require "moonfog.internal.shaderlab.code"
local commands = require "moonfog.internal.shaderlab.commands"
local habits = require "moonfog.internal.shaderlab.habits"
local properties = require "moonfog.internal.shaderlab.properties"
local reader = require "moonfog.internal.shaderlab.reader"
local record = require "moonfog.internal.base.record"

-- Includes open files and make each run slow, so they are left out.
getmetatable(code.assemble({
  key = "hlslprogram", text = "#pragma vertex a\n#pragma fragment b", where = { file = "", line = 1 },
}, {})).add_file = function() end

-- Every complaint that has an answer.
local LOG = [[
cg:1: error: 'mul' : ambiguous best function, no matching overloaded function, can't modify a uniform
cg:1: error: 'i' : unknown variable, condition must be a scalar integer, cannot convert parameter
cg:1: error: '' : Could not perform requested binary operation]]

local function rewrite(cg)
  local list = habits.prepare("int mf_zero;" .. cg:gsub("\n", " "), function() return false end, function() end)
  for complaint in LOG:gmatch "[^\n]+" do
    habits.answer(list, complaint)
  end
end

local function read(text)
  local file, fields = reader.read(text, "input"), {}
  for _, property in ipairs(file.properties) do
    fields[property.name] = properties.to_param(property)
    properties.keywords(property)
  end
  local defaults = record.class({ what = "the input", fields = fields }).defaults
  for _, subshader in ipairs(file.subshaders) do
    for _, pass in ipairs(subshader.passes) do
      commands.resolve(pass.state, defaults)
      if pass.program then rewrite(code.assemble(pass.program, file.includes):text()) end
    end
  end
end

return function(text)
  local ok, message = pcall(read, text)
  local line = not ok and tonumber(message:match "^input:(%d+): ")
  assert(ok or line and line >= 1 and line <= select(2, text:gsub("\n", "")) + 1, message)
end
