-- A picture and a depth file as the scene.
local pictures = require "../support/pictures"
local project = require "../support/project"
local stage = require "../support/stage"
local t = require "moonfog.test"

local function grey(value, width, height)
  return pictures.paint(width or 96, height or 64, function(x, y) return { value(x, y) } end)
end

local function write_png(name, value)
  project.write(name, pictures.png(grey(function(x, y) return math.floor(value(x, y) * 65535 + 0.5) end), "I2"))
end

local function write_pfm(name, value)
  local floats = {}
  for index = 0, 96 * 64 - 1 do
    floats[index + 1] = ("<f"):pack(value(index % 96, 63 - index // 96))
  end
  project.write(name, "Pf\n96 64\n-1.0\n" .. table.concat(floats))
end

-- Renders the stage to files, and returns a stage with the same camera and no objects.
local function captured(options)
  local file = project.write("captured.lua", project.HEAD .. stage.new(options):script())
  t.equal(project.run { "render", file, "-o", "color.png" }.status, 0)
  t.equal(project.run { "render", file, "-o", "depth.pfm", "--view", "eye_depth" }.status, 0)
  return stage.new { boxes = {}, orthographic = options.orthographic, depth = options.depth }
end

local CAPTURE = 'mf.scene.picture { color = "color.png", depth = "depth.pfm" }\n'

for name, options in pairs(stage.CAMERAS) do
  t.case(name .. ": a captured frame gives the buffers and the fog that its scene gives", function()
    local scene, empty = stage.new(options), captured(options)
    local fog = "mf.chain { fx.fog { sky = false } }"
    project.same(empty:render(CAPTURE .. fog), scene:render(fog), stage.LEVEL)
    for view, tolerance in pairs { world = 0.01, normal = 0.01 } do
      scene:compare(empty:render(CAPTURE, { view = view }), function(px) return px[view] end,
        tolerance, 0.002)
    end
  end)
end

t.case("each meaning of a depth file gives eye depth, to the 16 bits of a PNG", function()
  local scene, empty = stage.new(), captured {}
  local function field(name, convert)
    return function(x, y) return convert(scene:at(x, y)[name]) end
  end
  write_png("share.png", field("depth01", tonumber))
  write_png("millimetres.png", field("eye_depth", function(depth) return depth * 1000 / 65535 end))
  write_pfm("raw.pfm", field("raw_depth", tonumber))
  write_pfm("inverse.pfm", field("eye_depth", function(depth) return 1 / depth end))
  for _, fields in ipairs {
    'depth = "share.png"', 'depth = "millimetres.png", depth_is = "eye_depth", depth_scale = 65.535',
    'depth = "raw.pfm", depth_is = "raw_depth"', 'depth = "inverse.pfm", depth_is = "inverse"',
  } do
    local shot = empty:render(('mf.scene.picture { color = "color.png", %s }'):format(fields),
      { view = "eye_depth" })
    project.compare(shot, field("eye_depth", tonumber), 1.5e-3)
  end
end)

t.case("objects go in front of the picture or behind it, by its depth", function()
  local ball = 'mf.scene.add { mesh = "sphere", position = { -1, 0.3, 0.5 }, scale = 3, material = "unlit" }'
  project.same(captured {}:render(CAPTURE .. ball), stage.new():render(ball), 0, 0.001)
end)

t.case("a picture goes wherever the camera goes, so it has no velocity", function()
  local scene, empty = stage.new(), captured {}
  local shot = empty:render(CAPTURE .. "function mf.update(time) mf.camera.position.x = time end",
    { view = "velocity", frame = 1 })
  scene:compare(shot, function(px) return not px.is_sky and { 0, 0 } or nil end, 0)
end)

t.case("without a depth file all is sky, and the frame takes the picture's size", function()
  captured {}
  local file = project.write("plain.lua", project.HEAD .. [[mf.scene.picture { color = "color.png" }
    mf.chain { fx.fog { mode = "uniform", sky = false } }]])
  project.same(t.render(file), stage.new():render())
end)

t.case("a missing or broken file names its line", function()
  captured {}
  project.write("broken.pfm", "Pf\n96 64\n-1.0\nshort")
  project.refuses('mf.scene.picture {\ncolor = "color.png",\ndepth = "dept.pfm" }',
    "scene.lua:5:", "depth.pfm")
  project.refuses('mf.scene.picture { color = "color.png", depth = "broken.pfm" }',
    "scene.lua:3:", "broken.pfm")
end)

local function millimetres(x, y) return 1000 + 40 * x + 7 * y end
local function metres(x, y) return millimetres(x, y) / 1000 end

project.write("white.png", pictures.png(grey(function() return 255 end), "B"))

-- Returns the eye depth and what was printed.
local function depth_of(name, content, fields, more)
  project.write(name, content)
  project.write("depth.lua", project.HEAD
    .. ('mf.scene.picture { color = "white.png",\ndepth = %q, %s }\n%s'):format(name, fields or "", more or ""))
  local result = project.run { "render", "depth.lua", "--view", "eye_depth", "-o", "out.pfm" }
  t.equal(result.status, 0, result.stderr)
  return require("moonfog.native").load_image(project.path "out.pfm"), result.stderr
end

t.case("sensors', renderers' and networks' files give their depths, without a warning", function()
  local whole, real, in_mm = grey(millimetres), grey(metres), 'depth_is = "millimeters"'
  local rendered = pictures.paint(96, 64, function(x, y) return { 1, 0, 0, 0.5, metres(x, y) } end)
  for _, case in ipairs {
    { "d.png", pictures.png(whole, "I2"), in_mm },
    { "d.png", pictures.png(grey(function(x, y) return 5 * millimetres(x, y) end), "I2"), in_mm .. ", depth_scale = 0.2" },
    { "d.pgm", pictures.netpbm(whole, 65535), in_mm },
    { "d.pgm", pictures.netpbm(whole, 10000), in_mm },
    { "d.pgm", pictures.netpbm(whole, 65535), 'depth_is = "eye_depth", depth_scale = 65.535' },
    { "d.tif", pictures.tiff(whole, "<I2"), in_mm },
    { "d.tif", pictures.tiff(whole, "<i4"), in_mm },
    { "d.tif", pictures.tiff(whole, ">f"), in_mm },
    { "d.tif", pictures.tiff(real, "<f") },
    { "d.npy", pictures.npy(whole, "<I2"), in_mm },
    { "d.npy", pictures.npy(whole, "<i8"), in_mm },
    { "d.npy", pictures.npy(real, "<d") },
    { "d.exr", pictures.exr(real, { "Z" }) },
    { "d.exr", pictures.exr(real, { "R" }) },
    { "d.exr", pictures.exr(real, { "Y" }) },
    { "d.exr", pictures.exr(rendered, { "R", "G", "B", "A", "Z" }) },
    { "d.exr", pictures.exr(rendered, { "View.Combined.R", "View.Normal.X", "View.Normal.Y", "View.Normal.Z",
      "View.Depth.Z" }) },
  } do
    local image, printed = depth_of(table.unpack(case))
    t.equal(printed, "", case[1])
    for _, at in ipairs { { 0, 0 }, { 95, 0 }, { 30, 63 } } do
      t.near(image:get(at[1], 63 - at[2]), metres(at[1], at[2]), 2e-3, case[1] .. " " .. (case[3] or ""))
    end
  end
end)

t.case("depths that nearly all fall outside near and far are a warning", function()
  local whole = grey(millimetres)
  for _, case in ipairs {
    { "d.png", pictures.png(whole, "I2"), "depth_scale = 0.001" },
    { "d.png", pictures.png(whole, "I2"), 'depth_is = "eye_depth", depth_scale = 0.001' },
    { "d.npy", pictures.npy(whole, "<f"), "", "mf.camera.far = 100" },
    { "d.npy", pictures.npy(whole, "<f"), 'depth_is = "inverse"' },
    { "d.npy", pictures.npy(whole, "<f"), 'depth_is = "raw_depth"' },
    { "d.npy", pictures.npy(grey(function(x, y) return y % 4 == 1 and x * 1e-4 or 0 end), "<f") },
  } do
    local _, printed = depth_of(table.unpack(case))
    project.contains(printed, "depth.lua:4: warning: nearly every depth in " .. case[1], '"millimeters"')
    t.equal(select(2, printed:gsub("warning:", "")), 1)
  end
end)

t.case("the advice about such depths is one that would help", function()
  local metres_as_hdr = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 3\n" .. ("\160\160\160\130"):rep(6)
  for _, case in ipairs {
    { "d.hdr", metres_as_hdr, "", '"eye_depth"' },
    { "d.hdr", metres_as_hdr, 'depth_is = "millimeters"', '"eye_depth"' },
    { "d.png", pictures.png(grey(function() return 20 end), "I2"), 'depth_is = "millimeters"', "change depth_is" },
  } do
    local _, printed = depth_of(table.unpack(case, 1, 3))
    project.contains(printed, "outside near and far", case[4])
  end
  local image, printed = depth_of("d.hdr", metres_as_hdr, 'depth_is = "eye_depth"')
  t.equal(printed, "")
  t.near(image:get(5, 5), 2.5, 2e-3)
end)

t.case("negative depths, and colours of 0 to 255 in a wider type, have warnings of their own", function()
  local behind = grey(function(x, y) return -metres(x, y) end)
  project.contains(select(2, depth_of("d.npy", pictures.npy(behind, "<f"))), "negative", "other sign")
  for form, warns in pairs { ["<i8"] = true, ["<f"] = true, B = false } do
    project.write("c.npy", pictures.npy(grey(function(x) return 2 * x end), form))
    local printed = project.run { "render", "c.npy", "-o", "out.png" }.stderr
    t.equal(printed:find "up to 190, and 1 is white" ~= nil, warns, printed)
  end
end)

t.case("a depth file of nothing but holes is a warning", function()
  for _, empty in ipairs { 0, math.huge, 0 / 0 } do
    local _, printed = depth_of("d.npy", pictures.npy(grey(function() return empty end), "<f"))
    project.contains(printed, "depth.lua:4: warning: nearly every depth in d.npy is 0, NaN or infinite")
  end
end)

t.case("holes and a wide sky are no such warning", function()
  for _, empty in ipairs { 0, 1e10, math.huge, 0 / 0 } do
    local small = grey(function(x, y) return x < 12 and y < 12 and metres(x, y) or empty end)
    t.equal(select(2, depth_of("d.npy", pictures.npy(small, "<f"))), "", tostring(empty))
  end
end)

t.case("false colours are a warning, and depth in red alone is none", function()
  local heat = pictures.paint(96, 64, function(x) return { 40 + 2 * x, 20 + x // 2, 200 - x } end)
  project.contains(select(2, depth_of("d.png", pictures.png(heat, "B"))), "depth.lua:4: warning:", "false colours")
  local red = pictures.paint(96, 64, function(x) return { 40 + 2 * x, 0, 0 } end)
  t.equal(select(2, depth_of("d.png", pictures.png(red, "B"))), "")
end)

t.case("a depth file of another shape is a warning, and one of another size is none", function()
  project.contains(select(2, depth_of("d.npy", pictures.npy(grey(metres, 64, 96), "<f"))),
    "depth.lua:4: warning: d.npy is 64 x 96 and the picture is 96 x 64")
  t.equal(select(2, depth_of("d.npy", pictures.npy(grey(metres, 25, 17), "<f"))), "")
end)
