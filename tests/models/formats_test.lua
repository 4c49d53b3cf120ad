local project = require "../support/project"
local sample = require "sample"
local t = require "moonfog.test"

local GREEN, BEHIND, UPRIGHT = sample.GREEN, sample.BEHIND, sample.UPRIGHT

project.write("Textures/four.tga", sample.FOUR)
project.write("Textures/mask.tga", sample.picture(function(u) return u < 0.5 and { 0, 0, 0 } or sample.WHITE end))

local FBX = [[; FBX 7.4.0 project file
FBXHeaderExtension: { FBXHeaderVersion: 1003
  FBXVersion: 7400
}
Objects: {
  Geometry: 1, "Geometry::square", "Mesh" {
    Vertices: *12 { a: -1,-1,0,1,-1,0,1,1,0,-1,1,0 }
    PolygonVertexIndex: *4 { a: 0,1,2,-4 }
    LayerElementUV: 0 {
      MappingInformationType: "ByPolygonVertex"
      ReferenceInformationType: "Direct"
      UV: *8 { a: 0,0,1,0,1,1,0,1 }
    }
    LayerElementMaterial: 0 {
      MappingInformationType: "AllSame"
      ReferenceInformationType: "IndexToDirect"
      Materials: *1 { a: 0 }
    }
    Layer: 0 {
      LayerElement: { Type: "LayerElementUV"
        TypedIndex: 0
      }
      LayerElement: { Type: "LayerElementMaterial"
        TypedIndex: 0
      }
    }
  }
  Model: 2, "Model::square", "Mesh" { Version: 232
    Properties70: { %s }
  }
  Material: 3, "Material::paint", "" {
    ShadingModel: "lambert"
    Properties70: { %s }
  }
  Texture: 4, "Texture::four", "" {
    RelativeFilename: "C:\model\textures\FOUR.tga"
    Properties70: { %s }
  }
  Texture: 5, "Texture::mask", "" { RelativeFilename: "..\Textures\mask.tga" }
  %s
}
Connections: {
  C: "OO",2,0
  C: "OO",1,2
  C: "OO",3,2
  %s
}
]]

local function expect_fbx(given, points)
  project.write("m.fbx", FBX:format(given.node or "", given.material or "", given.texture or "", given.objects or "",
    given.links or ""))
  sample.expect(sample.render "m.fbx", points)
end

local COLOR_MAP = 'C: "OP",4,3, "DiffuseColor"\n'

t.case("an FBX's texture is found by the tail of its path, and scaled about its corner", function()
  expect_fbx({ links = COLOR_MAP }, UPRIGHT)
  sample.warns "m.fbx"
  expect_fbx({ links = COLOR_MAP, texture = 'P: "Scaling", "Vector", "", "A",2,2,1' },
    { { -0.75, 0.75, sample.RED }, { -0.25, 0.75, GREEN }, { 0.25, -0.75, sample.BLUE } })
end)

t.case("an FBX's turned texture is drawn upright, with a warning", function()
  expect_fbx({ links = COLOR_MAP, texture = 'P: "Rotation", "Vector", "", "A",0,0,90' }, UPRIGHT)
  sample.warns("m.fbx", "rotation of textures")
end)

t.case("an FBX's emission, opacity and mask are drawn, and its normal map is named", function()
  expect_fbx({ material = 'P: "DiffuseColor", "Color", "", "A",0,0,0\nP: "EmissiveColor", "Color", "", "A",0,1,0' },
    { { 0, 0, GREEN } })
  expect_fbx({ material = 'P: "Opacity", "double", "Number", "",0.5', links = COLOR_MAP },
    { { 0.5, 0.5, { 0.1, 0.6, 0.1 } } })
  expect_fbx({ links = COLOR_MAP .. 'C: "OP",5,3, "TransparentColor"\nC: "OP",5,3, "NormalMap"' },
    { { -0.5, 0.5, BEHIND }, { 0.5, 0.5, GREEN } })
  sample.warns("m.fbx", "normal maps")
end)

