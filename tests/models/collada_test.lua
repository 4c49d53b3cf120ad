local project = require "../support/project"
local sample = require "sample"
local t = require "moonfog.test"

local RED, GREEN, BLUE, BEHIND, GREY = sample.RED, sample.GREEN, sample.BLUE, sample.BEHIND, { 0.6, 0.6, 0.6 }

project.write("four.tga", sample.FOUR)

local COLLADA = [[<?xml version="1.0"?><COLLADA version="1.4.1">
    <asset><unit meter="0.5"/><up_axis>Z_UP</up_axis></asset>
    <library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert>
      <diffuse><color>0 1 0 1</color></diffuse></lambert></technique></profile_COMMON></effect></library_effects>
    <library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
    <library_geometries><geometry id="g"><mesh>
      <source id="p"><float_array id="a" count="9">0 0 0 2 0 0 0 0 2</float_array><technique_common>
        <accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
        <param name="Z" type="float"/></accessor></technique_common></source>
      <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
      <triangles count="1" material="s"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
    </mesh></geometry></library_geometries>
    <library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"><bind_material><technique_common>
      <instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry></node>
    </visual_scene></library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>]]

local function source(id, params, numbers, kind)
  local count = select(2, numbers:gsub("%S+", ""))
  local stride = params == "TRANSFORM" and 16 or select(2, params:gsub("%S+", ""))
  return ([[<source id="%s"><%s_array id="%s-a" count="%d">%s</%s_array><technique_common>
    <accessor source="#%s-a" count="%d" stride="%d">%s</accessor></technique_common></source>]]):format(
    id, kind or "float", id, count, numbers, kind or "float", id, count // stride, stride,
    params:gsub("%S+", ('<param name="%%0" type="%s"/>'):format(stride == 16 and "float4x4" or kind or "float")))
end

t.case("Collada is read, with its up axis and unit, also as UTF-16", function()
  project.write("m.dae", COLLADA)
  sample.expect(sample.render "m.dae", { { 0.1, 0.8, GREEN }, { 0.6, 0.6, BEHIND } })
  sample.warns "m.dae"
  project.write("m.dae", "\255\254" .. project.read "m.dae":gsub(".", "%0\0"))
  sample.expect(sample.render "m.dae", { { 0.1, 0.8, GREEN } })
end)

t.case("Collada's constant materials take no light", function()
  local HALF = "<color>0 0.5 0 1</color>"
  for content, color in pairs {
    ["<emission>" .. HALF .. "</emission>"] = { 0, 0.5, 0 }, ["<diffuse>" .. HALF .. "</diffuse>"] = { 0, 0.5, 0 },
    ["<emission><color>0 0 0 1</color></emission>"] = { 0, 0, 0 },
    ['<emission><texture texture="four" texcoord="uv"/></emission>'] = sample.BLUE,
  } do
    project.write("m.dae", (COLLADA:gsub("<lambert>.*</lambert>", "<constant>" .. content .. "</constant>")
      :gsub("</asset>", '%0<library_images><image id="four"><init_from>four.tga</init_from></image></library_images>')
      :gsub("<p>", '<input semantic="TEXCOORD" source="#uv" offset="0"/>%0')
      :gsub("<vertices", source("uv", "S T", "0 0 1 0 0 1") .. "%0")))
    sample.expect(sample.render("m.dae", 'material = "lit"'), { { 0.2, 0.2, color } })
    sample.warns "m.dae"
  end
end)

t.case("the alpha of Collada's vertex colours is named, unless it is 1", function()
  for alpha, warning in pairs { [1] = false, [0.5] = "the alpha of vertex colours" } do
    project.write("m.dae", (COLLADA:gsub("<p>", '<input semantic="COLOR" source="#tint" offset="0"/>%0')
      :gsub("<vertices", source("tint", "R G B A", (" 1 1 1 " .. alpha):rep(3)) .. "%0")))
    sample.expect(sample.render "m.dae", { { 0.1, 0.8, GREEN } })
    sample.warns("m.dae", table.unpack { warning or nil })
  end
end)

