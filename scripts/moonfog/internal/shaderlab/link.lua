-- Joins the two stages of a pass by their semantics, inside the GLSL of shaders/unity/internal.
local names = require "moonfog.internal.base.names"
local problem = require "moonfog.internal.base.problem"
local source = require "moonfog.internal.glsl.source"
local translate = require "moonfog.internal.shaderlab.translate"
local unit = require "moonfog.internal.glsl.unit"

---@class mf.Variant a pass with one choice of keywords
---@field vertex mf.LabStage
---@field fragment mf.LabStage
---@field uniforms table<string, mf.LabUniform> of both stages
---@field reads table<string, true> their names in Cg
---@field targets integer how many the fragment program writes
---@field code mf.Code
---@field where mf.Where

local link = {}

-- Where each semantic comes from or goes to. A mesh has one set of uv, which stands in for all.
local ATTRIBUTES = {
  POSITION0 = "mf_point.position", SV_POSITION0 = "mf_point.position", NORMAL0 = "mf_point.normal",
  TANGENT0 = "mf_point.tangent", COLOR0 = "mf_point.color",
}
for index = 0, 7 do
  ATTRIBUTES["TEXCOORD" .. index] = "mf_point.uv"
end
local FROM_RASTERIZER = {
  POSITION0 = "mf_pixel_position", VPOS0 = "mf_pixel_position", WPOS0 = "mf_pixel_position",
  VFACE0 = "gl_FrontFacing ? 1.0 : -1.0", FACE0 = "gl_FrontFacing ? 1.0 : -1.0",
}

-- The keys of a blit's corners.
local GIVEN = { POSITION0 = "positions", SV_POSITION0 = "positions", NORMAL0 = "normals", COLOR0 = "colors" }
for index = 0, 7 do
  GIVEN["TEXCOORD" .. index] = "texcoord" .. index
end

local PASS_MACROS = {
  forwardbase = "UNITY_PASS_FORWARDBASE", forwardadd = "UNITY_PASS_FORWARDADD",
  shadowcaster = "UNITY_PASS_SHADOWCASTER",
}

---@type table<mf.Code, table<string, mf.Variant>>
local variants = {}

---@param port mf.Port
---@return integer? target from 0
local function target_of(port)
  return tonumber(port.semantic:match "^SV_TARGET([0-7])$" or port.semantic:match "^COLOR([0-7])$")
end

---@param program mf.Code
---@param vertex mf.LabStage
---@param fragment mf.LabStage
---@return mf.Variant
local function joined(program, vertex, fragment)
  local variant = {
    vertex = vertex, fragment = fragment, uniforms = {}, reads = {}, targets = 1, code = program,
    where = program.where,
  }
  for _, stage in ipairs { vertex, fragment } do
    for key, uniform in pairs(stage.uniforms) do
      variant.uniforms[key], variant.reads[uniform.name] = uniform, true
    end
  end
  for _, port in ipairs(fragment.outputs) do
    variant.targets = math.max(variant.targets, (target_of(port) or 0) + 1)
  end
  return variant
end

