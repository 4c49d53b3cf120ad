-- Each format is read to the last sample, or refused by its name.
local native = require "moonfog.native"
local pictures = require "../support/pictures"
local project = require "../support/project"
local t = require "moonfog.test"

local WIDTH, HEIGHT = 21, 18

local function level(x, y, channel) return (x * 37 + y * 11 + channel * 71) % 256 end

-- Every pixel differs from its neighbours, and each sample's bytes from one another.
local function pattern(channels, greatest)
  return pictures.paint(WIDTH, HEIGHT, function(x, y)
    local samples = {}
    for channel = 1, channels do
      local share = level(x, y, channel) / 256
      samples[channel] = greatest == 1 and share or math.floor(share * greatest)
    end
    return samples
  end)
end

local function load(content)
  return native.load_image(project.write("picture.dat", content))
end

local function check(content, picture, greatest, label, tolerance)
  local image = load(content)
  t.near({ image:size() }, { picture.width, picture.height }, 0, label)
  for y = 0, picture.height - 1 do
    for x = 0, picture.width - 1 do
      local s, count = picture.color(x, y), picture.channels
      local expected = { s[1], s[count < 3 and 1 or 2], s[count < 3 and 1 or 3], count % 2 == 0 and s[count] or greatest }
      for channel = 1, 4 do
        expected[channel] = expected[channel] / greatest
      end
      t.near({ image:get(x, picture.height - 1 - y) }, expected, tolerance or 1e-6, ("%s at %d, %d"):format(label, x, y))
    end
  end
end

local function refuses(content, ...)
  local ok, message = pcall(load, content)
  assert(not ok, "it should have been refused: " .. (...))
  project.contains(message, "picture.dat", ...)
end

local function flat(...)
  local samples = { ... }
  return pictures.paint(WIDTH, HEIGHT, function() return samples end)
end

t.case("PGM and PPM of any depth, as bytes or as text", function()
  for _, channels in ipairs { 1, 3 } do
    for _, greatest in ipairs { 15, 255, 256, 4095, 65535 } do
      local picture = pattern(channels, greatest)
      check(pictures.netpbm(picture, greatest), picture, greatest, "up to " .. greatest)
      local words = pictures.rows(picture, ">I2"):gsub("..", function(two) return (">I2"):unpack(two) .. " " end)
      check(("P%d %d %d %d\n%s"):format(channels == 1 and 2 or 3, WIDTH, HEIGHT, greatest, words), picture,
        greatest, "text")
    end
  end
  t.near(load("P5\n640 480\n65535\n" .. ("\x12\x34"):rep(640 * 480)):get(639, 0), 0x1234 / 65535, 1e-7)
  t.near(load "P5\r\n1 1\r\n255\r\n\x33":get(0, 0), 0.2, 1e-6)
  t.near(load "P5 1 1 255\r\n":get(0, 0), 10 / 255, 1e-6)
  t.near(load "P5 1 1 255 \n\x33":get(0, 0), 0.2, 1e-6)
  t.near(load "P5 1 1 255# a note\n\x33":get(0, 0), 0.2, 1e-6)
  t.near(load "P5 1 1 255\n\n\n":get(0, 0), 10 / 255, 1e-6)
  refuses("P2 2 1 255 7 300", "damaged")
  refuses("P5 -2 1 255 xx", "header")
end)

t.case("a PFM in either byte order", function()
  t.near({ load("PF\n1 2\n1.0\n" .. (">ffffff"):pack(1, 2, 3, 4, 5, 6)):get(0, 1) }, { 4, 5, 6, 1 }, 0)
  t.near({ load("Pf\r\n1 1\r\n-1e0\r\n" .. ("<f"):pack(-7)):get(0, 0) }, { -7, -7, -7, 1 }, 0)
end)

