-- Scripts, shaders and pictures as other programs save them. ffmpeg and jpegtran write the pictures.
local native = require "moonfog.native"
local project = require "../support/project"
local t = require "moonfog.test"

local function shell(command)
  local output, status = project.shell_here(command .. " 2>&1")
  t.equal(status, 0, output)
end

local GBK = { ["雾"] = "\xCE\xED", ["錦"] = "\xE5\x5C" }

-- For each encoding, the bytes of a character.
local ENCODINGS = {
  ["UTF-8"] = function(character) return character end,
  ["UTF-16LE"] = function(character) return ("<I2"):pack(utf8.codepoint(character)) end,
  ["UTF-16BE"] = function(character) return (">I2"):pack(utf8.codepoint(character)) end,
  ["WINDOWS-1252"] = function(character) return string.char(utf8.codepoint(character)) end,
  GBK = function(character) return GBK[character] end,
}

local function write_as(encoding, name, text)
  project.write(name, (text:gsub("\n", "\r\n"):gsub(utf8.charpattern, ENCODINGS[encoding])))
end

t.case("a script, its module, a shader and its include give one picture in every encoding", function()
  for _, case in ipairs {
    { "UTF-8", "雾" }, { "UTF-8", "雾", "\u{FEFF}" }, { "UTF-16LE", "雾", "\u{FEFF}" },
    { "UTF-16BE", "雾", "\u{FEFF}" }, { "GBK", "雾錦" }, { "WINDOWS-1252", "é é" },
  } do
    local encoding, word, mark = case[1], case[2], case[3] or ""
    local function write(name, text) write_as(encoding, "作业 一/" .. name, mark .. text:gsub("WORD", word)) end
    write("sub/" .. word .. ".glsl", "// WORD\n#define GREEN 0.4\n")
    write("tint.glsl", '// WORD\n#include "sub\\WORD.glsl"\n'
      .. "vec4 effect(vec4 c, Pixel px) { return vec4(c.r, GREEN, blue, 1.0); }")
    write("part.lua", '-- WORD\nreturn utf8.len "WORD" / 10')
    write("main.lua", "-- WORD\n" .. project.HEAD .. [[mf.settings { background = { 0.2, 0, 0 } }
      mf.chain { mf.effect { name = "WORD", glsl = "tint.glsl", params = { blue = require "part" } } {} }]])
    local shot = t.render(project.path "作业 一/main.lua", { size = { 2, 2 } })
    t.near(shot:pixel(0, 0), { 0.2, 0.4, utf8.len(word) / 10 }, 0.003, encoding)
  end
end)

t.case("pasted spaces are spaces, but strings and comments stay as they are", function()
  local shot = project.render("local\u{A0}text\u{3000}=\u{200B} '\u{A0}，\\'“' .. [==[]]（]==] -- “x”；\n"
    .. "--[[ ， ]] assert(text == '\\u{A0}\\u{FF0C}\\'\\u{201C}]]\\u{FF08}')\n"
    .. "mf.chain { fx.fog { formula = '\u{3000}0.5\u{A0}+ 0.5 // 注释，' } }")
  t.near(shot:pixel(0, 0), { 1, 1, 1 })
end)

t.case("full-width and curly punctuation in code is named, with the character to use", function()
  project.refuses("\nfx.fog { start = 0，finish = 1 }", "scene.lua:4:", "full-width", "type , instead")
  project.refuses("print（1）", "scene.lua:3:", "full-width", "type ( instead")
  project.refuses("print(“fog”)", "scene.lua:3:", "curly", 'type " instead')
  project.refuses("local 雾 = 1", "scene.lua:3:", "雾", "letters")
  project.refuses("mf.chain { fx.fog {\nformula = 'max(0.0，1.0)' } }", "scene.lua:4:", "full-width")
end)

