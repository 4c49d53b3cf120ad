-- Runs a formula on the GPU and on plain numbers, and compares the two.
local mf = require "moonfog"
local project = require "../support/project"

local formulas = { SIZE = { 16, 12 } }

-- Takes the value out through a float target, in two parts that half floats can hold. x and y come
-- from whole pixels: uv is rounded, which would decide `x < y` by chance where the two are equal.
local SCRIPT = [[mf.settings { hdr = true }
  local formula = (function() %s end)()
  mf.chain { mf.effect { name = "formula", params = { k = 1.5, n = 3, on = true, v = { 0.5, -2 } },
    pixel = function(_, px, p)
      local x, y = math.floor(px.uv.x * 16) / 2 - 3.75, math.floor(px.uv.y * 12) / 2 - 2.75
      local value = formula(x, y, p, px)
      local coarse = math.floor(value * 8) / 8
      return mf.vec3(coarse, value - coarse, 0)
    end } {} }]]

-- `chunk` returns function(x, y, p, px). x and y run to ±3.75 and ±2.75, in steps of a half.
function formulas.render(chunk, options)
  options = options or {}
  options.size = formulas.SIZE
  local shot = project.render(SCRIPT:format(chunk), options)
  return { width = shot.width, height = shot.height, pixel = function(_, x, y)
    return shot:pixel(x, y).r + shot:pixel(x, y).g
  end }
end

function formulas.plain(chunk)
  local formula = assert(load("local mf = ...; " .. chunk))(mf)
  local p = { k = 1.5, n = 3, on = true, v = mf.vec2(0.5, -2) }
  return function(column, row, nudge_x, nudge_y)
    return formula(column / 2 - 3.75 + (nudge_x or 0), 2.75 - row / 2 + (nudge_y or 0), p)
  end
end

function formulas.agree(body)
  local chunk = "return function(x, y, p) " .. body .. " end"
  local ok, message = pcall(function()
    project.compare(formulas.render(chunk), formulas.plain(chunk), 2e-3)
  end)
  if not ok then error(message .. "\nin: " .. body, 2) end
end

return formulas