t.case("TIFF of each depth, layout and compression", function()
  for form, greatest in pairs { B = 255, ["<I2"] = 65535, [">I2"] = 65535, [">f"] = 1, ["<d"] = 1 } do
    for channels = 1, 4 do
      local picture = pattern(channels, greatest)
      for label, options in pairs { strips = {}, tiles = { tile = 16 }, planes = { planes = true } } do
        check(pictures.tiff(picture, form, options), picture, greatest, form .. " " .. label)
      end
    end
  end
  for _, compression in ipairs { 5, 8, 32773 } do
    check(pictures.tiff(pattern(3, 255), "B", { [259] = { compression } }), pattern(3, 255), 255, compression)
  end
  check(pictures.tiff(flat(-1234), "<i2"), flat(-1234), 1, "signed")
  check(pictures.tiff(flat(0xC100), "<I2", { [339] = { 3 } }), flat(-2.5), 1, "half")
end)

t.case("a TIFF's tags for alpha, palette, ink and orientation", function()
  check(pictures.tiff(flat(51, 20, 0, 51), "B", { [338] = { 1 } }), flat(255, 100, 0, 51), 255, "multiplied")
  check(pictures.tiff(flat(9, 8, 7, 51, 3), "B", { [338] = { 0, 0 } }), flat(9, 8, 7, 51), 255, "selections")
  check(pictures.tiff(flat(55), "B", { [262] = { 0 } }), flat(200), 255, "white is zero")
  check(pictures.tiff(flat(255, 0, 51, 0), "B", { [262] = { 5 }, [338] = false }), flat(0, 255, 204), 255, "CMYK")
  local palette = {}
  for index = 0, 767 do
    palette[index + 1] = index % 256 * 257
  end
  local grey = pattern(1, 255)
  for code, stored_at in ipairs {
    function(x, y) return x, y end, function(x, y) return WIDTH - 1 - x, y end,
    function(x, y) return WIDTH - 1 - x, HEIGHT - 1 - y end, function(x, y) return x, HEIGHT - 1 - y end,
    function(x, y) return y, x end, function(x, y) return y, HEIGHT - 1 - x end,
    function(x, y) return WIDTH - 1 - y, HEIGHT - 1 - x end, function(x, y) return WIDTH - 1 - y, x end,
  } do
    local upright = pictures.paint(code > 4 and HEIGHT or WIDTH, code > 4 and WIDTH or HEIGHT,
      function(x, y) return grey.color(stored_at(x, y)) end)
    check(pictures.tiff(grey, "B", { [274] = { code } }), upright, 255, "orientation " .. code)
    check(pictures.tiff(grey, "B", { [274] = { code }, [262] = { 3 }, [320] = palette }), upright, 255, "palette")
  end
  refuses(pictures.tiff(flat(1, 2), "B", { [262] = { 3 }, [320] = palette }), "TIFF of a rare kind")
  refuses(pictures.tiff(grey, "B", { [259] = { 50000 } }), "TIFF with ZSTD compression")
  refuses(pictures.tiff(grey, "B", { [254] = { 1 } }), "raw file", "preview")
  refuses(pictures.tiff(grey, "B", { [258] = { 12 } }), "TIFF", "12 bits")
end)

local function through_ffmpeg(picture, options, name)
  project.write("source.ppm", pictures.netpbm(picture, 255))
  local output, status = project.shell_here(("ffmpeg -v error -y -i source.ppm %s %s 2>&1"):format(options, name))
  t.equal(status, 0, output)
  return project.read(name)
end

t.case("a TIFF with a JPEG in it", function()
  local orange = pictures.paint(16, 16, flat(240, 130, 20).color)
  local jpeg = through_ffmpeg(orange, "-q:v 1 -pix_fmt yuvj420p", "inner.jpg")
  check(pictures.tiff(orange, "B", { [259] = { 7 }, [262] = { 6 }, [278] = { 16 }, blocks = { jpeg } }),
    orange, 255, "JPEG", 0.02)
end)