t.case("an FBX's emission is its map, or else its colour, times its factor", function()
  local DARK = 'P: "DiffuseColor", "Color", "", "A",0,0,0\nP: "EmissiveColor", "Color", "", "A",%s\n'
  local FACTOR = 'P: "EmissiveFactor", "Number", "", "A",%g'
  expect_fbx({ material = DARK:format "0,1,0" .. FACTOR:format(0.5) }, { { 0, 0, { 0, 0.5, 0 } } })
  for _, link in ipairs { "EmissiveColor", "EmissiveFactor" } do
    for color, factor in pairs { ["0,0,0"] = 0.25, ["1,0,0"] = 1, ["1,1,1"] = 0 } do
      expect_fbx({ material = DARK:format(color) .. FACTOR:format(factor), links = ('C: "OP",4,3, %q'):format(link) },
        { { 0.5, 0.5, { 0, factor, 0 } } })
      sample.warns("m.fbx", table.unpack { factor == 0 and "factor is 0" or nil })
    end
  end
end)

t.case("an FBX's vertex colours are as they are without a material, and multiply a real one of any name", function()
  local painted = FBX:gsub("Layer: 0 {", [[LayerElementColor: 0 {
      MappingInformationType: "ByPolygonVertex"
      ReferenceInformationType: "Direct"
      Colors: *16 { a: 1,0.5,1,1,1,0.5,1,1,1,0.5,1,1,1,0.5,1,1 }
    }
    %0 LayerElement: { Type: "LayerElementColor"
      TypedIndex: 0
    }]]):gsub("::paint", "::DefaultMaterial")
  project.write("m.fbx", (painted:gsub('C: "OO",3,2', ""):format("", "", "", "", "")))
  sample.expect(sample.render "m.fbx", { { 0, 0, { 1, 0.5, 1 } } })
  project.write("m.fbx", painted:format("", 'P: "DiffuseColor", "Color", "", "A",0.4,0.4,0.4', "", "", ""))
  sample.expect(sample.render "m.fbx", { { 0, 0, { 0.4, 0.2, 0.4 } } })
  local GREY = 'P: "DiffuseColor", "Color", "", "A",0.8,0.8,0.8\n'
  project.write("m.fbx", painted:format("", GREY .. 'P: "AmbientColor", "Color", "", "A",0,0,0', "", "", ""))
  sample.expect(sample.render "m.fbx", { { 0, 0, { 0.8, 0.4, 0.8 } } })
  project.write("m.fbx", painted:format("", GREY, "", "", COLOR_MAP))
  sample.expect(sample.render "m.fbx", { { 0.5, 0.5, { 0, 0.5, 0 } } })
end)

local INVISIBLE = 'P: "Visibility", "Visibility", "", "A",0\n'

t.case("an FBX's hidden nodes are not drawn, unless all are hidden", function()
  local GROUP = 'Model: 6, "Model::group", "Null" { Version: 232\nProperties70: { %s }\n}\n'
    .. 'Model: 7, "Model::copy", "Mesh" { Version: 232\n'
    .. 'Properties70: { P: "Lcl Translation", "Lcl Translation", "", "A",2,0,0\n%s }\n}'
  local UNSHOWN = 'P: "Show", "bool", "", "",0\n'
  local HEIR = 'P: "Visibility Inheritance", "Visibility Inheritance", "", "",%d\n'
  for _, case in ipairs {
    { "", INVISIBLE, BEHIND }, { "", UNSHOWN, BEHIND }, { INVISIBLE, "", BEHIND }, { INVISIBLE, HEIR:format(1), BEHIND },
    { INVISIBLE, HEIR:format(0), GREEN }, { UNSHOWN, "", GREEN }, { "", (INVISIBLE:gsub("0", "1")), GREEN },
  } do
    expect_fbx({
      material = 'P: "DiffuseColor", "Color", "", "A",0,1,0', objects = GROUP:format(case[1], case[2]),
      links = 'C: "OO",6,0\nC: "OO",7,6\nC: "OO",1,7\nC: "OO",3,7',
    }, { { 0, 0, GREEN }, { 1.5, 0, case[3] } })
  end
  sample.warns "m.fbx"
  expect_fbx({ node = INVISIBLE, links = COLOR_MAP }, UPRIGHT)
  sample.warns("m.fbx", "hiding of its meshes")
end)

