-- The Pixel tab: a magnifier, and all that `moonfog probe` tells of the pixel that was clicked.
local layout = require "moonfog.internal.host.inspector.layout"
local names = require "moonfog.internal.base.names"
local probe_text = require "moonfog.internal.host.probe_text"
local theme = require "moonfog.internal.host.inspector.theme"
local widgets = require "moonfog.internal.host.inspector.widgets"

local ui = layout.ui

local CELL, REACH = 14, { 10, 4 } -- points for each pixel, and pixels to either side of the middle one
local LINE, LABEL_WIDTH = 15, 98

---A click in it moves on to that pixel.
---@param inspector mf.Inspector
---@param image native.Image
---@param pixel integer[]
local function draw_magnifier(inspector, image, pixel)
  local box, width, height = layout.row((2 * REACH[2] + 1) * CELL), image:size()
  local middle = { box[1] + (box[3] - CELL) // 2, box[2] + REACH[2] * CELL, CELL, CELL }
  for down = -REACH[2], REACH[2] do
    for right = -REACH[1], REACH[1] do
      local x, y = pixel[1] + right, pixel[2] + down
      local cell = { middle[1] + right * CELL, middle[2] + down * CELL, CELL, CELL }
      local color = theme.well
      if x >= 0 and y >= 0 and x < width and y < height then
        color = { image:get(x, height - 1 - y) }
        for i = 1, 4 do
          color[i] = i == 4 and 1 or color[i] == color[i] and color[i] or 0
        end
        if ui.area(right .. " " .. down, cell) then inspector:choose { pixel = { x, y } } end
      end
      ui.rectangle(cell, color)
    end
  end
  ui.rectangle(layout.inset(middle, -2, -2), theme.shadow, 0, 1)
  ui.rectangle(layout.inset(middle, -1, -1), theme.text, 0, 1)
end

---@param label any
---@param value any
---@param color? number[]
local function draw_line(label, value, color)
  local box = layout.row(LINE)
  layout.text(label, layout.take(box, LABEL_WIDTH), theme.label, "small")
  layout.text(widgets.show(value), box, color, "mono")
end

---@param label string
---@param numbers number[] along the ray
---@param top number
local function draw_curve(label, numbers, top)
  local box, points = layout.row(2 * LINE), {}
  local words = layout.take(box, LABEL_WIDTH)
  layout.text("     " .. label, { words[1], words[2], words[3], LINE }, theme.label, "small")
  words[2], words[4] = words[2] + LINE, LINE
  layout.text("     0 to " .. widgets.show(top, 3), words, theme.faint, "small")
  ui.rectangle(box, theme.well, 3)
  local x, y, width, height = table.unpack(layout.inset(box, 3, 3))
  for index = 1, math.min(#numbers, 256) do
    local share = numbers[index] / top
    points[2 * index - 1] = x + width * (index - 1) / (#numbers - 1)
    points[2 * index] = y + height * (1 - (share > 0 and math.min(share, 1) or 0))
  end
  ui.path(points, theme.accent, 1.5)
end

---@param step mf.ProbedStep
local function draw_step(step)
  local box, color = layout.row(LINE + 2), step.not_finite and theme.alarm or theme.text
  widgets.swatch(layout.take(box, LINE + 2), step.color)
  layout.text(step.name, layout.take(box, LABEL_WIDTH - LINE - 6), color, "small")
  layout.text(widgets.show(step.color, 3), box, color, "mono")
  if step.computed then draw_line("     unclamped", widgets.show(step.computed, 3), theme.label) end
  if step.formula then draw_line("     formula", step.formula, theme.label) end
  if step.ray then
    local reach = step.ray.distance[#step.ray.distance]
    draw_line("     along the ray", "from 0 to " .. widgets.show(reach, 4), theme.label)
    draw_curve("density", step.ray.density, math.max(table.unpack(step.ray.density)))
    draw_curve("shadow", step.ray.shadow, 1)
    draw_curve("transmittance", step.ray.transmittance, 1)
  end
  if not step.lua then return end
  if step.lua.error then
    layout.paragraph(step.lua.error, theme.alarm, "small")
  else
    draw_line("     in plain Lua", step.lua.result, theme.label)
  end
  for index = 1, math.min(#step.lua.printed, 20) do
    draw_line("     printed", step.lua.printed[index], theme.label)
  end
end

---@param inspector mf.Inspector
return function(inspector)
  local probe = inspector.pixel and inspector.findings.probe
  if not probe then
    return layout.paragraph "Click the picture for a pixel's depth, position and colour after each step."
  end
  local title = layout.row(theme.row)
  if widgets.button("copy", layout.take(title, -60), { text = "Copy" }) then
    inspector:copy(table.concat(probe_text(probe), "\n"))
  end
  layout.text(("Pixel %d, %d"):format(probe.pixel[1], probe.pixel[2]), title, theme.text, "bold")
  draw_magnifier(inspector, inspector.findings.image, probe.pixel)
  layout.space(4)
  if probe.first_not_finite then
    layout.paragraph("NaN or infinity first appears in: " .. probe.first_not_finite, theme.alarm)
  end
  for _, name in ipairs(names.pixel_fields) do
    draw_line(name, probe[name])
  end
  layout.rule()
  layout.heading "Colour after each step"
  draw_step { name = "scene", color = probe.scene }
  for _, step in ipairs(probe.chain) do
    draw_step(step)
  end
end