---@param pass mf.LabPass
---@param keywords table<string, any> those that are true are on
---@param features string[] such as MF_DEPTH_REVERSED
---@return mf.Variant
function link.variant(pass, keywords, features)
  local defines = { PASS_MACROS[pass.tags.lightmode] }
  defines[#defines + 1] = names.find(features, "MF_DEPTH_REVERSED") and "UNITY_REVERSED_Z" or nil
  defines[#defines + 1] = not names.find(features, "MF_LINEAR_COLOR") and "UNITY_COLORSPACE_GAMMA" or nil
  for _, set in ipairs(pass.code.keyword_sets) do
    local chosen = set[1]
    for index = #set, 1, -1 do
      if keywords[set[index]] == true then chosen = set[index] end
    end
    defines[#defines + 1] = chosen ~= "" and chosen or nil
  end

  variants[pass.code] = variants[pass.code] or {}
  local known, key = variants[pass.code], table.concat(defines, " ")
  if known[key] then return known[key] end
  local vertex = translate.stage(pass.code, "vertex", defines)
  local fragment = translate.stage(pass.code, "fragment", defines)
  local stages = ("%p %p"):format(vertex, fragment)
  known[stages] = known[stages] or joined(pass.code, vertex, fragment)
  known[key] = known[stages]
  return known[key]
end

---Whether the vertex program places its corners without the matrices of the draw.
---@param variant mf.Variant
---@return boolean
function link.places_itself(variant)
  local uniforms = variant.vertex.uniforms
  return not (uniforms.unity_MatrixVP or uniforms.glstate_matrix_projection)
end

---Whether the z of a vector, or of a copy of it, is read for something else than the whole position.
---@param glsl string in which each variable is declared once
---@param name string
---@return boolean
local function reads_z_alone(glsl, name)
  local rest = glsl:gsub(("%s%%.x, %s%%.y, %s%%.z"):format(name, name, name), ""):gsub(name .. "%.z = ", "")
  if rest:find("%f[%w_]" .. name .. "%.z") then return true end
  for copy in glsl:gmatch("vec%d ([%w_]+) = " .. name .. "[.xyz]*;") do
    if reads_z_alone(glsl, copy) then return true end
  end
  return false
end

---What a vertex program reads that the plain quad of a blit does not have.
---@param variant mf.Variant
---@return string[] keys of a blit's corners
function link.wanted_corners(variant)
  local wanted = {}
  for _, port in ipairs(variant.vertex.inputs) do
    local key = GIVEN[port.semantic] or ""
    local is_wanted = key:find "^texcoord[1-7]"
      or key == "positions" and reads_z_alone(variant.vertex.glsl, port.variable)
    if is_wanted and not names.find(wanted, key) then
      wanted[#wanted + 1] = key
    end
  end
  return wanted
end

---@class mf.Glue the GLSL around a stage's function
---@field declarations string[]
---@field before string[]
---@field after string[]

---@param glue mf.Glue
---@param port mf.Port
---@param value string
local function feed(glue, port, value)
  table.insert(glue.before, ("%s = %s(%s);"):format(port.variable, port.type, value))
end

---@param glue mf.Glue
---@param port mf.Port
---@param use "object"|"blit"
---@param where mf.Where
local function take_result(glue, port, use, where)
  local target, value = target_of(port), ("mf_widened(%s)"):format(port.variable)
  if port.semantic == "DEPTH0" then
    table.insert(glue.after, ("gl_FragDepth = %s;"):format(port.variable))
  elseif target == 0 then
    table.insert(glue.after, ("mf_result = %s;"):format(value))
  elseif not target then
    problem.raise_at(where, "the output %s is not supported; there are SV_Target0 to 7 and SV_Depth",
      port.semantic)
  elseif use == "blit" then -- an object is drawn into one target
    table.insert(glue.declarations, ("layout(location = %d) out vec4 mf_output%d;"):format(target, target))
    table.insert(glue.after, ("mf_output%d = mf_stored(%s);"):format(target, value))
  end
end

---@param variant mf.Variant
---@param use "object"|"blit"
---@param given string[] keys of a blit's corners
---@return mf.Glue vertex
---@return mf.Glue fragment
local function glue_for(variant, use, given)
  local vertex = { declarations = {}, before = {}, after = {} }
  local fragment = { declarations = {}, before = {}, after = {} }
  for _, key in ipairs(given) do
    table.insert(vertex.declarations, ("uniform vec4 mf_given_%s[4];"):format(key))
  end
  for _, port in ipairs(variant.vertex.inputs) do
    local key = GIVEN[port.semantic]
    local from_script = key and names.find(given, key) and ("mf_given_%s[gl_VertexID]"):format(key)
    feed(vertex, port, from_script or ATTRIBUTES[port.semantic] or problem.raise_at(variant.vertex.where,
      "a mesh has no %s; it has POSITION, NORMAL, TANGENT, COLOR and TEXCOORD0", port.semantic))
  end
  local written = {}
  for _, port in ipairs(variant.vertex.outputs) do
    if written[port.semantic] then
      problem.raise_at(variant.vertex.where, "the vertex program writes %s twice", port.semantic)
    end
    written[port.semantic] = port
  end
  if written.POSITION0 then
    table.insert(vertex.after, ("gl_Position = mf_widened(%s);"):format(written.POSITION0.variable))
  elseif not variant.vertex.glsl:find "gl_Position" then
    problem.raise_at(variant.vertex.where, "the vertex program writes no SV_POSITION")
  end

  for index, port in ipairs(variant.fragment.inputs) do
    local varying = "mf_varying" .. index
    feed(fragment, port, FROM_RASTERIZER[port.semantic] or varying)
    if not FROM_RASTERIZER[port.semantic] then
      local output = written[port.semantic] or problem.raise_at(variant.fragment.where,
        "the fragment program reads %s, which the vertex program does not write", port.semantic)
      local is_whole = output.type == port.type and port.type:find "^[iu]" -- a float would lose its low bits
      local declared = ("%s %s;"):format(is_whole and port.type or "vec4", varying)
      local assignment = is_whole and "%s = %s;" or "%s = mf_widened(%s);"
      table.insert(vertex.after, assignment:format(varying, output.variable))
      table.insert(vertex.declarations, port.qualifiers .. "out " .. declared)
      table.insert(fragment.declarations, port.qualifiers .. "in " .. declared)
    end
  end
  for _, port in ipairs(variant.fragment.outputs) do
    take_result(fragment, port, use, variant.fragment.where)
  end
  return vertex, fragment
end

---In linear colour, Unity's samplers decode the textures that hold colours. Whether a texture does
---is only known when it is bound, so each gets a uniform that says so.
---@param stage mf.LabStage
---@return string
local function with_decoding(stage)
  local glsl = stage.glsl
  for name, uniform in pairs(stage.uniforms) do
    local sampler, flag = unit.prefixed(name, 1), unit.prefixed(name .. "_is_srgb", 1)
    local function decode(call, arguments)
      local inside = arguments:sub(2, -2):gsub("%f[%w](tex%a+)(%b())", decode)
      local is_lookup = call ~= "textureSize" and inside:sub(1, #sampler + 1) == sampler .. ","
      return (is_lookup and "mf_decoded(%s(%s), %s)" or "%s(%s)"):format(call, inside, flag)
    end
    if uniform.type:find "^sampler" then
      glsl = ("uniform bool %s;\n"):format(flag) .. glsl:gsub("%f[%w](tex%a+)(%b())", decode)
    end
  end
  return glsl
end

---@param stage mf.LabStage
---@param glue mf.Glue
---@param wrapper string
---@param features string[]
---@return mf.Source
local function stage_source(stage, glue, wrapper, features)
  local text = source.shader(features)
  text:add_shader("unity/internal/" .. wrapper .. ".glsl")
  text:add_text(table.concat({
    names.find(features, "MF_LINEAR_COLOR") and with_decoding(stage) or stage.glsl,
    table.concat(glue.declarations, "\n"),
    "void mf_program() {", table.concat(glue.before, "\n"), "mf_cg();", table.concat(glue.after, "\n"), "}",
  }, "\n"), function() return stage.where end)
  return text
end

---@param variant mf.Variant
---@param use "object"|"blit"
---@param features string[] with the outputs, such as MF_COLOR and MF_NORMALS
---@param given? string[] keys of a blit's corners
---@return mf.Source vertex
---@return mf.Source fragment
function link.sources(variant, use, features, given)
  local vertex, fragment = glue_for(variant, use, given or {})
  return stage_source(variant.vertex, vertex, use .. "_vertex", features),
    stage_source(variant.fragment, fragment, use .. "_fragment", features)
end

return link