t.case("a node that inherits scale otherwise than by its parent's matrix is named, where that shows", function()
  local GROUP = 'Model: 6, "Model::group", "Null" { Version: 232\n'
    .. 'Properties70: { P: "Lcl Scaling", "Lcl Scaling", "", "A",%s }\n}'
  local NODE = 'P: "InheritType", "enum", "", "",%d\nP: "Lcl Rotation", "Lcl Rotation", "", "A",0,0,%d\n'
    .. 'P: "RotationPivot", "Vector3D", "Vector", "",0,0,1'
  for _, case in ipairs {
    { 1, "2,1,1", 90 }, { 0, "2,1,1", 0 }, { 0, "2,2,2", 90 }, { 2, "1,1,1", 90 },
    { 0, "2,1,1", 90, "inherit scale" }, { 2, "2,2,2", 0, "inherit scale" },
  } do
    project.write("m.fbx", FBX:gsub('"OO",2,0', '"OO",2,6')
      :format(NODE:format(case[1], case[3]), "", "", GROUP:format(case[2]), 'C: "OO",6,0'))
    sample.warns("m.fbx", table.unpack(case, 4))
  end
end)

t.case("a node's rotation order, pre- or post-rotation that is switched off is named", function()
  local ACTIVE, LIMITS = 'P: "RotationActive", "bool", "", "",1\n', 'P: "RotationSpaceForLimitOnly", "bool", "", "",1\n'
  local TURN = 'P: "%sRotation", "Vector3D", "Vector", "",-0,0,%d\n'
  local ACTIVE_OTHER = 'Model: 6, "Model::other", "Null" { Version: 232\nProperties70: { ' .. ACTIVE .. "}\n}"
  for _, turn in ipairs { TURN:format("Pre", 90), TURN:format("Post", 90), 'P: "RotationOrder", "enum", "", "",2\n' } do
    for switches, warning in pairs { [ACTIVE] = false, [""] = "switching off", [ACTIVE .. LIMITS] = "switching off" } do
      project.write("m.fbx", FBX:format(turn .. switches, "", "", ACTIVE_OTHER, ""))
      sample.warns("m.fbx", table.unpack { warning or nil })
    end
  end
  project.write("m.fbx", FBX:format(TURN:format("Pre", 0), "", "", "", ""))
  sample.warns "m.fbx"
end)

t.case("a turned pivot is drawn, and named if its node has another rotation order", function()
  local NODE = 'P: "RotationActive", "bool", "", "",1\nP: "GeometricRotation", "Vector3D", "Vector", "",180,0,90\n'
  expect_fbx({ node = NODE, links = COLOR_MAP }, { { 0.5, -0.5, sample.RED }, { 0.5, 0.5, GREEN } })
  sample.warns "m.fbx"
  project.write("m.fbx", FBX:format(NODE .. 'P: "RotationOrder", "enum", "", "",5', "", "", "", ""))
  sample.warns("m.fbx", "pivot's rotation")
end)

t.case("an FBX's subdivision is named", function()
  for level, warning in pairs { [0] = false, [3] = "subdivision" } do
    project.write("m.fbx", FBX:gsub("Vertices:", "Smoothness: " .. level .. "\n%0"):format("", "", "", "", ""))
    sample.warns("m.fbx", table.unpack { warning or nil })
  end
end)

