-- Describes the scene to the renderer, which knows nothing else of a script.
local follow_matrices = require "moonfog.scene.rays"
local kinds = require "moonfog.internal.base.kinds"
local lamps = require "moonfog.scene.lamps"
local light = require "moonfog.scene.light"
local objects = require "moonfog.scene.objects"
local picture = require "moonfog.scene.picture"
local problem = require "moonfog.internal.base.problem"
local record = require "moonfog.internal.base.record"
local settings = require "moonfog.scene.settings"

---@param camera mf.Camera
local function check_planes(camera)
  local near, far, depth = camera.near, camera.far, settings.depth
  local where = record.set_at(camera, "far") or record.set_at(camera, "near")
  if far <= near then
    problem.raise_at(where, "the camera's far (%g) must be beyond its near (%g)", far, near)
  elseif far == math.huge and camera.orthographic then
    problem.raise_at(where, "an orthographic camera needs a finite far plane")
  elseif far == math.huge and (depth == "linear" or depth == "logarithmic") then
    problem.raise_at(where, "%s depth needs a finite far plane", depth)
  end
end

---Calls one of the methods that a script may have replaced.
---@param camera mf.Camera
---@param method string
---@return mf.Mat4
local function matrix_from(camera, method)
  problem.blame(record.set_at(camera, method))
  local matrix, complaint = kinds.convert({ type = "mat4", required = true }, camera[method](camera))
  if complaint then problem.raise("what camera:%s() returns %s", method, complaint) end
  problem.blame(nil)
  return matrix
end

---@param camera mf.Camera
---@param method string
---@return boolean
local function is_replaced(camera, method)
  return camera[method] ~= record.state(camera).class.methods[method]
end

---The camera's projection with other planes.
---@param camera mf.Camera
---@param near number?
---@param far number?
---@return mf.Mat4
local function projection_between(camera, near, far)
  local values = record.state(camera).values
  local own_near, own_far = values.near, values.far
  if (far or own_far) <= (near or own_near) then problem.raise "far must be beyond near" end
  values.near, values.far = near or own_near, far or own_far
  local _ <close> = setmetatable({}, { __close = function() values.near, values.far = own_near, own_far end })
  return camera:projection_matrix()
end

---@param camera mf.Camera
---@return mf.Lens
local function lens_of(camera)
  check_planes(camera)
  local lens = {
    view = matrix_from(camera, "view_matrix"),
    projection = matrix_from(camera, "projection_matrix"),
    position = record.state(camera).values.position, forward = camera.forward,
    near = camera.near, far = camera.far,
    corners = matrix_from(camera, "frustum_corners"),
    between = function(near, far) return projection_between(camera, near, far) end,
  }
  if camera.orthographic then
    lens.half_width, lens.half_height = camera.right * (camera.size * camera.aspect), camera.up * camera.size
  end
  lens.origin = lens.position
  if is_replaced(camera, "view_matrix") or is_replaced(camera, "projection_matrix") then
    local corners = follow_matrices(lens)
    if corners and not is_replaced(camera, "frustum_corners") then lens.corners = corners end
  end
  return lens
end

---@param camera mf.Camera
---@param time number
---@param dt number
---@return mf.Description
return function(camera, time, dt)
  return {
    time = time, dt = dt, camera = lens_of(camera), light = record.state(light).values,
    settings = record.state(settings).values, set_at = record.state(settings).set_at or {},
    lamps = lamps.shining(), batches = objects.batches(), backdrop = picture.current,
  }
end
