local project = require "../support/project"
local sample = require "sample"
local t = require "moonfog.test"

local RED, GREEN, BLUE, YELLOW, WHITE = sample.RED, sample.GREEN, sample.BLUE, sample.YELLOW, sample.WHITE
local BEHIND, UPRIGHT, GREY = sample.BEHIND, sample.UPRIGHT, { 0.6, 0.6, 0.6 }

local CORNERS = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
local SQUARE = CORNERS .. "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl paint\nf 1/1 2/2 3/3 4/4\n"

project.write("four.tga", sample.FOUR)

local function expect_text(text, points, ...)
  project.write("m.obj", text)
  sample.expect(sample.render("m.obj", ...), points)
end

local function expect(material, points, ...)
  project.write("m.mtl", "newmtl paint\n" .. material .. "\nnewmtl unused\nmap_Kd gone.png\n")
  expect_text("mtllib m.mtl\n" .. SQUARE, points, ...)
end

t.case("a plain file is drawn without a warning", function()
  expect("Ka 1 1 1\nKd 0.2 0.2 0.2\nKe 0 0 0\nd 1\nTr 0\nillum 2\nmap_Ka four.tga\nmap_Kd four.tga", UPRIGHT)
  sample.warns "m.obj"
end)

t.case("Tf is named only where it asks for light to pass", function()
  for _, lines in ipairs { "illum 4\nTf 1.00 1.00 1.00", "illum 2\nTf 0 0 0", "illum 7", "d 0.4\nTf 0.4 0.4 0.4" } do
    expect(lines, {})
    sample.warns "m.obj"
  end
  for _, lines in ipairs { "illum 4\nTf 0.3 0.3 0.3", "illum 4\nTf 0 0 0", "illum 7\nTf 1 1 1", "d 0.4\nTf 1 0 0" } do
    expect(lines, {})
    sample.warns("m.obj", "transmission by Tf")
  end
end)

t.case("map_d cuts out by its grey, its alpha or a named channel, and what is left writes depth", function()
  local CUT = { { -0.5, 0.5, BEHIND }, { 0.5, 0.5, GREEN } }
  project.write("grey.tga", sample.picture(function(u) return u < 0.5 and { 0, 0, 0 } or WHITE end))
  project.write("holed.tga", sample.picture(function(u, v) return sample.quarter(u, v), u < 0.5 and 0 or 1 end))
  expect("map_Kd four.tga\nmap_d holed.tga", CUT)
  expect("map_Kd holed.tga\nmap_d ./HOLED.tga", CUT)
  expect("map_Kd four.tga\nmap_d -imfchan g four.tga", CUT)
  expect("map_Kd four.tga\nmap_d four.tga", UPRIGHT)
  expect("Kd 0 1 0\nmap_d grey.tga", CUT)
  expect("map_Kd four.tga\nmap_d -o 0.5 0 grey.tga", { { -0.5, 0.5, RED }, { 0.5, 0.5, BEHIND } })
  expect("map_Kd four.tga\nmap_d grey.tga", { { -0.5, 0.5, 20 }, { 0.5, 0.5, 10 } }, "", { view = "eye_depth" })
  expect("map_Kd four.tga\nmap_d grey.tga", { CUT[1], { 0.5, 0.5, { 0.15, 0.4, 0.15 } } }, "color = { 1, 1, 1, 0.25 }")
end)

t.case("d, Tr and a soft map_d are blended; an opacity of 0 is taken for a slip", function()
  project.write("soft.tga", sample.picture(function() return { 0.25, 0.25, 0.25 } end))
  for _, line in ipairs { "d 0.25", "Tr 0.75", "d 0.25\nTr 0.25", "map_d soft.tga" } do
    expect("Kd 1 0 0\n" .. line, { { 0, 0, { 0.4, 0.15, 0.15 } } })
  end
  expect("Kd 1 0 0\nd 0", { { 0, 0, RED } })
  sample.warns("m.obj", "opacity of 0")
end)

t.case("Ke and map_Ke give off light", function()
  expect("Kd 0 0 0\nKe 1 0.5 0", { { 0, 0, { 1, 0.5, 0 } } }, 'material = "lit"')
  expect("Kd 0\nKe 0 0 0\nmap_Ke four.tga", UPRIGHT)
end)

