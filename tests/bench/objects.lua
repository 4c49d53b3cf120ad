-- What adding objects costs, against a loop that only makes and keeps the same tables.
local native = require "moonfog.native"
local project = require "../support/project"
local t = require "moonfog.test"
local workloads = require "workloads"

local FIELDS = {
  'mesh = "cube"',
  'mesh = "cube", position = { i, 0, 0 }',
  'mesh = "cube", position = { i, 0, 0 }, scale = 0.5, color = { 1 / i, 0, 0 }',
  'mesh = "cube", motion = function() end',
}

local function seconds_to_fail(name, script, message)
  project.write(name, project.HEAD .. script)
  return function()
    local started = native.clock()
    local run = project.run { "render", name, "-o", "out.png", "--time-limit", 100, "--memory-limit", 4096 }
    project.contains(run.stderr, message)
    return native.clock() - started, 0
  end
end

t.case("from the start to the refusal of too many objects", function()
  for _, fields in ipairs(FIELDS) do
    local seconds = workloads.alternate({
      seconds_to_fail("adds.lua", ("for i = 1, 1 << 21 do mf.scene.add { %s } end"):format(fields), "at most"),
      seconds_to_fail("keeps.lua",
        ("local kept = {} for i = 1, 1 << 20 do kept[i] = { %s } end error 'kept'"):format(fields), "kept"),
    }, 5)
    print(("| `%s` | %.1f s | %.1f × |"):format(fields, seconds[1], seconds[1] / seconds[2]))
  end
end)
