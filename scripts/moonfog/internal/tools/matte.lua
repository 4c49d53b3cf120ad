-- A guest's part in --clear-background (host/cut_out.lua).
local chain = require "moonfog.chain"
local record = require "moonfog.internal.base.record"
local settings = require "moonfog.scene.settings"

---@class mf.Grading what a script does to its background
---@field is_linear boolean colours are blended before they are encoded as sRGB
---@field is_recolored? boolean by an effect that covers nothing
---@field is_metered? boolean its colours depend on the background's
---@field is_graded? boolean by any other effect but a fog

local matte = {}

local finds_alpha = false

---@param grey number holds from now on, whatever the script assigns
function matte.fix_background(grey)
  record.pin(settings, "background", { grey, grey, grey, 1 })
end

---Makes this a run that finds alpha.
---@param grey number
function matte.start(grey)
  matte.fix_background(grey)
  finds_alpha = true
end

---Leaves out the effects that only recolour. Call it before each frame, since a chain may change.
function matte.apply()
  if not finds_alpha then return end
  for _, step in ipairs(chain.steps) do
    local definition = record.state(step).definition
    if definition and definition.recolors then record.pin(step, "enabled", false) end
  end
end

---@return mf.Grading
function matte.describe()
  local grading = { is_linear = settings.color_space == "linear" }
  for _, step in ipairs(chain.steps) do
    local definition = record.state(step).definition
    if definition and definition.recolors then
      grading.is_recolored = true
      grading.is_metered = grading.is_metered or definition.recolors == "metered" and step.enabled
    elseif definition and step.enabled and not definition.fog then
      grading.is_graded = true
    end
  end
  return grading
end

return matte
