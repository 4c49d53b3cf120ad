-- Rewrites of Cg that Unity's compilers take and glslang refuses or gets wrong. Each keeps the lines
-- where they are.
local definitions = require "moonfog.internal.shaderlab.definitions"
local intrinsics = require "moonfog.internal.shaderlab.intrinsics"
local loops = require "moonfog.internal.shaderlab.loops"
local matrices = require "moonfog.internal.shaderlab.matrices"
local syntax = require "moonfog.internal.shaderlab.syntax"
local types = require "moonfog.internal.shaderlab.types"

local habits = {}

local SYNONYMS = {
  sampler2D = "Texture2D", sampler2D_half = "Texture2D", sampler2D_float = "Texture2D",
  sampler3D = "Texture3D", sampler3D_half = "Texture3D", sampler3D_float = "Texture3D",
  samplerCUBE = "TextureCube", samplerCUBE_half = "TextureCube", samplerCUBE_float = "TextureCube",
  ddx_fine = "ddx", ddx_coarse = "ddx", ddy_fine = "ddy", ddy_coarse = "ddy",
}

-- Keywords of glslang's that are ordinary names in Cg, and intrinsics that cg.cginc writes anew.
-- Messages leave the prefix out.
for word in ([[sample point line triangle tex2D tex2Dproj tex2Dlod tex2Dbias tex2Dgrad tex3D tex3Dproj
  tex3Dlod tex3Dbias tex3Dgrad texCUBE texCUBEproj texCUBElod texCUBEbias texCUBEgrad lit frexp
  countbits firstbithigh firstbitlow reversebits f16tof32 f32tof16]]):gmatch "%w+" do
  SYNONYMS[word] = "mf_word_" .. word
end