local BLOCKS = pictures.paint(WIDTH, HEIGHT, function(x, y)
  return { x % 2 * 255, y % 2 * 255, x // 2 % 2 * 255, y // 2 % 2 * 255 }
end)

t.case("WebP with alpha, and the first frame of an animation", function()
  local still = pictures.webp(BLOCKS)
  check(still, BLOCKS, 255, "still")
  local function frame(webp)
    return "ANMF" .. ("<s4"):pack(("<I3I3I3I3I3B"):pack(0, 0, WIDTH - 1, HEIGHT - 1, 100, 2) .. webp:sub(13))
  end
  check("RIFF" .. ("<s4"):pack("WEBPVP8X" .. ("<s4"):pack(("<I4I3I3"):pack(0x12, WIDTH - 1, HEIGHT - 1)) .. "ANIM"
    .. ("<s4"):pack(("\0"):rep(6)) .. frame(still) .. frame(pictures.webp(flat(0, 0, 0, 255)))), BLOCKS, 255, "film")
end)

project.case_needing "ffmpeg's other encoders"("WebP, TIFF and OpenEXR as ffmpeg compresses them", function()
  local colors = pattern(3, 255)
  check(through_ffmpeg(flat(240, 130, 20), "-quality 95", "lossy.webp"), flat(240, 130, 20), 255, "lossy", 0.02)
  check(through_ffmpeg(colors, "-compression_algo lzw", "made.tif"), colors, 255, "LZW")
  for _, options in ipairs { "-compression zip16 -format half", "-compression rle -format float" } do
    check(through_ffmpeg(colors, options, "made.exr"), colors, 255, options, 0.005)
  end
end)

t.case("OpenEXR's colours, layers, alpha and windows", function()
  local colors = pattern(3, 1)
  check(pictures.exr(colors, { "R", "G", "B" }), colors, 1, "RGB")
  check(pictures.exr(flat(40), { "Y" }), flat(40), 1, "grey")
  check(pictures.exr(flat(2, 1, 0.25, 0.5, 9), { "R", "G", "B", "A", "Z" }), flat(4, 2, 0.5, 0.5), 1, "multiplied")
  check(pictures.exr(flat(1, 2, 3, 4, 5, 6), { "V.AO.R", "V.AO.G", "V.AO.B", "V.Combined.R", "V.Combined.G",
    "V.Combined.B" }), flat(4, 5, 6), 1, "layers")
  check(pictures.exr(colors, { "R", "G", "B" }, { -2, 3, 9, 12 }), pictures.paint(12, 10, function(x, y)
    return x < 2 and { 0, 0, 0 } or colors.color(x - 2, y + 3)
  end), 1, "windows")
  check(pictures.exr(colors, { "r", "g", "b" }), colors, 1, "small letters")
  check(pictures.exr(flat(2, 1, 0.25, 0.5), { "L.red", "L.green", "L.blue", "L.alpha" }), flat(4, 2, 0.5, 0.5), 1, "words")
  check(pictures.exr(flat(3), { "height" }), flat(3), 1, "one channel")
  refuses(pictures.exr(flat(1, 2), { "height", "flow" }), "OpenEXR", "other channels")
  refuses(pictures.exr(flat(1, 2, 3), { "Y", "RY", "BY" }), "OpenEXR", "chroma")
  refuses("\x76\x2F\x31\x01\2\0\0\0" .. ("<zzI4"):pack("note", "string", 0x7FFFFF00), "cut short")
end)

t.case("of an OpenEXR's passes, the depth itself is taken before those with a similar name", function()
  for _, names in ipairs {
    { "V.Depth.Z", "V.Denoising Depth.Z", "V.Mist.Z" }, { "Z", "CameraDepthMask", "A" },
    { "depth.red", "depth.green", "depth.alpha" }, { "Z.V", "Image.R", "Mist.V" }, { "深度.V", "图像.R", "图像.G" },
  } do
    project.write("passes.exr", pictures.exr(flat(2.5, 9, 1), names))
    project.write("photo.ppm", pictures.netpbm(flat(0, 0, 0), 255))
    local shot = project.render('mf.scene.picture { color = "photo.ppm", depth = "passes.exr" }', { view = "eye_depth" })
    t.near(shot:pixel(3, 3), 2.5, 1e-3, names[1])
  end
end)

t.case("an OpenEXR whose layers have no depth, or only mist, is refused as depth with their names", function()
  project.write("photo.ppm", pictures.netpbm(flat(0, 0, 0), 255))
  local SCRIPT = 'mf.scene.picture { color = "photo.ppm", depth = "passes.exr" }'
  for layers, names in pairs {
    ["V.Combined, V.Mist"] = { "V.Combined.R", "V.Combined.G", "V.Combined.B", "V.Mist.Z" },
    ["(unnamed), Normal"] = { "R", "G", "B", "Normal.X" }, Mist = { "Mist.R", "Mist.G", "Mist.B", "Mist.A" },
  } do
    project.write("passes.exr", pictures.exr(flat(0.5, 0.5, 0.5, 0.5), names))
    project.refuses(SCRIPT, "passes.exr", "no depth", "layers are " .. layers)
  end
  project.write("passes.exr", pictures.exr(flat(2.5, 2.5, 2.5), { "Image.R", "Image.G", "Image.B" }))
  t.near(project.render(SCRIPT, { view = "eye_depth" }):pixel(3, 3), 2.5, 1e-3)
end)

t.case("NumPy arrays of each type, order and shape", function()
  for form, greatest in pairs { B = 255, [">I2"] = 65535, ["<I4"] = 0xffffffff, ["<f"] = 1, [">d"] = 1 } do
    for channels = 1, 4 do
      check(pictures.npy(pattern(channels, greatest), form), pattern(channels, greatest), greatest, form)
    end
  end
  check(pictures.npy(flat(-70000), "<i8"), flat(-70000), 1, "signed")
  check((pictures.npy(flat(0x3E00), "<I2"):gsub("<u2", "<f2")), flat(1.5), 1, "half")
  local grey, colors, size = pattern(1, 1), pattern(3, 1), HEIGHT .. ", " .. WIDTH
  for _, shape in ipairs { "1, " .. size, "1, 1, " .. size, size .. ", 1", "1, " .. size .. ", 1" } do
    check(pictures.npy(grey, "<f", { shape = shape }), grey, 1, shape)
  end
  local planes = pictures.rows(colors, "<f", 1) .. pictures.rows(colors, "<f", 2) .. pictures.rows(colors, "<f", 3)
  check(pictures.npy(colors, "<f", { shape = "3, " .. size, data = planes }), colors, 1, "channels first")
  local columns = pictures.rows(pictures.paint(HEIGHT, WIDTH, function(x, y) return grey.color(y, x) end), "<f")
  check(pictures.npy(grey, "<f", { fortran = true, data = columns }), grey, 1, "Fortran's order")
  refuses(pictures.npy(grey, "<f", { shape = "378," }), "shape (378,)")
  refuses(pictures.npy(grey, "<f", { shape = "7, 9, 6" }), "shape (7, 9, 6)")
  refuses((pictures.npy(grey, "<d"):gsub("<f8", "<c8")), "NumPy", "real numbers")
end)

t.case("PSD of 8, 16 and 32 bits, packed or not", function()
  for form, greatest in pairs { B = 255, I2 = 65535, f = 1 } do
    for channels = 1, 4 do
      for _, packed in ipairs { false, true } do
        local picture = pattern(channels, greatest)
        check(pictures.psd(picture, form, { packed = packed }), picture, greatest, form)
      end
    end
  end
  local count = (">s4"):pack((">i2xx"):pack(-1))
  check(pictures.psd(flat(255, 224, 204, 51), "B", { layers = count }), flat(255, 100, 0, 51), 255, "over white")
  check(pictures.psd(flat(52428, 13107), "I2", { layers = ("\0"):rep(8) .. "8BIMLr16" .. count }), flat(0, 0.2), 1,
    "deep layers")
  refuses(pictures.psd(flat(1, 2, 3, 4), "B", { mode = 4 }), "PSD", "change it to RGB")
  refuses(pictures.psd(flat(1), "B", { resources = (">c4I2xxs4"):pack("8BIM", 1057, "\0\0\0\1\0\0") }),
    "Maximize Compatibility")
end)

local function bmp(header, between, pixels)
  return ("<c2I4I4I4"):pack("BM", 0, 0, 18 + #header + #between) .. ("<I4"):pack(4 + #header) .. header
    .. between .. pixels
end

local function bmp_header(bits, coding)
  return ("<i4i4I2I2I4c20"):pack(1, 1, 1, bits, coding, "")
end

t.case("BMP with each version of its header", function()
  local masks = ("<I4I4I4I4"):pack(0xFF000000, 0xFF0000, 0xFF00, 0xFF)
  local opaque, faint = { 1, 0.2, 0, 1 }, { 1, 0.2, 0, 0.4 }
  for label, case in pairs {
    gap = { bmp(bmp_header(24, 0), "gap!", "\0\x33\xFF\0"), opaque },
    masks = { bmp(bmp_header(32, 3), masks:sub(1, 12), "\x66\0\x33\xFF"), opaque },
    v3 = { bmp(bmp_header(32, 3) .. masks, "", "\x66\0\x33\xFF"), faint },
    v5 = { bmp(bmp_header(32, 3) .. masks .. ("\0"):rep(68), "", "\x66\0\x33\xFF"), faint },
    os2 = { bmp(("<I2I2I2I2"):pack(1, 1, 1, 8), ("\0"):rep(765) .. "\0\x33\xFF", "\xFF\0\0\0"), opaque },
  } do
    t.near({ load(case[1]):get(0, 0) }, case[2], 1e-6, label)
  end
  refuses(bmp(bmp_header(8, 1), "\0\0\0\0", "\1\0\0\1"), "compressed BMP")
end)

t.case("a BMP whose pixels start in its header is refused, and an HDR from the right is named", function()
  local function red_dot(start)
    return ("<c2I4I4I4I4i4i4I2I2c24c4"):pack("BM", 58, 0, start, 40, 1, 1, 1, 24, "", "\0\0\255")
  end
  t.near({ load(red_dot(54)):get(0, 0) }, { 1, 0, 0, 1 })
  refuses(red_dot(0), "damaged")
  refuses("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 -X 1\n\128\128\128\128", "turned rows")
end)

t.case("a TGA that runs from the right, and a Softimage PIC", function()
  local tga = ("<xxBc9I2I2BB"):pack(3, "", 2, 1, 8, 16) .. "\0\xFF"
  t.equal(load(tga):get(0, 0), 1)
  local pic = (">c88c4I2I2c8"):pack("\x53\x80\xF6\x34", "PICT", 1, 1, "") .. "\0\8\0\xE0" .. "\xFF\x33\0" .. "\0"
  t.near({ load(pic):get(0, 0) }, { 1, 0.2, 0, 1 }, 1e-6)
end)

t.case("a TGA's alpha is filling only if it is undeclared and all 0", function()
  for _, case in ipairs {
    { bits = 0, last = 0, first = 1 }, { bits = 0, last = 9, first = 0 }, { bits = 8, last = 0, first = 0 },
  } do
    local tga = ("<xxBc9I2I2BB"):pack(2, "", 2, 1, 32, case.bits) .. "\0\0\xFF\0\0\0\0" .. string.char(case.last)
    t.near({ load(tga):get(0, 0) }, { 1, 0, 0, case.first }, 0)
  end
end)

t.case("a PNG and a WebP are turned as their EXIF says", function()
  local stored = pictures.paint(3, 2, function(x, y) return { x == 0 and 255 or 0, y == 0 and 255 or 0, 0, 255 } end)
  local upright = pictures.paint(2, 3, function(x, y) return stored.color(y, 1 - x) end)
  for code, expected in pairs { [1] = stored, [6] = upright } do
    for _, name in ipairs { "", "Exif\0\0" } do
      local exif = name .. (">c2I2I4I2I2I2I4I2xxI4"):pack("MM", 42, 8, 1, 0x112, 3, 1, code, 0)
      local png = pictures.png(stored, "B")
      check(png:sub(1, 33) .. (">I4"):pack(#exif) .. "eXIf" .. exif .. "sum!" .. png:sub(34), expected, 255, "PNG")
      local chunks = "WEBPVP8X" .. ("<I4I4I3I3"):pack(10, 8, 2, 1) .. pictures.webp(stored):sub(13)
      check("RIFF" .. ("<s4"):pack(chunks .. "EXIF" .. ("<s4"):pack(exif)), expected, 255, "WebP")
    end
  end
end)

t.case("a file that is cut anywhere is refused", function()
  local colors = pattern(3, 255)
  local run_row = "\2\2\0\x15" .. ("\x15" .. ("\x80"):rep(WIDTH)):rep(4)
  for label, whole in pairs {
    ppm = pictures.netpbm(colors, 255), tiff = pictures.tiff(colors, "B"), webp = pictures.webp(BLOCKS),
    exr = pictures.exr(colors, { "R", "G", "B" }), npy = pictures.npy(colors, "B"),
    psd = pictures.psd(colors, "B", {}), packed = pictures.psd(colors, "B", { packed = true }),
    hdr = ("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n"):format(HEIGHT, WIDTH) .. run_row:rep(HEIGHT),
    tga = ("<xxBc9I2I2BB"):pack(2, "", WIDTH, HEIGHT, 24, 0) .. pictures.rows(colors, "B"),
  } do
    load(whole)
    for length = #whole - 9, 130, -29 do
      local ok, message = pcall(load, whole:sub(1, length))
      assert(not ok and message:find "cut short", ("%s of %d bytes: %s"):format(label, length, message))
    end
  end
end)

t.case("a format that is not read is named, and never called damaged", function()
  for start, name in pairs {
    ["\0\0\0\x1CftypavifXXXX"] = "AVIF", ["\0\0\0\x18ftypheic"] = "HEIC", ["\xABKTX 20\xBB\r\n\x1A\n"] = "KTX2",
    ["DDS |"] = "DDS", ["\xFF\x0A"] = "JPEG XL", ["\0\0\0\x0CjP  "] = "JPEG 2000", ["P4 1 1 "] = "PBM",
    ["8BPS\0\2"] = "PSB", ["\0\0\1\0\1\0"] = "icon", ["PK\3\4"] = ".npz", ["<svg "] = "SVG",
    ["version https://git-lfs"] = "Git LFS", ["\xFF\xD8\xFF\xC9\0\x0B\8"] = "arithmetic coding",
    ["\xFF\xD8\xFF\xC1\0\x0B\x0C"] = "12 bits", ["\x89PNG\r\n\x1A\n\0\0\0\4CgBI"] = "Apple",
    ["#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n-Y 1 +X 1\n"] = "XYZ", ["Plain text"] = "not a PNG",
    [("<xxBc9I2I2B"):pack(3, "", 8, 8, 1)] = "TGA of 1 bit",
  } do
    local _, message = pcall(load, start .. ("\0"):rep(200))
    project.contains(tostring(message), name)
    assert(not message:find "damaged", message)
  end
  refuses("", "empty")
end)

t.case("a texture's format is told by its bytes, whatever its name", function()
  project.write("really-webp.png", pictures.webp(flat(255, 0, 255, 255)))
  local shot = project.render 'mf.scene.picture { color = "really-webp.png" }'
  t.near(shot:pixel(3, 3), { 1, 0, 1 }, 0)
end)
