-- Lists of names that both the command line and scripts use, and help with misspelt ones.
local names = {}

names.views = { "color", "raw_depth", "eye_depth", "normal", "world", "depth_normals", "velocity" }
names.depths = { "standard", "reversed", "linear", "logarithmic" }
names.pixel_fields = {
  "uv", "raw_depth", "eye_depth", "depth01", "distance", "ray", "world", "normal", "world_normal",
  "is_sky", "time",
}

---@param set table<any, any>
---@return string[] keys those that are strings, in order
function names.sorted(set)
  local list = {}
  for name in pairs(set) do
    if type(name) == "string" then list[#list + 1] = name end
  end
  table.sort(list)
  return list
end

---How many letters must be added, dropped, changed or swapped to turn `a` into `b`.
---@param a string
---@param b string
---@return integer
local function edits(a, b)
  local rows = {}
  for i = 0, #a do
    rows[i] = { [0] = i }
    for j = 1, #b do
      local best = j
      if i > 0 then
        local change = a:byte(i) == b:byte(j) and 0 or 1
        best = math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, rows[i - 1][j - 1] + change)
      end
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        best = math.min(best, rows[i - 2][j - 2] + 1)
      end
      rows[i][j] = best
    end
  end
  return rows[#a][#b]
end

---@param wrong any
---@param known string[]
---@return string? name the one that was probably meant
function names.closest(wrong, known)
  wrong = tostring(wrong):sub(1, 60):lower()
  local best, fewest = nil, #wrong // 3 + 1
  for _, name in ipairs(known) do
    local is_near = math.abs(#name - #wrong) < fewest -- else no count can be small enough
    local count = is_near and edits(wrong, name:lower()) or fewest
    if count < fewest then best, fewest = name, count end
  end
  return best
end

---The end of a message about an unknown name: a suggestion, or else all that there are.
---@param wrong any
---@param known string[]
---@return string
function names.hint(wrong, known)
  local best = names.closest(wrong, known)
  if best then return ("did you mean '%s'?"):format(best) end
  return #known == 0 and "there are none" or "there are: " .. table.concat(known, ", ")
end

---@param list any[]
---@param value any
---@return integer? index
function names.find(list, value)
  for index = 1, #list do
    if list[index] == value then return index end
  end
end

return names