t.case("Collada's numbers may follow spaces, and a polygon's holes are named", function()
  project.write("m.dae", (COLLADA:gsub(">(%d)", ">\r\n\t %1")))
  sample.expect(sample.render "m.dae", { { 0.1, 0.8, GREEN }, { 0.6, 0.6, BEHIND } })
  sample.warns "m.dae"
  project.write("m.dae", (COLLADA:gsub("triangles", "polygons"):gsub("<p>.*</p>", "<ph>%0<h>2 1 0</h><h>2 1 0</h></ph>")))
  sample.expect(sample.render "m.dae", { { 0.1, 0.8, GREEN } })
  sample.warns("m.dae", "holes in polygons", "export it as triangles")
end)

-- The geometry "g" is a square from 0 to 1. Its lower right triangle has the first symbol, and its upper left one the
-- second. Its two sets of coordinates, 1 and 3, lie in the blue and the green quarter of the material "picture".
local function write_scene(symbols, nodes, controllers)
  local effects, materials, lists = "", "", ""
  for _, material in ipairs {
    { "blue", "<color>0 0 1 1</color>" }, { "green", "<color>0 1 0 1</color>" }, { "red", "<color>1 0 0 1</color>" },
    { "picture", '<texture texture="four" texcoord="CHANNEL1"/>' },
  } do
    effects = effects .. ('<effect id="%s-e"><profile_COMMON><technique sid="t"><lambert><diffuse>%s</diffuse></lambert>'
      .. "</technique></profile_COMMON></effect>"):format(material[1], material[2])
    materials = materials .. ('<material id="%s"><instance_effect url="#%s-e"/></material>'):format(material[1], material[1])
  end
  for i, symbol in ipairs(symbols) do
    lists = lists .. ([[<triangles count="1"%s><input semantic="VERTEX" source="#v" offset="0"/>
      <input semantic="TEXCOORD" source="#uv1" offset="0" set="1"/>
      <input semantic="TEXCOORD" source="#uv3" offset="0" set="3"/>
      <p>0 %d %d</p></triangles>]]):format(symbol and (" material = '%s'"):format(symbol) or "", i, i + 1)
  end
  project.write("m.dae", ([[<?xml version="1.0"?><COLLADA version="1.4.1">
    <library_images><image id="four"><init_from>four.tga</init_from></image></library_images>
    <library_effects>%s</library_effects><library_materials>%s</library_materials>
    <library_geometries><!-- <geometry id="g"/> --><geometry name="a > b" id="g"><mesh>%s
      <vertices id="v"><input semantic="POSITION" source="#p"/></vertices>%s</mesh></geometry></library_geometries>
    <library_controllers>%s</library_controllers>
    <library_visual_scenes><visual_scene id="s">%s</visual_scene></library_visual_scenes>
    <scene><instance_visual_scene url="#s"/></scene></COLLADA>]]):format(effects, materials,
    source("p", "X Y Z", "0 0 0 1 0 0 1 1 0 0 1 0") .. source("uv1", "S T", ("0.25 "):rep(8))
    .. source("uv3", "S T", ("0.75 "):rep(8)), lists, controllers or "", nodes))
end

-- `bindings` is "symbol=material" for each.
local function instance(x, bindings, inputs)
  return ([[<node><translate>%g 0 0</translate><instance_geometry url="#g"><bind_material><technique_common>%s
    </technique_common></bind_material></instance_geometry></node>]]):format(x, bindings:gsub("(%w+)=(%w+)",
    '<instance_material symbol="%1" target="#%2">' .. (inputs or "") .. "</instance_material>"))
end

-- Each of `squares` is { its bindings, the colour of its first triangle, that of its second }.
local function expect_squares(symbols, squares, ...)
  local nodes, points = "", {}
  for i, square in ipairs(squares) do
    nodes = nodes .. instance(i - 3, square[1], square.inputs)
    table.insert(points, { i - 2.25, 0.25, square[2] })
    table.insert(points, { i - 2.75, 0.75, square[3] })
  end
  write_scene(symbols, nodes)
  sample.expect(sample.render "m.dae", points)
  sample.warns("m.dae", ...)
end

t.case("faces without a material are grey, whatever other faces have", function()
  expect_squares({ false, false }, { { "", GREY, GREY } })
  expect_squares({ "a", false }, { { "a=red", RED, GREY }, { "a=red b=green", RED, GREY } })
end)