local SIZES = { "", "1", "2", "3", "4" }
for rows = 2, 4 do
  table.move({ rows .. "x2", rows .. "x3", rows .. "x4" }, 1, 3, #SIZES + 1, SIZES)
end
for _, size in ipairs(SIZES) do
  SYNONYMS["double" .. size], SYNONYMS["min16float" .. size] = "float" .. size, "half" .. size
  SYNONYMS["min16int" .. size], SYNONYMS["min16uint" .. size] = "int" .. size, "uint" .. size
end

local OLD_TYPES = { Matrix = "float4x4", MATRIX = "float4x4", Vector = "float4", VECTOR = "float4" }

---`sampler` and `SamplerState` are one type to Unity, and stand for a texture too if tex2D is given one.
---@param text string
---@return string
local function with_sampler_types(text)
  return (text:gsub("%f[%w_]sampler +([%w_]+)", function(name)
    local is_state = text:find("%.[%w]+%( *" .. name .. " *,")
    return (is_state and "SamplerState " or "Texture2D ") .. name
  end):gsub("%f[%w_]SamplerState +([%w_]+) ?;", function(name)
    local size = text:match("%f[%w_]tex([23]D)%l* ?%( *" .. name .. " *,")
    return size and ("Texture%s %s;"):format(size, name)
  end))
end

---Also outside Cg, `fixed` is a type unless the program has a use of its own for the word.
---@param text string
---@return string
local function with_synonyms(text)
  local words = setmetatable({}, { __index = SYNONYMS })
  local own = {}
  for name in text:gmatch "%f[%w_][fhir][%w]* (fixed[%dx]*) ?[;=,)]" do
    own[name] = true
  end
  for _, size in ipairs(SIZES) do
    words["fixed" .. size] = not own["fixed" .. size] and "half" .. size or nil
  end
  text = with_sampler_types(text):gsub("%f[%w_]unsigned +int", "uint")
    :gsub("%f[%w_]matrix ?< ?(%w+) ?, ?(%d) ?, ?(%d) ?>", "%1%2x%3 ")
    :gsub("%f[%w_]vector ?< ?(%w+) ?, ?([234]) ?>", "%1%2 ")
  for word, type_name in pairs(OLD_TYPES) do
    if text:find(word .. " +[%a_]") and not text:find("struct%s+" .. word .. "%f[^%w_]")
      and not text:find("typedef[^;]* " .. word .. " ?;") then
      text = text:gsub("%f[%w_]" .. word .. "( +[%a_])", type_name .. "%1")
    end
  end
  return syntax.renamed(text, words, true)
end

---A whole number from 2^31 on is unsigned, and of a wider one the low 32 bits count.
---@param literal string
---@return string?
local function widened_literal(literal)
  local digits = literal:match "^(0[xX]%x+)[uUlL]*$" or literal:match "^([1-9]%d*)[uUlL]*$"
  local number = digits and tonumber(digits)
  if not number or number >= 0 and number < 1 << 31 then return nil end
  if number >= 1 << 32 and not digits:find "[xX]" then return digits .. ".0" end
  return ("%du"):format(number & 0xFFFFFFFF)
end

---Mends what the preprocessor would take otherwise than Unity's.
---@param line string
---@return string
function habits.for_preprocessor(line)
  return (line:gsub("\\%s+$", "\\"):gsub("%f[%w_.]%d[%w.]*", widened_literal)
    :gsub("^(%s*#%s*else)%f[^%w_].*", "%1"):gsub("^(%s*#%s*endif)%f[^%w_].*", "%1")
    -- It defines GLSL's macros in any language.
    :gsub("%f[%w_]GL_", "mf_word_GL_"):gsub("%f[%w_]VULKAN%f[^%w_]", "mf_word_VULKAN")
    :gsub("%f[%w_]__VERSION__", "mf_word_VERSION")
    -- Unity turns this into UnityObjectToClipPos, so shaders mix the two and rely on equal depths.
    :gsub("%f[%w_]mul(%s*%(%s*)UNITY_MATRIX_MVP(%s*),", "mf_to_clip%1%2"))
end

---@param before string a statement up to some place
---@param scope mf.CgScope
---@return string? expression up to there, if the compiler must work it out
local function constant_in(before, scope)
  local word, size = before:match "([%w_]+)%s+[%w_]+%s*%[([^=]*)$"
  if types.named(word, scope) then return size end
  local name, value = before:match "%f[%w_]const%s+u?int%d?%f[%s].*%f[%w_]([%a_][%w_]*)[%s%d%[%]]*=%f[^=](.*)"
  return name and scope["constant " .. name] and value or before:match "%f[%w_]case%f[^%w_]([^:]*)$"
end

---The compiler works out a remainder of constants wrongly, but for whole ones that are written as such. It
---cannot, once the divisor has mf_zero in it, which only the driver knows.
---@param text string one statement
---@param scope mf.CgScope
---@param warn fun(message: string)
---@return string
local function hide_divisors(text, scope, warn)
  local pieces, copied = {}, 1
  for position, start in text:gmatch "()%%=?()" do
    local after = syntax.end_of_operand(text, start)
    local divisor, constant = text:sub(start, after - 1), constant_in(text:sub(1, position), scope)
    if constant and types.holds_fractions(types.of(constant .. divisor, scope)) then
      warn("in a whole constant, % of a float comes out wrong; cast its operands to int")
    elseif not constant and position >= copied then
      pieces[#pieces + 1] = ("%s(mf_zero + %s)"):format(text:sub(copied, start - 1),
        hide_divisors(divisor, scope, warn))
      copied = after
    end
  end
  return table.concat(pieces) .. text:sub(copied)
end

---In `count *= 0.5`, glslang would make a whole number of 0.5 first. Spelt out, that names the place twice,
---as glslang itself does in `m._11_22 = v`. So an index such as `k++` goes into a variable beforehand.
---@param text string one statement
---@param scope mf.CgScope
---@param new_index fun(): string
---@return string
local function spell_out_updates(text, scope, new_index)
  local from = 1
  while true do
    local position, operator, start = text:match("()([-+*/%%]?)=()%f[^=]", from)
    if not position then return text end
    local place, steps = syntax.operand_before(text, position), {}
    from = start
    if operator ~= "" and not types.holds_fractions(types.of(place, scope)) and place:find "%S"
      or place:find "%._m?%d%d_[m%d_]+%s*$" then
      local head, after = text:sub(1, position - #place - 1), syntax.end_of_expression(text, start)
      local value = spell_out_updates(text:sub(start, after - 1), scope, new_index)
      place = place:gsub("%b[]", function(index)
        if not syntax.may_have_effects(index) then return nil end
        local name = new_index()
        steps[#steps + 1] = ("%s = (%s), "):format(name, index:sub(2, -2))
        return ("[%s]"):format(name)
      end)
      if operator ~= "" then value = ("%s%s (%s)"):format(place:gsub("\n", " "), operator, value) end
      head = head .. (steps[1] and "(%s%s= %s)" or "%s%s= %s"):format(table.concat(steps), place, value)
      text, from = head .. text:sub(after), #head + 1
    end
  end
end

---glslang cannot negate a comparison, as in `-(x > 0)`.
---@param text string
---@return string
local function negate_comparisons(text)
  return (text:gsub("%- ?(%b())", function(operand)
    local top = operand:sub(2, -2):gsub("%b()", "")
    return top:find "[<>]" and not top:find "?" and ("- (1 * %s)"):format(operand) or nil
  end))
end

---@param list mf.Definition[]
---@param warn mf.CgWarn
local function rewrite_statements(list, warn)
  local globals, indices = {}, 0
  for _, definition in ipairs(list) do
    local written, declarations = definition.text, ""
    local function new_index()
      indices = indices + 1
      declarations = ("%sstatic int mf_index%d; "):format(declarations, indices)
      return "mf_index" .. indices
    end
    local function warn_at(position, message)
      warn(definition.last_line - #syntax.blanked(written:match("^%s*(.*)", position)), message)
    end
    local is_users = not definition.is_ours and definition.names[1]
    if is_users then loops.warn_of_hidden_names(written, globals, warn_at) end
    local rewritten = types.rewrite_statements(written, globals, function(text, scope, start)
      local function warn_here(message) warn_at(start, message) end
      if is_users then
        text = intrinsics.mend_calls(matrices.spell_out_swizzles(spell_out_updates(text, scope, new_index)))
        text = intrinsics.spell_out_whole_products(text, scope)
        text = matrices.multiply_elementwise(text, scope, warn_here)
        text = matrices.fill_from_floats(matrices.spell_out_casts(text, scope), scope)
        text = negate_comparisons(intrinsics.reroute_for_matrices(text, scope))
      end
      return hide_divisors(text, scope, warn_here)
    end)
    definition.text = declarations .. rewritten
  end
end

---@param text string as the preprocessor gave it
---@param is_ours fun(line: integer): boolean
---@param warn mf.CgWarn
---@return mf.Definition[]
function habits.prepare(text, is_ours, warn)
  text = text:gsub(" %. ", "."):gsub("([%])])%. ", "%1."):gsub("(%d)%. ([xr]+)%f[^%w_]", "(%1).%2")
    :gsub("%f[%w_]1%.INF", "1.#INF") -- all of which the preprocessor has torn apart
  local list = definitions.settle_clashes(definitions.read(with_synonyms(text), is_ours), warn)
  intrinsics.add_hidden_overloads(list)
  rewrite_statements(list, warn)
  intrinsics.add_matrix_overloads(list)
  return list
end

---Each answers a complaint about `subject` on a line of the definition `faulty`.
---@type table<string, fun(list: mf.Definition[], faulty: mf.Definition, subject: string)>
local ANSWERS = {}

---@param parameters string in brackets
---@return string parameters in which a number that is passed in is a vector of one, under another name
---@return string declarations of numbers under the old names, since such a vector does not mix with others
local function as_vectors_of_one(parameters)
  local list, declarations = syntax.split(parameters:sub(2, -2)), ""
  for index, parameter in ipairs(list) do
    local before, name, rest = syntax.renamed(parameter, { half = "float" })
      :match "^(.-)%f[%w_]float +([%w_]+)(.*)"
    if name and not before:find "out" and not rest:find "^ ?%[" then
      list[index] = ("%sfloat1 mf_givenx%s%s"):format(before, name, rest)
      declarations = ("%s float %s = mf_givenx%s.x;"):format(declarations, name, name)
    end
  end
  return ("(%s)"):format(table.concat(list, ",")), declarations
end

---Cg cuts a vector down to its first number for a parameter that is one number. glslang only does that
---for a vector of one, so the parameters of a function that it cannot match are made such vectors.
ANSWERS["no matching overloaded function"] = function(list, _, name)
  for _, definition in ipairs(list) do
    if definition.kind == "function" and definition.names[1] == name then
      local header = "(%f[%w_]" .. name .. "%s*)(%b())([^{]*{?)"
      definition.text = definition.text:gsub(header, function(before, parameters, opening)
        local changed, declarations = as_vectors_of_one(parameters)
        if declarations == "" then return nil end
        return before .. changed .. opening .. (definition.parameters and declarations or "")
      end, 1)
    end
  end
end

---Such as `mul(2, v)`, and `normalize` of one number.
ANSWERS["ambiguous best function"] = function(list, faulty, name)
  if name == "normalize" then return intrinsics.add_scalar_normalize(list) end
  faulty.text = syntax.rewrite_calls(faulty.text, {
    mul = name == "mul" and function(arguments)
      return #arguments == 2 and not arguments[1]:find "^1%.0 %*"
        and ("mul(1.0 * (%s), 1.0 * (%s))"):format(table.unpack(arguments)) or nil
    end,
  })
end

---Cg lets a program assign to a uniform. It gets a variable of that name, which starts as the uniform.
ANSWERS["can't modify a uniform"] = function(list, faulty)
  local written = {}
  for name in faulty.text:gsub("%b[]", ""):gmatch "%f[%w_.]([%a_][%w_]*)[.%w_]* ?[-+*/]?[-+=][^=]" do
    written[name] = true
  end
  for _, definition in ipairs(list) do
    local type_name = definition.kind == "variables" and not definition.text:find "%f[%w_]static "
      and definition.text:gsub("%f[%w_]uniform ", ""):match "^%s*(%l+[%dx]*) "
    for _, name in ipairs(type_name and definition.names or {}) do
      if written[name] then
        local size = definition.text:match("%f[%w_]" .. name .. "(%b[])") or ""
        definition.copies = ("%s static %s %s%s = mf_givenx%s;"):format(definition.copies or "", type_name,
          name, size, name)
        definition.text = syntax.renamed(definition.text, { [name] = "mf_givenx" .. name })
      end
    end
    definition.text, definition.copies = definition.text .. (definition.copies or ""), nil
  end
end

ANSWERS["unknown variable"] = function(_, faulty, name)
  if not (faulty.parameters and name:find "^[%w_]+$") then return end
  faulty.text = loops.extend_variables(faulty.text, name)
end

ANSWERS["condition must be a scalar integer"] = function(_, faulty)
  faulty.text = syntax.rewrite_calls(faulty.text, {
    switch = function(arguments)
      return #arguments == 1 and not arguments[1]:find "^%(int%)%("
        and ("switch ((int)(%s))"):format(arguments[1]) or nil
    end,
  })
end

---Of two matrices of different sizes, Cg cuts the larger down, as in `(float3x3)a + b`.
ANSWERS["Could not perform requested binary operation"] = function(_, faulty)
  faulty.text = faulty.text:gsub("(%(%l+%dx%d%))( *[%w_.]+ [-+/] )([%a_])", "%1%2%1%3")
    :gsub("(%(%l+%dx%d%))( *[%w_.]+ / %(1%.0 / +)([%a_])", "%1%2%1%3")
end

---An array of vectors may be given as one flat list of numbers.
ANSWERS["cannot convert parameter"] = function(_, faulty)
  local declaration = "%f[%w_](%l+([234]))( [%w_]+%[(%d*)%]%s*=%s*)(%b{})"
  faulty.text = faulty.text:gsub(declaration, function(type_name, size, middle, length, list)
    local numbers, vectors = syntax.split((list:sub(2, -2):gsub(",(%s*)$", "%1"))), {}
    size = tonumber(size)
    if list:find(type_name) or #numbers ~= size * (tonumber(length) or #numbers // size) then return nil end
    for first = 1, #numbers, size do
      vectors[#vectors + 1] = ("%s(%s)"):format(type_name,
        table.concat(numbers, ",", first, first + size - 1))
    end
    return ("%s%s{%s}"):format(type_name, middle, table.concat(vectors, ","))
  end)
end

---Rewrites what the compiler complains of, if that is a habit.
---@param list mf.Definition[]
---@param log string
function habits.answer(list, log)
  for line, subject, complaint in log:gmatch "cg:(%d+): error: '([^\n]-)' : ([^\n]*)" do
    for _, faulty in ipairs(definitions.on(list, tonumber(line))) do
      for words, answer in pairs(ANSWERS) do
        if complaint:find(words, 1, true) then answer(list, faulty, subject) end
      end
    end
  end
end

return habits
