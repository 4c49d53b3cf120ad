-- Tells when the depth file of mf.scene.picture is probably not what the script takes it for.
local path = require "moonfog.internal.base.path"
local problem = require "moonfog.internal.base.problem"

---@class mf.DepthFile
---@field texture native.Texture
---@field sample native.Image pixels from all over it
---@field full_scale number the number in the file that has become 1
---@field where mf.Where?
---@field package depths? number[] see stored_depths
---@field package is_out_of_range? boolean

local NEARLY_ALL = 0.95
local KEPT_DEPTHS = 100

-- JPEG's noise stays below this difference between channels.
local TINT, TINTED_SHARE = 0.06, 0.1

local RATIO_TOLERANCE = 0.02

---@param sample native.Image
---@return fun(): number?, number?, number?
local function pixels(sample)
  local width, height = sample:size()
  local index = -1
  return function()
    index = index + 1
    if index < width * height then return sample:get(index % width, index // width) end
  end
end

---Depth in red alone, with nothing in green and blue, is no false colour.
---@param sample native.Image
---@return boolean
local function has_false_colors(sample)
  local tinted, all = 0, 0
  for r, g, b in pixels(sample) do
    local greatest = math.max(r, g, b)
    local limit = TINT * math.max(greatest, 1)
    if greatest - math.min(r, g, b) > limit and math.max(g, b) > limit then tinted = tinted + 1 end
    all = all + 1
  end
  return tinted > TINTED_SHARE * all
end

---Some of the file's numbers, in order. Holes are left out, and so is the greatest number unless it
---is the only one: renderers and sensors give that to the sky.
---@param sample native.Image
---@return number[]
local function stored_depths(sample)
  local all, kept = {}, {}
  for depth in pixels(sample) do
    if depth ~= 0 and math.abs(depth) < math.huge then all[#all + 1] = depth end
  end
  table.sort(all)
  local count = #all
  while count > 0 and all[count] == all[#all] and all[1] < all[#all] do
    count = count - 1
  end
  for i = 1, count > 0 and KEPT_DEPTHS or 0 do
    kept[i] = all[(count - 1) * (i - 1) // (KEPT_DEPTHS - 1) + 1]
  end
  return kept
end

---@param file mf.DepthFile
---@param name string
---@param color native.Texture
local function check_shape(file, name, color)
  local width, height = file.texture:size()
  local color_width, color_height = color:size()
  local rounding = 1 / width + 1 / height
  if math.abs(math.log(width / height * color_height / color_width)) > RATIO_TOLERANCE + rounding / 2 then
    problem.warn(file.where, ("%s is %d x %d and the picture is %d x %d, another shape; the depth is"
      .. " stretched over it, which is wrong if either was cropped or turned")
      :format(name, width, height, color_width, color_height))
  end
end

---@param file mf.DepthFile
---@param options mf.PictureOptions
---@param camera mf.Lens
---@return string what would bring its depths between near and far
local function advice(file, options, camera)
  local middle = file.depths[KEPT_DEPTHS // 2]
  if file.full_scale == 1 and middle >= camera.near and middle <= camera.far then
    return 'for a file in metres say depth_is = "eye_depth" and no depth_scale'
  elseif options.depth_is == "millimeters" and options.depth_scale == 1 then
    return "change depth_is or depth_scale, or the camera's near and far"
  end
  return 'for a file in millimetres say depth_is = "millimeters" and no depth_scale'
end

---@param file mf.DepthFile
---@param options mf.PictureOptions
---@param meaning string
---@param scale number
---@param camera mf.Lens
local function check_range(file, options, meaning, scale, camera)
  local name = path.name(options.depth)
  local least, most = camera.near, camera.far
  if meaning == "raw_depth" then least, most = 0, 1 end
  if meaning == "depth01" then scale = scale * math.min(camera.far, 1e12) end
  local function depth_of(stored) return meaning == "inverse" and 1 / (stored * scale) or stored * scale end

  local outside = 0
  for _, stored in ipairs(file.depths) do
    local depth = depth_of(stored)
    if depth < least * 0.999 or depth > most * 1.001 then outside = outside + 1 end
  end
  if outside < NEARLY_ALL * KEPT_DEPTHS then return end
  file.is_out_of_range = true
  local first, last = depth_of(file.depths[1]), depth_of(file.depths[KEPT_DEPTHS])
  if math.max(first, last) < 0 then
    problem.warn(file.where, ("nearly every depth in %s is negative, and counts as sky; save it with the"
      .. " other sign"):format(name))
    return
  end
  local scaling = file.full_scale > 1
    and ("its numbers, 0 to %.0f, count as 0 to 1; "):format(file.full_scale) or ""
  problem.warn(file.where, ("nearly every depth in %s falls outside near and far (%g to %g), so the scene is"
    .. " flat: they run from %.4g to %.4g; %s%s"):format(name, least, most, math.min(first, last),
    math.max(first, last), scaling, advice(file, options, camera)))
end

---@param picture mf.RecordState of mf.scene.picture, with a depth file
---@param meaning string what the file holds once it is multiplied by `scale`
---@param scale number
---@param camera mf.Lens
return function(picture, meaning, scale, camera)
  local file, name = picture.loaded.depth, path.name(picture.values.depth)
  if not file.depths then
    file.depths = stored_depths(file.sample)
    if not file.depths[1] then
      problem.warn(file.where, "nearly every depth in " .. name .. " is 0, NaN or infinite, so it is all sky")
    end
    if has_false_colors(file.sample) then
      problem.warn(file.where, name .. " is in false colours, and only its red is read as depth;"
        .. " save the depths themselves, as a grey picture")
    end
  end
  check_shape(file, name, picture.loaded.color.texture)
  if not file.is_out_of_range then check_range(file, picture.values, meaning, scale, camera) end
end
