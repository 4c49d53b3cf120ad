-- Which file an #include means: one of the user's, or Moonfog's own for one of Unity's.
local files = require "moonfog.internal.base.files"
local native = require "moonfog.native"
local path = require "moonfog.internal.base.path"

local includes = { FOLDER = native.root .. "shaders/unity/" }

local CORE, URP = "com.unity.render-pipelines.core/", "com.unity.render-pipelines.universal/"
local POST = "com.unity.postprocessing/PostProcessing/Shaders/"

-- Unity spreads its names over more files than Moonfog does. The first name in a row is Moonfog's file.
local PACKAGES = {
  { "urp/", URP .. "ShaderLibrary/", "Core Input UnityInput ShaderVariablesFunctions" },
  { "urp/", URP .. "ShaderLibrary/", "ShaderGraphFunctions" },
  { "urp/", URP .. "ShaderLibrary/", "Lighting RealtimeLights GlobalIllumination BRDF AmbientOcclusion" },
  { "urp/", URP .. "ShaderLibrary/", "Shadows" },
  { "urp/", URP .. "ShaderLibrary/", "SurfaceInput" },
  { "urp/", URP .. "ShaderLibrary/", "SurfaceData" },
  { "urp/", URP .. "ShaderLibrary/", "DeclareDepthTexture" },
  { "urp/", URP .. "ShaderLibrary/", "DeclareNormalsTexture" },
  { "urp/", URP .. "ShaderLibrary/", "DeclareOpaqueTexture" },
  { "urp/", URP .. "ShaderLibrary/", "Nothing DOTS RenderingLayers LODCrossFade DBuffer" },
  { "urp/", URP .. "ShaderLibrary/", "Nothing ProbeVolumeVariants" },
  { "urp/", URP .. "Shaders/", "LitInput SimpleLitInput UnlitInput" },
  { "urp/", URP .. "Shaders/", "ShadowCasterPass" },
  { "urp/", URP .. "Shaders/", "Fullscreen Utils/Fullscreen PostProcessing/Common" },
  { "urp/", CORE .. "Runtime/Utilities/", "Blit" },
  { "urp/", CORE .. "ShaderLibrary/", "Common Macros Packing CommonMaterial CommonLighting Texture Random" },
  { "urp/", CORE .. "ShaderLibrary/", "Common UnityInstancing GlobalSamplers EntityLighting Version" },
  { "urp/", CORE .. "ShaderLibrary/", "Core SpaceTransforms" },
  { "urp/", CORE .. "ShaderLibrary/", "Color" },
  { "urp/", CORE .. "ShaderLibrary/", "Lighting BSDF ImageBasedLighting" },
  { "urp/", CORE .. "ShaderLibrary/", "Nothing FoveatedRenderingKeywords DynamicScaling TextureStack" },
  { "post_processing/", POST, "StdLib xRLib" },
  { "post_processing/", POST, "Colors" },
  { "post_processing/", POST, "Sampling" },
}

---@type table<string, string> Moonfog's files, by their paths below Packages/ in lower case
local STAND_INS = {}
for _, row in ipairs(PACKAGES) do
  local file = ("%s%s%s.hlsl"):format(includes.FOLDER, row[1], row[3]:match "%S+")
  for name in row[3]:gmatch "%S+" do
    STAND_INS[(row[2] .. name .. ".hlsl"):lower()] = file
  end
end

local ALIASES = {
  ["UnityPBSLighting.cginc"] = "Lighting.cginc",
  ["UnityShaderUtilities.cginc"] = "UnityShaderVariables.cginc",
}

local UNITYS_PREFIXES = { Unity = true, Tessellation = true, Terrain = true, Speed = true }

-- Where an unknown name is looked for, and how a program names each.
local SEARCHED = {
  built_in = { "UnityCG.cginc", "UnityLightingCommon.cginc", "AutoLight.cginc", "UnityStandardUtils.cginc" },
  urp = {
    URP .. "ShaderLibrary/Core.hlsl", CORE .. "ShaderLibrary/Color.hlsl",
    URP .. "ShaderLibrary/DeclareDepthTexture.hlsl", URP .. "ShaderLibrary/DeclareNormalsTexture.hlsl",
    URP .. "ShaderLibrary/DeclareOpaqueTexture.hlsl", URP .. "ShaderLibrary/Shadows.hlsl",
    URP .. "ShaderLibrary/Lighting.hlsl", URP .. "ShaderLibrary/SurfaceInput.hlsl",
    CORE .. "Runtime/Utilities/Blit.hlsl",
  },
  post_processing = { POST .. "StdLib.hlsl", POST .. "Colors.hlsl", POST .. "Sampling.hlsl" },
}

---@param file string as it would be beside the file that names it
---@param where mf.Where
---@return string name as it was written
local function as_written(file, where)
  local folder = path.folder(where.file)
  return file:sub(1, #folder) == folder and file:sub(#folder + 1) or file
end

---@param name string
---@return string?
local function stand_in(name)
  local below = name:lower():gsub("%.lightweight/", ".universal/"):match "packages/(com%.unity%..*)"
    or name:find "PostProcessing/Shaders/[^/]*$" and (POST .. path.name(name)):lower()
  return STAND_INS[below]
end

---Unity looks beside the file, in the project's folder, and among its own includes.
---@param file string as it would be beside the file that names it
---@param where mf.Where
---@return string?
function includes.find(file, where)
  local name = as_written(file, where)
  local project = (name:find "^Assets/" or name:find "^Packages/")
    and ("/" .. path.folder(where.file)):match "^/(.*)%f[^/]Assets/"
  local in_project = project and not name:find "^Packages/com%.unity%.render" and project .. name
  local own = stand_in(name) or includes.FOLDER .. (ALIASES[name] or name)
  for _, candidate in ipairs { file, in_project or file, own } do
    if native.file_kind(candidate) then return candidate end
  end
  native.watch_file(file)
end

---@param file string as for includes.find
---@param where mf.Where
---@return string message
function includes.missing(file, where)
  local name = as_written(file, where)
  local hint, ours = files.hint(file), files.hint(includes.FOLDER .. path.name(file))
  if name:find "^Packages/com%.unity%.render%-pipelines%.high" then
    return ("HDRP and its includes (%s) are not supported"):format(path.name(name))
  elseif name:find "^Packages/com%.unity%." then
    return ("Unity's include %s is not supported; docs/urp.md lists those that are"):format(path.name(name))
  elseif hint == "" and ours:find "letter case" then
    hint = ours
  elseif hint == "" and name:find "^%u%w*%.cginc$" and UNITYS_PREFIXES[name:match "^%u%l*"] then
    hint = "; Unity's includes are not supported, but for those that docs/shaderlab.md lists"
  end
  return ("there is no file %s%s"):format(file, hint)
end

---@param name string
---@param pipeline mf.Pipeline
---@return string? include that declares the name
function includes.declaring(name, pipeline)
  for _, include in ipairs(name:find "^[_%u][%w_]+$" and SEARCHED[pipeline] or {}) do
    local own = STAND_INS[include:lower()]
    local text = files.read(own or includes.FOLDER .. include):gsub("//[^\n]*", "")
    if text:find("\n%S[^\n(=]*%f[%w_]" .. name .. "%f[^%w_]")
      or text:find("\n[%u_%d]+%(" .. name .. "%)") then
      return (own and "Packages/" or "") .. include
    end
  end
end

return includes