t.case("each instance has the materials that it binds", function()
  expect_squares({ "a", "b" }, {
    { "a=red b=green", RED, GREEN }, { "a=red b=blue", RED, BLUE }, { "b=red a=blue", BLUE, RED },
    { "a=red b=green", RED, GREEN },
  })
  expect_squares({ "red", "green" }, { { "red=green green=blue", GREEN, BLUE }, { "red=red green=green", RED, GREEN } })
end)

t.case("an opacity counts once, however many materials and instances have its effect", function()
  write_scene({ "a", "b" }, instance(-1, "a=green b=red") .. instance(0, "a=twin b=blue"))
  project.write("m.dae", (project.read "m.dae"
    :gsub("0 1 0 1</color></diffuse>", '%0<transparent opaque="A_ONE"><color>0 0 0 0.5</color></transparent>')
    :gsub("</library_materials>", '<material id="twin"><instance_effect url="#green-e"/></material>%0')))
  sample.expect(sample.render "m.dae", { { -0.25, 0.25, { 0.1, 0.6, 0.1 } }, { 0.75, 0.25, { 0.1, 0.6, 0.1 } } })
end)

t.case("unbound symbols take the spare bindings in order, or the material of their name", function()
  expect_squares({ "red", "green" }, {
    { "", RED, GREEN }, { "z=blue a=red", BLUE, RED }, { "red=green blue=blue", GREEN, BLUE }, { "red=blue", BLUE, GREEN },
  })
  expect_squares({ false }, { { "any=green", GREEN, BEHIND } })
end)

t.case("a material or a geometry that the file lacks is named", function()
  expect_squares({ "a", "b" }, { { "a=gold b=red", GREY, RED } }, "the material 'gold'")
  expect_squares({ "a", "b" }, { { "b=red", GREY, RED } }, "the material 'a'")
  write_scene({ "red" }, instance(0, "") .. '<node><instance_geometry url="#gone"/></node>')
  sample.warns("m.dae", "the shape 'gone'")
end)

t.case("a texture has the coordinates that are bound to it, whatever their name", function()
  local SET = '<bind_vertex_input semantic="CHANNEL1" input_semantic="TEXCOORD" input_set="%d"/>'
  local first = { "a=picture", BLUE, BEHIND, inputs = SET:format(1) }
  local second = { "a=picture", GREEN, BEHIND, inputs = SET:format(3) }
  expect_squares({ "a" }, { first })
  expect_squares({ "a" }, { second })
  write_scene({ "a" }, instance(0, first[1], first.inputs) .. instance(1, second[1], second.inputs))
  sample.warns("m.dae", "other set of texture coordinates")
end)