t.case("a map's options scale, move and clamp it, with one to three numbers", function()
  for _, options in ipairs { "-s 2 2 1", "-s 2 2", "-bm 0.5 -blendu on -s 2.0 2.0 -mm 0 1" } do
    expect("map_Kd " .. options .. " four.tga", { { -0.75, 0.75, RED }, { -0.25, 0.75, GREEN }, { 0.25, -0.75, BLUE } })
  end
  expect("map_Kd -s 2 four.tga", { { -0.25, 0.25, GREEN } })
  expect("map_Kd -o 0.5 -0.5 0 four.tga", { { -0.5, 0.5, YELLOW } })
  expect("map_Kd -clamp on -s 2 2 1 four.tga", { { 0.25, 0.25, GREEN } })
  expect("map_Kd -mm 0.2 1 four.tga\nmap_Bump -bm 2 four.tga", UPRIGHT)
  sample.warns("m.obj", "-mm", "bump maps")
end)

t.case("a texture is found however Windows let it be named", function()
  project.write("Textures/Old Wall.tga", sample.FOUR)
  project.write("Old Wall.tga", "not the one that the longer tail names")
  project.write("Maps/Стена.tga", sample.FOUR)
  project.write("Textures/bare.tga", sample.FOUR)
  for _, name in ipairs {
    "textures\\old wall.TGA", '"Textures/Old Wall.tga"', "Textures/Old Wall.tga  \t", ".\\Textures\\\\Old Wall.tga",
    "C:\\model\\Textures\\Old Wall.tga", '-s 1 1 1 "d:\\Art work\\TEXTURES\\old wall.tga" ',
    "..\\..\\textures\\Old Wall.tga", "file:///C:/model/Textures/Old%20Wall.tga", "maps/СТЕНА.tga", "BARE.tga",
    "four.tga # the wall",
  } do
    expect("map_Kd " .. name, UPRIGHT)
  end
end)

t.case("so is an .mtl, with its textures beside it or beside the model", function()
  project.write("Mats/My Paint.mtl", "newmtl paint\nmap_Kd near.tga\n")
  project.write("Mats/near.tga", sample.FOUR)
  project.write("Mats/far.mtl", "newmtl PAINT\nmap_Kd four.tga\n")
  project.write("other.mtl", "newmtl other\n")
  for _, name in ipairs {
    "Mats/My Paint.mtl", "mats\\my paint.MTL ", '"Mats/My Paint.mtl"', "C:\\model\\Mats\\My Paint.mtl", "Mats/far.mtl",
    "other.mtl Mats/My Paint.mtl",
  } do
    expect_text("mtllib " .. name .. "\n" .. SQUARE, UPRIGHT)
  end
  expect_text(SQUARE .. "mtllib Mats/far.mtl\n", UPRIGHT)
end)

t.case("a missing .mtl, material or texture is one warning", function()
  project.write("lone.obj", "mtllib gone.mtl\n" .. SQUARE)
  sample.expect(sample.render "lone.obj", { { 0, 0, GREY } })
  sample.warns("lone.obj", "gone.mtl", "not found")
  project.write("lone.obj", SQUARE)
  sample.warns("lone.obj", "'paint'")
  expect("map_Kd a.png\nmap_d b.png", { { -0.9, -0.9, { 1, 0, 1 } } })
  sample.warns("m.obj", "a.png, b.png")
end)

t.case("ZBrush's colours, a mask without coordinates and the coarse floats far from the origin are named", function()
  project.write("m.mtl", "newmtl paint\nmap_d four.tga\n")
  project.write("m.obj", "mtllib m.mtl\n" .. CORNERS .. "#MRGB ffff0000\nusemtl paint\nf 1 2 3\n")
  sample.warns("m.obj", "#MRGB", "without texture coordinates")
  local SURVEY = "v 0 %d 0\nv 20 %d 0\nv 0 %d 20\nf 1 2 3\n"
  project.write("m.obj", SURVEY:format(5e6, 5e6, 5e6))
  sample.warns("m.obj", "fine detail", "5000000 from the origin")
  project.write("m.obj", SURVEY:format(5e3, 5e3, 5e3))
  sample.warns "m.obj"
end)

