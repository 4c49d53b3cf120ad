-- A real window on a private X server. The server keeps its screen in a file, which is read here.
local native = require "moonfog.native"
local project = require "../support/project"
local vector = require "moonfog.math.vector"

local desktop = {}
local quote = project.quote

-- Only a limit for giving up: under sanitizers and on a busy machine, all is slow.
local PATIENCE = 60

function desktop.wait_for(what, done, pause)
  local deadline = native.clock() + PATIENCE
  repeat
    local result = done()
    if result then return result end
    native.sleep(pause or 0.03)
  until native.clock() > deadline
  error("gave up waiting for " .. what, 2)
end

local Window = {}
Window.__index = Window

local function spawn(command)
  return project.shell(("cd %s; %s </dev/null & echo $!"):format(quote(project.path ""), command)):match "%d+"
end

-- A screen with nothing on it. `size` is "WxH".
local function start_server(size)
  local self = setmetatable({}, Window)
  os.remove(project.path "display")
  -- Without -noreset it starts anew whenever its only client leaves, and turns others away meanwhile.
  self.server = spawn(("Xvfb -displayfd 3 -screen 0 %sx24 -fbdir . -nolisten tcp -noreset %s")
    :format(size or "800x600", "3>display >/dev/null 2>&1"))
  self.display = ":" .. desktop.wait_for("Xvfb", function()
    return (project.read "display" or ""):match "(%d+)\n"
  end)
  return self
end

local function stop_server(self)
  project.shell(("kill %s"):format(self.server))
  desktop.wait_for("Xvfb to end", function() return not project.read "Xvfb_screen0" end)
end

-- As project.run, with a display.
function desktop.run(words)
  local screen = start_server()
  words.env = ("DISPLAY=%s %s"):format(screen.display, words.env or "")
  local result = project.run(words)
  stop_server(screen)
  return result
end

-- Starts the program with these arguments. `arguments.screen` is the screen's size, as "WxH".
function desktop.open(arguments)
  local self = start_server(arguments.screen)
  os.remove(project.path "status")
  local words = { "env -u WAYLAND_DISPLAY DISPLAY=" .. self.display, arguments.env or "" }
  words[#words + 1] = quote(project.program)
  for _, word in ipairs(arguments) do
    words[#words + 1] = quote(word)
  end
  spawn(("(%s >window.out 2>window.err & echo $! >pid; wait $!; echo $? >status) >/dev/null 2>&1")
    :format(table.concat(words, " ")))
  self.id = desktop.wait_for("the window", function()
    assert(self:is_running(), project.read "window.err")
    return self:xdotool "search --onlyvisible --name Moonfog":match "%d+"
  end)
  self.pid = project.read "pid":match "%d+"
  self:xdotool("windowmove --sync " .. self.id .. " 0 0")
  return self
end

function Window:xdotool(words)
  return (project.shell(("DISPLAY=%s xdotool %s 2>/dev/null"):format(self.display, words)))
end

function Window:key(name)
  self:xdotool(("windowfocus --sync %s key %s"):format(self.id, name))
end

function Window:click(x, y)
  self:xdotool(("mousemove %d %d click 1"):format(x, y))
end

function Window:drag(from, to, button)
  self:xdotool(("mousemove %d %d mousedown %d mousemove %d %d mouseup %d")
    :format(from[1], from[2], button or 1, to[1], to[2], button or 1))
end

-- Waits until what the program has printed matches, and returns the captures.
function Window:wait_for_output(pattern)
  return table.unpack(desktop.wait_for(pattern, function()
    assert(self:is_running(), project.read "window.err")
    local captures = { self:output():match(pattern) }
    return captures[1] and captures
  end))
end

function Window:size()
  local width, height = self:xdotool("getwindowgeometry " .. self.id):match "(%d+)x(%d+)"
  return tonumber(width), tonumber(height)
end

function Window:is_running()
  return project.read "status" == nil
end

-- What the program has printed to standard output and to standard error.
function Window:output()
  return project.read "window.out", project.read "window.err"
end

-- The screen is kept in the format of xwd. Returns where in it a pixel starts.
local function pixel_offset(head, x, y)
  local header, stride, colors = (">I4"):unpack(head), (">I4"):unpack(head, 49), (">I4"):unpack(head, 77)
  return header + 12 * colors + y * stride + 4 * x
end

local function color_of(blue, green, red)
  return vector.adopt { red / 255, green / 255, blue / 255 }
end

-- The screen at this moment, with the methods of a shot. The window is at its top left.
function Window:capture(width, height)
  local file = project.read "Xvfb_screen0"
  return {
    width = width, height = height,
    pixel = function(_, x, y)
      local at = pixel_offset(file, x, y)
      return color_of(file:byte(at + 1, at + 3))
    end,
  }
end

-- Reads just the one pixel, so that waiting for it takes no time from the program.
function Window:shows(x, y, color)
  local screen <close> = assert(io.open(project.path "Xvfb_screen0", "rb"))
  screen:seek("set", pixel_offset(screen:read(100), x, y))
  return color_of(screen:read(3):byte(1, 3)):distance(color) < 0.01
end

-- Waits until all the places, each { x, y, color }, show together. The server copies a frame row by
-- row, so that one pixel has changed says nothing of the others.
function Window:wait_for_colors(places)
  desktop.wait_for("the colours " .. project.lua(places), function()
    assert(self:is_running(), project.read "window.err")
    for _, place in ipairs(places) do
      if not self:shows(table.unpack(place)) then return false end
    end
    return true
  end)
end

function Window:wait_for_color(x, y, color)
  self:wait_for_colors { { x, y, color } }
end

-- Ends the program as Ctrl-C does, or in Wine as Ctrl-Q does, and returns its exit status.
local function quit(self)
  if self:is_running() and project.WINDOWS then
    self:key "ctrl+q"
  elseif self:is_running() then
    project.shell(("kill %s 2>/dev/null"):format(self.pid))
  end
  return tonumber(desktop.wait_for("the program to end", function()
    return (project.read "status" or ""):match "%d+"
  end))
end

-- Every test ends with a clean exit, since that is when the sanitizers look for leaks.
function Window:__close(failure)
  local status = quit(self)
  stop_server(self)
  assert(failure or status == 0, ("exit status %d\n%s"):format(status, project.read "window.err"))
end

return desktop
