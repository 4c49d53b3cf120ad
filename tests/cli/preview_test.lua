-- A model or a picture in place of a script.
local native = require "moonfog.native"
local pictures = require "../support/pictures"
local project = require "../support/project"
local t = require "moonfog.test"

local RED = pictures.png(pictures.paint(32, 24, function() return { 255, 0, 0 } end), "B")
local BOARD = "v -1 0 0\nv 1 0 0\nv 1 2 0\nv -1 2 0\nf 1 2 3 4\n"

-- Returns the picture, after checking that the printed lines give the same from another folder.
local function shown(name, content)
  project.write(name, content)
  local result = project.run { "render", name, "-o", "shown.png", "--size", "32x24" }
  t.equal(result.status, 0, result.stderr)
  t.equal(result.stderr, "")
  assert(utf8.len(result.stdout) and not result.stdout:find "[\0-\9\11-\31]", result.stdout)
  project.write("elsewhere/pasted.lua", result.stdout)
  result = project.run { "render", "elsewhere/pasted.lua", "-o", "pasted.png", "--size", "32x24" }
  t.equal(result.stdout .. result.stderr, "")
  assert(project.read "shown.png" == project.read "pasted.png")
  return native.load_image(project.path "shown.png")
end

t.case("a picture is shown with fog rising from its foot", function()
  local image = shown("照片 1.PNG", RED)
  t.near({ image:get(16, 23) }, { 1, 0, 0, 1 }, 0)
  assert(select(2, image:get(16, 0)) > 0.7)
end)

t.case("a model stands in the middle, in fog", function()
  local board = { shown("models/board.obj", BOARD):get(16, 15) }
  local sliver = { shown("sliver.obj", "v 9 0 0\nv 9.1 0 0\nv -9 0 0.1\nf 1 2 3\n"):get(16, 15) }
  assert(math.abs(board[1] - sliver[1]) > 0.05)
end)

t.case("a file's name stays text", function()
  shown("100% ]] --'$&.png", RED)
  if project.WINDOWS then return end -- which has no such names
  for _, name in ipairs { '" } print "ran" --.png', "a\nprint'ran'\r\27[2J.png", "\xFF\xC2\x9B1\u{202E}.png" } do
    shown(name, RED)
  end
end)

t.case("with no window a PNG is written, and the picture is left alone", function()
  if project.WINDOWS then return end -- which always has one
  project.write("photo.png", RED)
  project.contains(project.run { "photo.png" }.stdout, "mf.scene.picture", "Wrote photo-2.png")
  assert(project.read "photo.png" == RED)
end)

t.case("the given picture is never written over", function()
  project.write("mine1.png", RED)
  t.equal(project.run { "render", "mine1.png", "-o", "./mine1.png" }.status, 2)
  t.equal(project.run { "render", "mine1.png", "-o", "mine%d.png", "--frames", "0..2" }.status, 2)
  assert(project.read "mine1.png" == RED)
end)

t.case("other commands say what the file is", function()
  project.write("c.png", RED)
  project.write("look.cube", "LUT_3D_SIZE 2\n")
  project.contains(project.run { "probe", "c.png", "3,3" }.stderr, "c.png is a picture, not a script")
  project.contains(project.run { "check", "c.png" }.stderr, "c.png is a picture, not a script")
  project.contains(project.run { "render", "look.cube", "-o", "out.png" }.stderr, "color_lut")
  project.write("m.mtl", "newmtl m\n")
  project.contains(project.run { "render", "m.mtl", "-o", "out.png" }.stderr, "give the .obj file")
end)

t.case("a format that is not read is named", function()
  project.write("phone.heic", "\0\0\0\x18ftypheic")
  local result = project.run { "render", "phone.heic", "-o", "out.png" }
  t.equal(result.status, 1)
  project.contains(result.stderr, "phone.heic: it is a HEIC picture")
end)
