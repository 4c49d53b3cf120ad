-- 4 x 4 matrices for column vectors: a * b * v applies b first. The 16 numbers are stored row by
-- row, as they are written on paper. Angles are in degrees.
local vector = require "moonfog.math.vector"

local vec3, vec4 = vector.vec3, vector.vec4

---@class mf.Mat4
---@field [integer] number
---@operator mul(mf.Mat4): mf.Mat4
local Mat4 = {}
local meta = { __name = "mat4", __index = Mat4 }

---mat4() is the identity; mat4(row1, row2, row3, row4) and mat4 { 16 numbers } fill it.
---@class mf.Mat4Library
---@overload fun(...: mf.VectorLike): mf.Mat4
local mat4 = {}

---@param numbers number[]
---@return mf.Mat4
local function adopt(numbers)
  return setmetatable(numbers, meta)
end

setmetatable(mat4, {
  __call = function(_, ...)
    if select("#", ...) == 0 then return mat4.scale(1) end
    local numbers = {}
    for _, part in ipairs { ... } do
      for _, number in ipairs(type(part) == "table" and part or { part }) do
        if type(number) ~= "number" then error("mat4 takes numbers, not " .. type(number), 2) end
        numbers[#numbers + 1] = number
      end
    end
    if #numbers ~= 16 then error("mat4 needs 16 numbers, not " .. #numbers, 2) end
    return adopt(numbers)
  end,
})

---@param index any
---@return integer
local function checked(index)
  if index ~= 1 and index ~= 2 and index ~= 3 and index ~= 4 then
    error("rows and columns count from 1 to 4, so there is no " .. tostring(index), 0)
  end
  return index
end

---@param index integer 1 to 4
---@return mf.Vector
function Mat4:row(index)
  local last = checked(index) * 4
  return vector.adopt { table.unpack(self, last - 3, last) }
end

---@param index integer 1 to 4
---@param row mf.VectorLike 4 numbers, or 3 and the fourth is 0
function Mat4:set_row(index, row)
  local numbers = type(row) == "table" and #row == 3 and vec4(row, 0) or vec4(row)
  table.move(numbers, 1, 4, checked(index) * 4 - 3, self)
end

---@param index integer 1 to 4
---@return mf.Vector
function Mat4:column(index)
  return vector.adopt { self[checked(index)], self[index + 4], self[index + 8], self[index + 12] }
end

---@return mf.Mat4
function Mat4:transposed()
  return adopt {
    self[1], self[5], self[9],  self[13],
    self[2], self[6], self[10], self[14],
    self[3], self[7], self[11], self[15],
    self[4], self[8], self[12], self[16],
  }
end

---Gauss-Jordan elimination: the steps that turn a matrix into the identity turn the identity into
---its inverse.
---@return mf.Mat4
function Mat4:inverse()
  local rows = {}
  for r = 1, 4 do
    rows[r] = { self[4 * r - 3], self[4 * r - 2], self[4 * r - 1], self[4 * r], 0, 0, 0, 0 }
    rows[r][4 + r] = 1
  end
  for c = 1, 4 do
    for r = c + 1, 4 do -- dividing by the largest entry loses the least precision
      if math.abs(rows[r][c]) > math.abs(rows[c][c]) then rows[c], rows[r] = rows[r], rows[c] end
    end
    local pivot_row, pivot = rows[c], rows[c][c]
    if pivot == 0 then error("this matrix has no inverse", 2) end
    for k = c, 8 do
      pivot_row[k] = pivot_row[k] / pivot
    end
    for r = 1, 4 do
      local row, factor = rows[r], r == c and 0 or rows[r][c]
      for k = c, 8 do
        row[k] = row[k] - factor * pivot_row[k]
      end
    end
  end
  local inverse = {}
  for r = 1, 4 do
    table.move(rows[r], 5, 8, 4 * r - 3, inverse)
  end
  return adopt(inverse)
end

---Transforms a position, and divides by the resulting w.
---@param point mf.VectorLike
---@return mf.Vector
function Mat4:transform_point(point)
  local result = self * vec4(point, 1)
  return result.xyz / result.w
end

---Transforms a direction, which translation leaves alone.
---@param direction mf.VectorLike
---@return mf.Vector
function Mat4:transform_direction(direction)
  return (self * vec4(direction, 0)).xyz
end

---The angles that mat4.rotation turns into this matrix, which must be a pure rotation.
---@return mf.Vector
function Mat4:euler()
  local level = math.sqrt(self[3] ^ 2 + self[11] ^ 2) -- how much of forward lies in the XZ plane
  local pitch = math.deg(math.atan(-self[7], level))
  if level < 1e-9 then -- straight up or down, yaw and roll turn about the same axis
    return vec3(pitch, math.deg(math.atan(-self[9], self[1])), 0)
  end
  return vec3(pitch, math.deg(math.atan(self[3], self[11])), math.deg(math.atan(self[5], self[6])))
end

function meta.__mul(a, b)
  if getmetatable(a) ~= meta or type(b) ~= "table" or (#b ~= 16 and #b ~= 4) then
    error("a mat4 multiplies a mat4 or a vec4 on its right; see transform_point for a vec3", 2)
  end
  local result, columns = { table.unpack(b) }, #b // 4 -- of the right size from the start
  for c = 1, columns do
    local x, y, z, w = b[c], b[c + columns], b[c + 2 * columns], b[c + 3 * columns]
    for row = 0, 3 do
      local at = 4 * row
      result[row * columns + c] = a[at + 1] * x + a[at + 2] * y + a[at + 3] * z + a[at + 4] * w
    end
  end
  return columns == 4 and adopt(result) or vector.adopt(result)
end

function meta.__eq(a, b)
  for i = 1, 16 do
    if a[i] ~= b[i] then return false end
  end
  return true
end

function meta.__tostring(m)
  return ("mat4(" .. ("{ %g, %g, %g, %g }"):rep(4, ", ") .. ")"):format(table.unpack(m))
end

---@param ... mf.VectorLike|number the offset
---@return mf.Mat4
function mat4.translation(...)
  local x, y, z = vec3(...):unpack()
  return adopt {
    1, 0, 0, x,
    0, 1, 0, y,
    0, 0, 1, z,
    0, 0, 0, 1,
  }
end

---@param ... mf.VectorLike|number the factors
---@return mf.Mat4
function mat4.scale(...)
  local x, y, z = vec3(...):unpack()
  return adopt {
    x, 0, 0, 0,
    0, y, 0, 0,
    0, 0, z, 0,
    0, 0, 0, 1,
  }
end

---@param degrees number
---@return number sine
---@return number cosine
local function sin_cos(degrees)
  return math.sin(math.rad(degrees)), math.cos(math.rad(degrees))
end

---Turns clockwise, as seen from where `axis` points (Rodrigues' formula).
---@param axis mf.VectorLike
---@param degrees number
---@return mf.Mat4
function mat4.rotation_about(axis, degrees)
  local x, y, z = vec3(axis):normalized():unpack()
  local s, c = sin_cos(degrees)
  local t = 1 - c
  return adopt {
    t * x * x + c,     t * x * y - s * z, t * x * z + s * y, 0,
    t * x * y + s * z, t * y * y + c,     t * y * z - s * x, 0,
    t * x * z - s * y, t * y * z + s * x, t * z * z + c,     0,
    0,                 0,                 0,                 1,
  }
end

---Turns about Z, then X, then Y: the product (about Y) * (about X) * (about Z), written out.
---@param ... mf.VectorLike|number the angles
---@return mf.Mat4
function mat4.rotation(...)
  local x, y, z = vec3(...):unpack()
  local sx, cx = sin_cos(x)
  local sy, cy = sin_cos(y)
  local sz, cz = sin_cos(z)
  return adopt {
    sy * sx * sz + cy * cz, sy * sx * cz - cy * sz, sy * cx, 0,
    cx * sz,                cx * cz,                0 - sx,  0,
    cy * sx * sz - sy * cz, cy * sx * cz + sy * sz, cy * cx, 0,
    0,                      0,                      0,       1,
  }
end

---The rotation that turns +Z to `forward` and keeps +Y as near to `up` as it can.
---@param forward mf.VectorLike
---@param up? mf.VectorLike +Y by default
---@return mf.Mat4
function mat4.look_rotation(forward, up)
  forward = vec3(forward):normalized()
  local right = vec3(up or { 0, 1, 0 }):normalized():cross(forward)
  if right:length() < 1e-9 then -- `up` gives no hint, so take any axis across `forward`
    right = math.abs(forward.x) < 0.9 and vec3(1, 0, 0) - forward * forward.x
      or vec3(0, 1, 0):cross(forward)
  end
  right = right:normalized()
  local top = forward:cross(right)
  return mat4(right, 0, top, 0, forward, 0, { 0, 0, 0, 1 }):transposed()
end

return mat4
