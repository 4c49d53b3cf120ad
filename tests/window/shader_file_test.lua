-- Live editing of a .shader file.
local desktop = require "../support/desktop"
local lab = require "../shaderlab/lab"
local project = require "../support/project"
local t = require "moonfog.test"

t.case("saving a .shader or its include shows, and a broken one keeps the picture", function()
  project.write("tint.cginc", "#define TINT float4(1, 0, 0, 1)")
  lab.write(lab.pass('#include "tint.cginc"\n' .. lab.giving "TINT"))
  project.write("live.lua", project.HEAD .. "mf.settings { size = { 320, 240 } } " .. lab.blit())
  local window <close> = desktop.open { "live.lua" }
  window:wait_for_color(160, 230, { 1, 0, 0 })

  project.write("tint.cginc", "#define TINT float4(0, 1, 0, 1)")
  window:wait_for_color(160, 230, { 0, 1, 0 })

  lab.write(lab.pass(lab.giving "TINT"))
  desktop.wait_for("the error in the terminal", function()
    return select(2, window:output()):find "test.shader:6:"
  end)
  assert(window:shows(160, 230, { 0, 1, 0 }))

  lab.write(lab.pass(lab.giving "float4(0, 0, 1, 1)"))
  window:wait_for_color(160, 230, { 0, 0, 1 })
end)
