-- Which passes and keywords matter to forward rendering under one directional light.
local problem = require "moonfog.internal.base.problem"
local syntax = require "moonfog.internal.shaderlab.syntax"

local light_modes = {}

local DRAWN = { always = true, forwardbase = true, vertex = true, srpdefaultunlit = true }

-- URP draws the first pass of each of these, in this order.
local DRAWN_BY_URP = { "srpdefaultunlit", "universalforward", "universalforwardonly", "lightweightforward" }
for _, mode in ipairs(DRAWN_BY_URP) do
  DRAWN[mode] = true
end

-- For deferred shading, baking, the editor, and buffers that Moonfog fills without their help.
local IDLE = syntax.words [[deferred prepassbase prepassfinal universalgbuffer gbuffer meta shadowcollector
  depthonly depthnormals depthnormalsonly motionvectors xrmotionvectors universal2d sceneselectionpass
  picking]]

-- The pipelines switch these on for features that Moonfog does not have.
local IDLE_KEYWORDS = syntax.words [[LIGHTMAP_ON DYNAMICLIGHTMAP_ON DIRLIGHTMAP_COMBINED
  LIGHTMAP_SHADOW_MIXING SHADOWS_SHADOWMASK LOD_FADE_CROSSFADE DEBUG_DISPLAY DOTS_INSTANCING_ON
  EVALUATE_SH_MIXED EVALUATE_SH_VERTEX
  _DBUFFER_MRT1 _DBUFFER_MRT2 _DBUFFER_MRT3 _FORWARD_PLUS _CLUSTERED_RENDERING _LIGHT_LAYERS _LIGHT_COOKIES
  _WRITE_RENDERING_LAYERS _SCREEN_SPACE_OCCLUSION _REFLECTION_PROBE_BLENDING _REFLECTION_PROBE_BOX_PROJECTION
  _MIXED_LIGHTING_SUBTRACTIVE _CASTING_PUNCTUAL_LIGHT_SHADOW STEREO_INSTANCING_ENABLED
  STEREO_DOUBLEWIDE_TARGET FOG_LINEAR FOG_EXP FOG_EXP2]]

---@param pass mf.LabPass
---@return boolean
function light_modes.is_drawn(pass)
  return DRAWN[pass.tags.lightmode or "always"] or false
end

---@param pass mf.LabPass
---@return boolean is_idle it is for a part of Unity that Moonfog does without
function light_modes.is_idle(pass)
  return IDLE[pass.tags.lightmode] or false
end

---@param program mf.Code
---@return string[] keywords "" stands for none
function light_modes.keywords_to_try(program)
  local keywords = {}
  for _, set in ipairs(program.keyword_sets) do
    for _, keyword in ipairs(set) do
      keywords[#keywords + 1] = not IDLE_KEYWORDS[keyword] and keyword or nil
    end
  end
  return keywords
end

---@param passes mf.LabPass[]
---@return mf.LabPass[]
local function as_urp_draws(passes)
  local first, chosen = {}, {}
  for _, pass in ipairs(passes) do
    local mode = pass.tags.lightmode or "srpdefaultunlit"
    if first[mode] then
      problem.warn(pass.where, "URP draws only the first pass of each LightMode, so this one is left out")
    end
    first[mode] = first[mode] or pass
  end
  for _, mode in ipairs(DRAWN_BY_URP) do
    chosen[#chosen + 1] = first[mode]
  end
  return chosen[1] and chosen or passes
end

---@param subshader mf.SubShader
---@return mf.LabPass[] passes that draw an object, in order
function light_modes.drawn_passes(subshader)
  local passes = {}
  for _, pass in ipairs(subshader.passes) do
    if light_modes.is_drawn(pass) and pass.unsupported then
      problem.warn(pass.unsupported.where, pass.unsupported.message .. "; this pass is left out")
    elseif light_modes.is_drawn(pass) then
      passes[#passes + 1] = pass
    end
  end
  return subshader.is_urp and as_urp_draws(passes) or passes
end

return light_modes