t.case("each way to write vertices and faces", function()
  for _, text in ipairs {
    "f 1 2 3 4\n" .. CORNERS, CORNERS .. "f -4 -3 -2 -1\nv 9 9 9\n", CORNERS .. "vn 0 0 1\nf 1//1 2//1 3//1 4//1 # done\n",
    "# C:\\art\\\n" .. CORNERS:gsub("v", "  v") .. "\tf 1 2 \\\n 3 4", CORNERS:gsub(" 0", " 0,0") .. "f 1 2 3 4",
    (CORNERS .. "f 1 2 \\\n3 4\n"):gsub("\n", "\r\n"), (CORNERS .. "f 1 2 3 4\n"):gsub("\n", "\r"),
    "v -2 -2 0 2\nv 1e0 -1 0\nv +1 1. 0\nv -1 .1e1 0\nvn -1.#IND00 nan 0\nf 1//1 2 3 4",
  } do
    expect_text(text, { { -0.9, 0.9, GREY }, { 0.9, -0.9, GREY }, { -1.1, -0.9, BEHIND } })
  end
  for _, color in ipairs { " 1 0 0", " 1 0 0 1", " 255 0 0" } do
    expect_text(CORNERS:gsub("\n", color .. "\n") .. "f 1 2 3 4", { { 0, 0, RED } })
  end
end)

t.case("vertex colours multiply a material, and faces that have neither stay grey", function()
  local painted = CORNERS:gsub("\n", " 1 0.5 1\n") .. "v 1 -1 0\nv 2 -1 0\nv 2 1 0\nf 5 6 7\n"
  expect_text(painted .. "f 1 2 3 4", { { 0, 0, { 1, 0.5, 1 } }, { 1.8, -0.5, GREY } })
  project.write("m.mtl", "newmtl paint\nKd 0.4 0.4 0\n")
  expect_text("mtllib m.mtl\n" .. painted .. "usemtl paint\nf 1 2 3 4", { { 0, 0, { 0.4, 0.2, 0 } }, { 1.8, -0.5, GREY } })
end)

t.case("the alpha of vertex colours is named, unless it is full", function()
  for color, warning in pairs { ["1 0 1 0.5"] = "alpha of vertex", ["1 0 1 1"] = false, ["255 0 255 255"] = false } do
    project.write("m.obj", CORNERS:gsub("\n", " " .. color .. "\n") .. "f 1 2 3 4")
    sample.expect(sample.render "m.obj", { { 0, 0, { 1, 0, 1 } } })
    sample.warns("m.obj", table.unpack { warning or nil })
  end
end)

t.case("a concave polygon keeps its outline, from any corner and either way round", function()
  local corners = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv 0.5 1 0\nv 0.5 -0.5 0\nv -0.5 -0.5 0\nv -0.5 1 0\nv -1 1 0\n"
  for _, face in ipairs { "1 2 3 4 5 6 7 8", "5 6 7 8 1 2 3 4", "8 7 6 5 4 3 2 1" } do
    expect_text(corners .. "f " .. face,
      { { 0, 0.5, BEHIND }, { 0, -0.4, BEHIND }, { 0.7, 0.5, GREY }, { -0.7, 0.5, GREY } })
  end
  expect_text("v -1 1 0\nv 0 -1 0\nv 1 1 0\nv 0 0 0\nf 1 2 3 4", { { 0, 0.5, BEHIND }, { 0, -0.5, GREY } })
end)

t.case("missing normals are smooth over a gentle edge, and not over a sharp one", function()
  local ROOF = "v -1 -1 0\nv 0 -1 %g\nv 0 1 %g\nv -1 1 0\nv 1 -1 0\nv 1 1 0\nv 1e-8 1 %g\nf 1 2 3 4\nf 2 5 6 7\n"
  expect_text(ROOF:format(0.3, 0.3, 0.3), { { 0.01, 0.9, { 0, 0, 1 } } }, "", { view = "normal" })
  expect_text(ROOF:format(1, 1, 1), { { 0.01, 0.9, { 0.707, 0, 0.707 } } }, "", { view = "normal" })
end)

t.case("lines, curves and damaged numbers are named, and a damaged face is refused by its line", function()
  project.write("m.obj", CORNERS .. "f 1 2 3\nl 1 2\nsurf 0 1 0 1 1 2 3 4\nv 1 2")
  sample.warns("m.obj", "lines", "free-form", "numbers of line 8")
  for line, message in pairs { ["f 1 2 5"] = "names vertex 5", ["f 1 2 x"] = "has a face" } do
    project.write("m.obj", CORNERS .. "f 1 2 \\\n3\n" .. line)
    sample.refuses("m.obj", "line 7 " .. message)
  end
end)