t.case("a skin stands in its bind shape, once, and a pose is named", function()
  local function moved(x) return ("1 0 0 %g 0 1 0 0 0 0 1 0 0 0 0 1"):format(x) end
  local SKIN = ([[<controller id="c"><skin source="#g"><bind_shape_matrix>%s</bind_shape_matrix>%s
    <joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#i"/></joints>
    <vertex_weights count="4">
    <input semantic="JOINT" source="#j" offset="0"/><input semantic="WEIGHT" source="#w" offset="1"/>
    <vcount>1 1 1 1</vcount><v>0 0 0 0 0 0 0 0</v></vertex_weights></skin></controller>]]):format(moved(-1),
    source("j", "JOINT", "bone", "Name") .. source("i", "TRANSFORM", moved(0)) .. source("w", "WEIGHT", "1"))
  local NODES = [[<node id="bone" sid="bone" type="JOINT"><rotate>%s</rotate></node>
    <node><matrix>%s</matrix><instance_controller url="#c"><skeleton>#bone</skeleton></instance_controller></node>]]
  for _, case in ipairs { { "0 0 1 0", 0 }, { "0 0 1 0", -1 }, { "1 0 0 40", 0, "pose of its skeleton" } } do
    write_scene({ "red", "green" }, NODES:format(case[1], moved(case[2])), SKIN)
    sample.expect(sample.render "m.dae",
      { { -0.25, 0.25, RED }, { -0.75, 0.75, GREEN }, { 0.5, 0.5, BEHIND }, { -1.5, 0.5, BEHIND } })
    sample.warns("m.dae", table.unpack(case, 3))
  end
end)

t.case("vertex colours without a material are as they are, beside other materials too", function()
  local painted = COLLADA:gsub("<p>", '<input semantic="COLOR" source="#tint" offset="0"/>%0')
    :gsub("<vertices", source("tint", "R G B", ("1 0.5 1 "):rep(3)) .. "%0")
    :gsub(' material="s"', ""):gsub("<bind_material>.*</bind_material>", "")
  for _, content in ipairs { painted, (painted:gsub("<library_effects>.*</library_materials>", "")) } do
    project.write("m.dae", content)
    sample.expect(sample.render "m.dae", { { 0.1, 0.8, { 1, 0.5, 1 } } })
    sample.warns "m.dae"
  end
end)

t.case("nodes that are nested without end are refused, and an instance of a namesake is drawn", function()
  write_scene({ "red" }, ("<node>"):rep(50000) .. instance(0, "") .. ("</node>"):rep(50000))
  sample.refuses("m.dae", "nested more than")
  local USE = '<node id="n"><instance_node url="#n"/></node>'
  local function write_library(node)
    write_scene({ "red" }, USE)
    project.write("m.dae", (project.read "m.dae":gsub("<scene>", "<library_nodes>" .. node .. "</library_nodes>%0")))
  end
  write_library(USE)
  sample.refuses("m.dae", "in a circle")
  write_library('<node id="n">' .. instance(0, "") .. "</node>")
  sample.expect(sample.render "m.dae", { { 0.75, 0.25, RED } })
end)

t.case("an instance may name a scene's node by its id or name, but not one around itself", function()
  for _, attribute in ipairs { "id", "name" } do
    write_scene({ "red" }, ('<node %s="n"><node><instance_node url="#n"/></node></node>'):format(attribute))
    sample.refuses("m.dae", "in a circle")
    write_scene({ "red" }, ([[<node><translate>0 50 0</translate><node %s="n">%s</node></node>
      <node><instance_node url="#n"/></node>]]):format(attribute, instance(0, "")))
    sample.expect(sample.render "m.dae", { { 0.75, 0.25, RED } })
  end
  project.write("m.dae", (project.read "m.dae":gsub("<visual_scene ",
    '<visual_scene id="unused"><node name="n"><instance_node url="#n"/></node></visual_scene>%0')))
  sample.expect(sample.render "m.dae", { { 0.75, 0.25, RED } })
  write_scene({ "red" }, '<node><instance_node url="#s"/></node>')
  sample.refuses("m.dae", "in a circle")
end)

t.case("an instance of a node that is missing, or in another file, is named", function()
  for _, url in ipairs { "#chair", "chair.dae#n", "n" } do
    write_scene({ "red" }, ('<node id="n">%s</node><node><instance_node url="%s"/></node>'):format(instance(0, ""), url))
    sample.warns("m.dae", ("the instance of '%s'"):format(url))
  end
end)

t.case("an axis of any length, an up vector that leans, and a skew place a node rightly", function()
  for transform, points in pairs {
    ["<rotate>0 0 3 90</rotate>"] = { { -0.2, 0.8, RED }, { -0.2, 1.2, BEHIND }, { 0.8, 0.2, BEHIND } },
    ["<rotate>1 1 0 180</rotate>"] = { { 0.2, 0.8, RED }, { 0.2, 1.2, BEHIND }, { 0.8, 0.2, BEHIND } },
    ["<lookat>-1 0 0 -1 0 -5 0 1 1</lookat>"] = { { -0.05, 0.85, RED }, { -0.05, 1.1, BEHIND }, { 0.8, 0.2, BEHIND } },
    ["<skew>-45 0 2 0 3 0 0</skew>"] = { { 0.1, 0.8, RED }, { 0.8, 0.4, BEHIND }, { -0.1, 0.5, BEHIND } },
    ["<skew>-45 1 1 0 1 0 0</skew>"] = { { 0.1, 0.8, RED }, { 0.8, 0.4, BEHIND }, { -0.1, 0.5, BEHIND } },
  } do
    write_scene({ "red" }, "<node>" .. transform .. instance(0, "") .. "</node>")
    sample.expect(sample.render "m.dae", points)
    sample.warns "m.dae"
  end
  write_scene({ "red" }, "<node><skew>90 0 1 0 1 0 0</skew>" .. instance(0, "") .. "</node>")
  sample.warns("m.dae", "a skew")
end)

t.case("a node's own unit or up axis is named, if it is not the file's", function()
  for asset, warning in pairs {
    ['<unit meter="0.5"/>'] = "own unit", ["<up_axis>Z_UP</up_axis>"] = "up axis",
    ['<unit meter="1.0"/><up_axis>Y_UP</up_axis>'] = false,
  } do
    write_scene({ "red" }, "<node><asset>" .. asset .. "</asset>" .. instance(0, "") .. "</node>")
    sample.warns("m.dae", table.unpack { warning or nil })
  end
end)

t.case("a mesh with a morph is drawn plain, whichever of the two the scene names", function()
  local MORPH = '<controller id="c"><morph source="#g" method="NORMALIZED"><targets/></morph></controller>'
  for _, use in ipairs { '<instance_controller url="#c"/>', '<instance_geometry url="#g"/>' } do
    write_scene({ "red" }, "<node>" .. use .. "</node>", MORPH)
    sample.expect(sample.render "m.dae", { { 0.75, 0.25, RED } })
    sample.warns("m.dae", "blend shapes")
  end
end)

t.case("a comment may stand among numbers, and faces that lack indices cause no crash", function()
  project.write("m.dae", (COLLADA:gsub("<p>0 ", "%0<!-- the others -->")
    :gsub("<asset>", "%0<title><![CDATA[<!--]]></title>")))
  sample.expect(sample.render "m.dae", { { 0.1, 0.8, GREEN } })
  project.write("m.dae", (COLLADA:gsub("triangles", "polygons"):gsub('polygons count="1"', 'polygons count="2"')))
  -- Only an Assimp that is built with its assertions minds.
  project.write("short.lua", project.HEAD .. 'mf.scene.add { model = "m.dae" }')
  local run = project.run { "check", "short.lua", "--time-limit", 120 }
  assert(run.status == 0 or run.status == 1 and run.stderr:find "short.lua:3: cannot read the model", run.stderr)
end)

-- The red square again, with more in its effect and its material. Its coordinates are all 1.25.
local function write_effect(given)
  write_scene({ "red" }, instance(0, ""))
  project.write("m.dae", (project.read "m.dae":gsub("0%.25", "1.25")
    :gsub('(<effect id="red%-e">)(<profile_COMMON>)(.-)<diffuse>.-</diffuse>', function(effect, profile, technique)
      return effect .. (given.outer or "") .. profile .. (given.inner or "") .. technique .. given.shading
    end)
    :gsub('"#red%-e"/>', function() return '"#red-e">' .. (given.settings or "") .. "</instance_effect>" end)
    :gsub("<init_from>four.tga</init_from>", given.image or "%0"):gsub("1%.4%.1", given.version or "%0")))
end

local function expect_effect(given, color, ...)
  write_effect(given)
  sample.expect(sample.render "m.dae", { { 0.75, 0.25, color } })
  sample.warns("m.dae", ...)
end

t.case("an effect's parameters count, and a material may set them", function()
  local DIFFUSE = '<diffuse><param ref="tint"/></diffuse>'
  local TINT = '<newparam sid="tint"><float4>0 1 0 1</float4></newparam>'
  expect_effect({ inner = TINT, shading = DIFFUSE }, GREEN)
  expect_effect({ outer = TINT, shading = DIFFUSE }, GREEN)
  expect_effect({ inner = TINT, shading = DIFFUSE, settings = '<setparam ref="tint"><float3> 0 0 1</float3></setparam>' },
    BLUE)
  local GLOWING = '<emission><param ref="tint"/></emission><diffuse><color>1 0 0 1</color></diffuse>'
  expect_effect({ inner = TINT, shading = GLOWING }, sample.YELLOW)
  expect_effect({
    inner = TINT .. '<newparam sid="half"><float>0.5</float></newparam>',
    shading = DIFFUSE .. '<transparent><color>1 1 1 1</color></transparent><transparency><param ref="half"/></transparency>',
  }, { BEHIND[1] / 2, (BEHIND[2] + 1) / 2, BEHIND[3] / 2 })
  expect_effect({ inner = TINT, shading = DIFFUSE .. '<shininess><param ref="none"/></shininess>' }, GREEN)
  expect_effect({ shading = DIFFUSE }, GREY, "the parameter 'tint'")
  project.write("m.dae", (COLLADA:gsub("profile_COMMON", "profile_GLSL")))
  sample.warns("m.dae", "only shaders")
end)

local TEXTURE = '<diffuse><texture texture="s" texcoord="UV"/></diffuse>'

-- The surface has the name of its picture.
local function sampler(states)
  return ([[<newparam sid="four"><surface type="2D"><init_from>four</init_from></surface></newparam>
    <newparam sid="s"><sampler2D><source> four </source>%s</sampler2D></newparam>]]):format(states)
end

t.case("a sampler's wraps are drawn, and what else it asks for is named", function()
  for states, expected in pairs {
    ["<wrap_s>WRAP</wrap_s><magfilter>LINEAR</magfilter>"] = { BLUE },
    ["<wrap_s>CLAMP</wrap_s>"] = { sample.YELLOW },
    ["<wrap_t>MIRROR</wrap_t>"] = { RED },
    ["<wrap_s>MIRROR</wrap_s><wrap_t>CLAMP_TO_EDGE</wrap_t>"] = { GREEN },
    ["<wrap_s>BORDER</wrap_s>"] = { BLUE, "borders" },
    ["<magfilter>NEAREST</magfilter>"] = { BLUE, "nearest" },
  } do
    expect_effect({ inner = sampler(states), shading = TEXTURE }, table.unpack(expected))
  end
end)

t.case("a picture is found in another effect, through CDATA, and beside what says nothing of it", function()
  local EXTRA = "<init_from>four.tga</init_from><extra><data>1</data></extra></image><image><init_from/>"
  local FORMAT = '<setparam ref="four"><surface type="2D"><format>R8G8B8</format></surface></setparam>'
  expect_effect({ inner = sampler "":gsub(" four ", "<![CDATA[four]]>"), shading = TEXTURE }, BLUE)
  expect_effect({ inner = sampler "<wrap_s/>", shading = TEXTURE, image = EXTRA, settings = FORMAT }, BLUE)
  project.write("m.dae", (project.read "m.dae"
    :gsub("<library_images>(.-)</library_images>(.-<profile_COMMON>)", "%2%1")))
  sample.expect(sample.render "m.dae", { { 0.75, 0.25, BLUE } })
  local MAYA = TEXTURE:gsub("/>", '><extra><technique profile="MAYA"><wrapU>0</wrapU></technique></extra></texture>')
  expect_effect({ inner = sampler "<wrap_s>NONE</wrap_s>", shading = MAYA }, sample.YELLOW)
end)

t.case("a picture may be named amid line breaks or be embedded, also in Collada 1.5", function()
  local hex = sample.FOUR:gsub(".", function(byte) return ("%02X"):format(byte:byte()) end):gsub(("."):rep(64), "%0\n")
  for _, image in ipairs { "<init_from>\n  four.tga\n</init_from>", "<data>" .. hex:lower() .. "</data>" } do
    expect_effect({ inner = sampler "", shading = TEXTURE, image = image }, BLUE)
  end
  local SAMPLER = '<newparam sid="s"><sampler2D><instance_image url="#four"/><wrap_t>CLAMP</wrap_t></sampler2D></newparam>'
  for _, image in ipairs { "<ref>four.tga</ref>", '<hex format="TGA">' .. hex .. "</hex>" } do
    local content = "<init_from>" .. image .. "</init_from>"
    expect_effect({ version = "1.5.0", inner = SAMPLER, shading = TEXTURE, image = content }, RED)
  end
end)

t.case("a file with only nodes gets the one warning", function()
  write_scene({}, "<node id='a'><translate>1 0 0</translate><node id='b'><translate>0 1 0</translate></node></node>")
  sample.warns("m.dae", "has no mesh")
end)