-- 21 x 13, with a different colour in each quarter.
local WIDTH, HEIGHT = 21, 13
local QUARTERS = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 }, { 1, 1, 1 } }
local rows = {}
for i = 0, WIDTH * HEIGHT - 1 do
  local color = QUARTERS[(i % WIDTH >= 10 and 2 or 1) + (i // WIDTH >= 6 and 2 or 0)]
  rows[i + 1] = string.char(color[1] * 255, color[2] * 255, color[3] * 255)
end
project.write("quarters.ppm", ("P6 %d %d 255\n"):format(WIDTH, HEIGHT) .. table.concat(rows))

local function convert(options, name)
  shell(("ffmpeg -v error -y -i quarters.ppm %s %s"):format(options, name))
end

-- The colours near the top-left, top-right, bottom-left and bottom-right corners of a texture.
local function corners(name, settings)
  local shot = project.render(([[mf.settings { size = { 20, 20 }, background = { 0, 0, 0 } }; %s
    mf.camera.orthographic, mf.camera.size, mf.camera.position = true, 0.5, { 0, 0, -1 }
    mf.scene.add { mesh = "quad", material = "unlit", texture = %q, transparent = true }]])
    :format(settings or "", name))
  return { shot:pixel(3, 3), shot:pixel(16, 3), shot:pixel(3, 16), shot:pixel(16, 16) }
end

t.case("palette, 16-bit, alpha and other pictures of an odd width load alike", function()
  for name, options in pairs {
    ["palette.png"] = "-pix_fmt pal8", ["deep.png"] = "-pix_fmt rgb48be", ["alpha.png"] = "-pix_fmt rgba",
    ["laced.png"] = "-flags +ildct", ["plain.bmp"] = "", ["plain.tga"] = "", ["plain.gif"] = "",
  } do
    convert(options, name)
    for index, color in ipairs(corners(name)) do
      t.near(color, QUARTERS[index], 0.02, name)
    end
  end
  convert("-pix_fmt gray", "grey.png")
  t.near(corners "grey.png"[2], { 0.587, 0.587, 0.587 }, 0.02)
  convert("-vf format=rgba,colorchannelmixer=aa=0.25 -pix_fmt rgba", "faint.png")
  t.near(corners "faint.png"[1], { 0.25, 0, 0 }, 0.01)
end)

t.case("an HDR picture keeps values above 1", function()
  project.write("bright.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n" .. string.char(128, 64, 32, 131))
  t.near(corners("bright.hdr", "mf.settings { hdr = true }")[1], { 4, 2, 1 }, 0.01)
end)

project.case_needing "jpegtran"("a progressive JPEG is turned upright as its EXIF says", function()
  convert("-q:v 1 -pix_fmt yuvj444p", "baseline.jpg")
  shell "jpegtran -progressive -outfile progressive.jpg baseline.jpg"
  -- For each orientation, the stored quarter that each corner of the upright picture shows.
  for code, order in ipairs { "1234", "2143", "4321", "3412", "1324", "3142", "4231", "2413" } do
    local tiff = code % 2 == 0 and ("<c2I2I4I2I2I2I4I2"):pack("II", 42, 8, 1, 0x112, 3, 1, code)
      or (">c2I2I4I2I2I2I4I2"):pack("MM", 42, 8, 1, 0x112, 3, 1, code)
    local exif = "Exif\0\0" .. tiff .. ("\0"):rep(6)
    local filling = ("\xFF"):rep(code % 3) -- may stand before any marker
    project.write("turned.jpg", "\xFF\xD8" .. filling .. "\xFF\xE1" .. (">I2"):pack(#exif + 2) .. exif
      .. project.read "progressive.jpg":sub(3))
    for index, color in ipairs(corners "turned.jpg") do
      t.near(color, QUARTERS[tonumber(order:sub(index, index))], 0.06, "orientation " .. code)
    end
    t.equal(native.load_image(project.path "turned.jpg"):size(), code <= 4 and WIDTH or HEIGHT)
  end
end)

t.case("a cut-short, oversized or foreign picture is an error that names the file", function()
  for _, extension in ipairs { "png", "jpg", "bmp", "tga", "gif" } do
    convert("-vf scale=64:64,noise=alls=60", "whole." .. extension)
    local whole = project.read("whole." .. extension)
    project.write("cut." .. extension, whole:sub(1, #whole * 3 // 4))
    project.refuses(("mf.texture 'cut.%s'"):format(extension), "scene.lua:3:", "cut." .. extension, "cut short")
  end
  project.write("huge.ppm", "P6 20000 20000 255\n")
  project.refuses("mf.texture 'huge.ppm'", "scene.lua:3:", "16384")
  project.write("page.png", "<html>not found</html>")
  project.refuses("mf.texture 'page.png'", "scene.lua:3:", "page.png", "not a PNG")
end)
