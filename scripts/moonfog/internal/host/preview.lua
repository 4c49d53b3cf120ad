-- A model or a picture in place of a script: a few lines of Lua are written that show it under fog.
local failure = require "moonfog.internal.host.failure"
local native = require "moonfog.native"
local path = require "moonfog.internal.base.path"

local preview = {}

local MODEL = [[
local mf = require "moonfog"

mf.settings { background = "#dce3ec" }
mf.scene.add { mesh = "plane", scale = 40, color = { 0.35, 0.37, 0.4 } }
mf.scene.add { model = %s, fit = 2, rotation = { 0, 180, 0 } }
mf.camera.position = { 1.6, 2.2, -2.8 }
mf.camera:look_at { 0, 0.8, 0 }
mf.chain { mf.effects.fog { mode = "layered", density = 0.6, falloff = 2, color = "#dce3ec" } }
]]

local PICTURE = [[
local mf = require "moonfog"

-- With depth = "FILE" beside color, the fog follows what is in the picture.
mf.scene.picture { color = %s }
mf.camera.far = 10
mf.chain { mf.effects.fog { start = -5, finish = 3, density = 0.9, color = "#dce3ec" } }
]]

-- By extension. Some of these are not read, and their reader says what to do instead.
---@type table<string, string>
local TEMPLATES = {}
for template, extensions in pairs {
  [MODEL] = "gltf glb obj fbx ply stl dae 3ds blend usdz",
  [PICTURE] = "png jpg jpeg jfif tif tiff webp tga bmp gif psd pic pgm ppm pnm pfm hdr exr npy"
    .. " avif heic dds ktx2",
} do
  for extension in extensions:gmatch "%S+" do
    TEMPLATES[extension] = template
  end
end

---Whether a terminal or an editor might hide this character, or act on it.
---@param code integer
---@return boolean
local function is_unseen(code)
  return code >= 0x80 and code <= 0xA0 or code >= 0x2000 and code <= 0x206F or code == 0xFEFF
end

---A Lua string that stands on one line, and that a terminal shows as it is.
---@param text string
---@return string
local function quoted(text)
  local function escaped(bytes)
    return (bytes:gsub(".", function(byte) return ("\\%03d"):format(byte:byte()) end))
  end
  text = text:gsub('["\\]', "\\%0"):gsub("%c", escaped):gsub("[\x80-\xFF][\x80-\xBF]*", function(character)
    if utf8.len(character) ~= 1 or is_unseen(utf8.codepoint(character)) then return escaped(character) end
  end)
  return '"' .. text .. '"'
end

---@param file string
---@return boolean
function preview.suits(file)
  return TEMPLATES[path.extension(file)] ~= nil and native.file_kind(file) == "file"
end

---Raises a failure for a file that has been taken for a script, and is known to be none.
---@param file string
function preview.expect_script(file)
  if path.extension(file) == "cube" then
    failure.raise("%s is a table of colours, not a script; a script gives it to mf.effects.color_lut", file)
  elseif path.extension(file) == "mtl" then
    failure.raise("%s holds a model's materials, not a script; give the .obj file that names it", file)
  elseif preview.suits(file) then
    failure.raise("%s is a %s, not a script; give it to `moonfog` or `moonfog render`, which print one", file,
      TEMPLATES[path.extension(file)] == MODEL and "model" or "picture")
  end
end

---@class mf.Opened
---@field script string a path, valid until a `<close>` variable lets go of this
---@field package folder? string
local Opened = {}

function Opened:__close()
  if not self.folder then return end
  native.remove(self.script)
  native.remove(self.folder)
end

---Gives the script to run for a file. For a model or a picture it writes one, and prints it.
---@param file string
---@param stream file* to print to
---@return mf.Opened
function preview.open(file, stream)
  if not preview.suits(file) then return setmetatable({ script = file }, Opened) end
  -- Only the folder's links are followed: a model's textures lie beside the name that was given.
  local folder = native.real_path(path.folder(file) .. "."):gsub("/?$", "/", 1)
  local text = TEMPLATES[path.extension(file)]:format(quoted(folder .. path.name(file)))
  stream:write("-- Save these lines as a .lua file, to go on from here.\n", text):flush()

  local scratch = failure.try(native.make_scratch_folder)
  local opened = setmetatable({ script = scratch .. "/preview.lua", folder = scratch }, Opened)
  failure.try(native.write_file, opened.script, text)
  return opened
end

return preview