t.case("an FBX's clamped textures and NURBS are named", function()
  expect_fbx({ links = COLOR_MAP, texture = 'P: "WrapModeU", "enum", "", "",0' }, UPRIGHT)
  sample.warns "m.fbx"
  expect_fbx({
    links = COLOR_MAP, texture = 'P: "WrapModeV", "enum", "", "",1',
    objects = 'Geometry: 6, "Geometry::", "NurbsSurface" { Type: "NurbsSurface" }',
  }, UPRIGHT)
  sample.warns("m.fbx", "clamping of textures", "NURBS surfaces")
end)

-- Each of `nodes` is { name, values, children }, and a value is a string or { its letter, its bytes }.
local function binary_fbx(nodes, offset)
  local bytes = ""
  for _, node in ipairs(nodes) do
    local values = ""
    for _, value in ipairs(node[2]) do
      values = values .. (type(value) == "string" and ("<c1s4"):pack("S", value) or table.concat(value))
    end
    local body = ("<I4I4s1"):pack(#node[2], #values, node[1]) .. values
    local start = offset + #bytes + 4
    body = body .. (node[3] and binary_fbx(node[3], start + #body) or "")
    bytes = bytes .. ("<I4"):pack(start + #body) .. body
  end
  return bytes .. ("\0"):rep(13)
end

local BINARY_HEAD = "Kaydara FBX Binary  \0\26\0" .. ("<I4"):pack(7400)

local function id(number) return { "L", ("<i8"):pack(number) } end

t.case("what is hidden or left out is noticed in a binary FBX too", function()
  local function int(number) return { "I", ("<i4"):pack(number) } end
  local function double(number) return { "D", ("<d"):pack(number) } end
  local function array(letter, ...)
    local count = select("#", ...)
    return { letter, ("<I4I4s4"):pack(count, 0, ("<" .. letter:rep(count)):pack(...)) }
  end
  local function write(on, geometry)
    project.write("m.fbx", BINARY_HEAD .. binary_fbx({
      { "FBXHeaderExtension", {}, { { "FBXVersion", { int(7400) } } } },
      { "Objects", {}, {
        { "Geometry", { id(1), "g\0\1Geometry", "Mesh" }, {
          { "Vertices", { array("d", 0, 0, 0, 1, 0, 0, 0, 1, 0) } }, { "PolygonVertexIndex", { array("i", 0, 1, -3) } },
          { "Smoothness", { int(2 * on) } },
        } },
        { "Model", { id(2), "m\0\1Model", "Mesh" }, { { "Properties70", {}, {
          { "P", { "Visibility", "Visibility", "", "A", double(1 - on) } },
          { "P", { "Visibility Inheritance", "Visibility Inheritance", "", "", int(1) } },
          { "P", { "PreRotation", "Vector3D", "Vector", "", double(-0.0), double(0), double(90 * on) } },
        } } } },
        { "Texture", { id(3), "t\0\1Texture", "" }, {
          { "Properties70", {}, { { "P", { "WrapModeU", "enum", "", "", int(on) } } } },
        } },
        { "Geometry", { id(4), "n\0\1Geometry", geometry } },
      } },
      { "Connections", {}, { { "C", { "OO", id(2), id(0) } }, { "C", { "OO", id(1), id(2) } } } },
    }, #BINARY_HEAD))
  end
  write(0, "Mesh")
  sample.warns "m.fbx"
  write(1, "NurbsCurve")
  sample.warns("m.fbx", "hiding of its meshes", "clamping of textures", "NURBS curves", "subdivision", "switching off")
end)

t.case("an FBX whose nodes are nested without end is refused, as text and as binary", function()
  local MODEL = 'Model: %d, "Model::link", "Null" { Version: 232 }\n'
  local objects, links = {}, {}
  for i = 10, 20000 do
    objects[#objects + 1], links[#links + 1] = MODEL:format(i), ('C: "OO",%d,%d\n'):format(i, i > 10 and i - 1 or 0)
  end
  project.write("m.fbx", FBX:format("", "", "", table.concat(objects), table.concat(links)))
  sample.refuses("m.fbx", "nested more than")
  project.write("m.fbx", FBX:format("", "", "", objects[1], 'C: "OO",10,2\nC: "OO",2,10'))
  sample.refuses("m.fbx", "in a circle")
  project.write("m.fbx", BINARY_HEAD .. binary_fbx({
    { "Objects", {}, { { "Model", { id(1 << 40), "m\0\1Model", "Null" } } } },
    { "Connections", {}, { { "C", { "OO", id(1 << 40), id(0) } }, { "C", { "OO", id(1 << 40), id(1 << 40) } } } },
  }, #BINARY_HEAD))
  sample.refuses("m.fbx", "in a circle")
end)

t.case("an old FBX is named with a way to convert it, as binary and as text", function()
  project.write("old.FBX", "Kaydara FBX Binary  \0\26\0" .. ("<I4"):pack(6100) .. ("\0"):rep(200))
  sample.refuses("old.FBX", "FBX 6.1", "FBX Converter")
  project.write("old.FBX", (FBX:gsub("7400", "6000")))
  sample.refuses("old.FBX", "FBX 6.0", "FBX Converter")
end)

t.case("another of Assimp's formats is drawn, with a warning that it is not tested", function()
  project.write("m.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n")
  sample.expect(sample.render("m.off", "", { view = "eye_depth" }), { { 0.2, 0.2, 10 }, { 0.7, 0.7, 20 } })
  sample.warns("m.off", "m.off is in a format that Moonfog is not tested with")
end)

t.case("an STL may have empty solids, capitals, any header, or bytes after its triangles", function()
  local EMPTY = "solid nothing\nendsolid nothing\n"
  local SOLID = "solid one\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\n"
    .. "endfacet\nendsolid one\n"
  local binary = ("<c80I4ffffffffffffI2"):pack("solid", 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0)
  for _, content in ipairs {
    EMPTY .. SOLID, SOLID .. EMPTY, SOLID:upper(), binary, binary .. "\r\n", "\u{FEFF}" .. binary:sub(4),
  } do
    project.write("m.stl", content)
    sample.expect(sample.render("m.stl", "", { view = "eye_depth" }), { { 0.2, 0.2, 10 }, { 0.7, 0.7, 20 } })
  end
  project.write("m.stl", EMPTY)
  sample.refuses("m.stl", "no triangles")
  project.write("m.stl", binary:sub(1, -10))
  sample.refuses("m.stl", "cut short")
end)

t.case("a PLY's shared corners keep sharp edges, and a cloud of points is refused as that", function()
  local HEAD = "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n%s"
    .. "end_header\n0 -1 1\n0 1 1\n-1 0 0\n1 0 0\n%s"
  project.write("m.ply", HEAD:format("element face 2\nproperty list uchar int vertex_indices\n", "3 0 1 2\n3 1 0 3\n"))
  sample.expect(sample.render("m.ply", "", { view = "normal" }),
    { { -0.1, 0, { -0.707, 0, 0.707 } }, { 0.1, 0, { 0.707, 0, 0.707 } } })
  project.write("m.ply", HEAD:format("", ""))
  sample.refuses("m.ply", "no triangles", "points")
end)

t.case("a PLY's texture and a binary STL's colours are drawn", function()
  project.write("m.ply", "ply\nformat ascii 1.0\ncomment TextureFile FOUR.tga\nelement vertex 4\n"
    .. ("x y z s t"):gsub("(%a) ?", "property float %1\n") .. "element face 1\nproperty list uchar int vertex_indices\n"
    .. "end_header\n-1 -1 0 0 0\n1 -1 0 1 0\n1 1 0 1 1\n-1 1 0 0 1\n4 0 1 2 3\n")
  sample.expect(sample.render "m.ply", UPRIGHT)
  project.write("m.stl", ("<c80I4ffffffffffffI2"):pack("", 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1 << 15 | 31 << 5))
  sample.expect(sample.render "m.stl", { { 0.2, 0.2, GREEN } })
  local coloured = project.read "m.stl":sub(85)
  project.write("m.stl", ("<c80I4"):pack("", 2) .. coloured .. coloured:sub(1, -3) .. "\0\0")
  sample.warns "m.stl" -- a facet without a colour has no alpha either
  -- Under COLOR=, Materialise sets the top bit for that colour, and MeshLab for a facet's own.
  local PURPLE = { 0.5, 0, 1 }
  for own, color in pairs { [31] = sample.RED, [1 << 15] = PURPLE, [0] = PURPLE, [1 << 15 | 31 << 5] = GREEN } do
    project.write("m.stl", ("<c80I4ffffffffffffI2"):pack("COLOR=\128\0\255\255", 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, own))
    sample.expect(sample.render "m.stl", { { 0.2, 0.2, color } })
  end
end)

local function ply(format, before, after)
  return ("ply\nformat %s 1.0\n%selement vertex 4\n%selement face 2\nproperty list uchar int vertex_indices\n%send_header\n")
    :format(format, before or "", ("xyz"):gsub(".", "property float %0\n"), after or "")
end

local PLY_CORNERS, PLY_FACES = "-1 -1 0\n1 -1 0\n1 1 0\n-1 1 0\n", "3 0 1 2\n3 0 2 3\n"

t.case("a PLY may have elements of its own, and its numbers may start with the byte of a line end", function()
  local CAMERA = "element camera 1\nproperty uchar focus\n"
  local numbers = ("<" .. ("f"):rep(12) .. "BiiiBiii"):pack(-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0, 3, 0, 1, 2, 3, 0, 2, 3)
  for _, content in ipairs {
    ply("ascii", CAMERA) .. "7\n" .. PLY_CORNERS .. PLY_FACES,
    ply("binary_little_endian", CAMERA) .. "7" .. numbers,
    ply "binary_little_endian" .. "\n" .. numbers:sub(2),
    ply "binary_little_endian":gsub("\n", "\r\n") .. "\r" .. numbers:sub(2),
  } do
    project.write("m.ply", content)
    sample.expect(sample.render "m.ply", { { -0.9, 0.8, sample.WHITE }, { 0.9, -0.8, sample.WHITE }, { 1.2, 0, BEHIND } })
    sample.warns "m.ply"
  end
end)

t.case("a PLY's colours may be any type of number, in capitals, or after a number of 64 bits", function()
  local ORANGE = { { 0, 0, { 0.8, 0.4, 0 } } }
  local function with(format, properties)
    return (ply(format):gsub("z\n", "%0" .. properties:gsub("(%w+ %w+) ?", "property %1\n")))
  end
  for properties, numbers in pairs {
    ["int red int green int blue int alpha"] = "204 102 0 255", ["uint r uint g uint b"] = "204 102 0",
    ["short red short green short blue"] = "204 102 0", ["char red char green char blue"] = "204 102 0",
    ["ushort red ushort green ushort blue"] = "52428 26214 0", ["uchar Red uchar Green uchar Blue"] = "204 102 0",
    ["float red float green float blue float alpha"] = "204 102 0 1", ["float red float green float blue"] = "0.8 0.4 0",
    ["uchar red uchar green uchar blue int Red int Alpha"] = "204 102 0 -7 7",
    ["int64 id uint8 red uint8 green uint8 blue"] = "7 204 102 0",
  } do
    project.write("m.ply", with("ascii", properties) .. PLY_CORNERS:gsub("\n", " " .. numbers .. "\n") .. PLY_FACES)
    sample.expect(sample.render "m.ply", ORANGE)
    sample.warns "m.ply"
  end
  local body = PLY_CORNERS:gsub("(%S+) (%S+) 0\n", function(x, y) return ("<fffi8BBB"):pack(x, y, 0, 7, 204, 102, 0) end)
    .. ("<BiiiBiii"):pack(3, 0, 1, 2, 3, 0, 2, 3)
  local binary = with("binary_little_endian", "int64 id uchar red uchar green uchar blue") .. body
  project.write("m.ply", binary)
  sample.expect(sample.render "m.ply", ORANGE)
  project.write("m.ply", (binary:gsub("int64 id\n", "int its own number\n" .. ("property bool flag\n"):rep(4))))
  sample.expect(sample.render "m.ply", ORANGE)
  for numbers, color in pairs { ["2.5 0.4 0"] = { 1, 0.4, 0 }, ["0.003 0.002 0"] = { 0, 0, 0 } } do -- no bytes
    project.write("m.ply", with("ascii", "float r float g float b") .. PLY_CORNERS:gsub("\n", " " .. numbers .. "\n")
      .. PLY_FACES)
    sample.expect(sample.render "m.ply", { { 0, 0, color } })
  end
  project.write("m.ply", (binary:gsub("uchar int", "uchar int64")))
  sample.refuses("m.ply", "the type int64")
end)

t.case("what is not drawn of a PLY is named, and so is a cut one", function()
  project.write("m.ply", ply("ascii", "comment TextureFile four.tga\ncomment TextureFile mask.tga\n",
    "property list uchar float texcoord\nproperty uchar red\n")
    .. PLY_CORNERS .. PLY_FACES:gsub("\n", " 6 0 0 1 0 1 1 255\n"))
  sample.warns("m.ply", "textures but one", "seams", "colours of faces")
  -- Assimp leaks each triangle that it drops from a strip, so this one has only one.
  project.write("m.ply", ply "ascii":gsub("face 2", "tristrips 1") .. PLY_CORNERS .. "3 0 1 3\n")
  sample.warns("m.ply", "each strip")
  project.write("m.ply", ply "ascii":gsub("z\n", "%0property uchar diffuse_red\n") .. PLY_CORNERS:gsub("\n", " 9\n")
    .. "3 0 1 2\n")
  sample.warns("m.ply", "diffuse_red", "cut short")
  for _, content in ipairs { ply "ascii":sub(1, 60), ply "ascii":gsub("face 2", "%0000000000") .. PLY_CORNERS } do
    project.write("m.ply", content)
    sample.refuses("m.ply", "cut short")
  end
end)

t.case("a text PLY that is cut inside its last line is named, and one that lacks only the line end is whole", function()
  local whole = ply("ascii", "", "property uchar flags\nelement edge 0\nproperty int a\n") .. PLY_CORNERS
    .. PLY_FACES:gsub("\n", " 7\n")
  project.write("m.ply", whole:sub(1, -2))
  sample.expect(sample.render "m.ply", { { -0.9, 0.8, sample.WHITE }, { 0.9, -0.8, sample.WHITE } })
  sample.warns "m.ply"
  project.write("m.ply", (whole:gsub(" 7\n", "\n"))) -- short lines are no cut
  sample.warns "m.ply"
  for lost = 2, 8, 3 do
    project.write("m.ply", whole:sub(1, -1 - lost))
    sample.warns("m.ply", "cut short")
  end
end)

t.case("a PLY's alpha is blended, unless it is 0 all over", function()
  local head = ply "ascii":gsub("z\n", "%0" .. ("red green blue alpha"):gsub("(%a+) ?", "property uchar %1\n"))
  for alpha, color in pairs { [255] = GREEN, [128] = { 0.1, 0.6, 0.1 }, [0] = GREEN } do
    project.write("m.ply", head .. PLY_CORNERS:gsub("\n", " 0 255 0 " .. alpha .. "\n") .. PLY_FACES)
    sample.expect(sample.render "m.ply", { { 0.5, 0, color } })
    sample.warns("m.ply", table.unpack { alpha == 0 and "opacity of 0" or nil })
  end
end)

t.case("what is no model is said to be what it is", function()
  project.write("m.fbx", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n")
  sample.refuses("m.fbx", "Git LFS pointer")
  project.write("m.max", ("\1\2\3"):rep(100))
  sample.refuses("m.max", "not a glTF, GLB, OBJ, FBX, Collada, PLY or STL file")
end)
