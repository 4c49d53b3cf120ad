-- A pass that reads only its own pixel of a picture can draw over that picture. On llvmpipe this
-- saves a tenth of its time. A GPU may stop compressing such a target, so it is not done there.
local driver = require "moonfog.internal.driver"

local in_place = {}

-- These compare a pixel with its neighbours, of which some may already have been drawn over.
local DERIVATIVES = { "dFdx", "dFdy", "fwidth" }
local CHOOSE_A_MIPMAP = { "texture", "textureOffset", "textureProj", "textureProjOffset" }

---@param run mf.ScreenNode[]
---@param words string[]
---@return boolean
local function uses_any(run, words)
  for _, node in ipairs(run) do
    for _, word in ipairs(node.stage.unit and words or {}) do
      if node.stage.unit.uses[word] then return true end
    end
  end
  return false
end

---@param program mf.Program
---@return boolean
local function has_own_texture(program)
  for name, glsl_type in pairs(program.uniforms) do
    if glsl_type == "sampler2D" and not name:find "^mf_" then return true end
  end
  return false
end

---@param run mf.ScreenNode[] none of which samples its source
---@param program mf.Program that carries them out
---@return boolean
function in_place.suits(run, program)
  return driver.is_llvmpipe and driver.texture_barrier and not uses_any(run, DERIVATIVES)
    and not (has_own_texture(program) and uses_any(run, CHOOSE_A_MIPMAP))
end

return in_place
