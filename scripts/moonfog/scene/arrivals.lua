-- The objects that have been added since the last frame, in order.
--
-- A loop may add a million that differ only in their vectors, colours and names. Each of those waits
-- as a row of plain values, and gets its tables when a script or a frame needs them. So a runaway
-- loop is refused before it has taken much time or memory.
local batches = require "moonfog.internal.render.batches"
local kinds = require "moonfog.internal.base.kinds"
local native = require "moonfog.native"
local problem = require "moonfog.internal.base.problem"
local record = require "moonfog.internal.base.record"

---@class mf.Column a field whose value is kept in a row
---@field name string
---@field size integer places that it takes
---@field is_list boolean
---@field largest? number of its numbers
---@field text? string instead, what string.find must find in it

---@class mf.Pattern what a line of a script gave to an object, to compare its later ones with
---@field state mf.RecordState of that object, as it was made
---@field same table<string, any> the fields that must be the same
---@field columns mf.Column[] the others
---@field width integer places in a row

-- An entry is the state of an object, or a pattern that is followed by a row. A state that takes a
-- pattern's place has the pattern's `width`.
---@type (mf.RecordState|mf.Pattern|number|string)[]
local queue = {}
local length, waiting = 0, 0 -- of the queue, in places and in objects
local count_at = batches.MOST_ALIKE + 1 -- so many waiting objects may be too many

---@type table<integer, table<any, mf.Pattern>> by line, then by mesh or model
local patterns = {}
local TEXTS = { name = "", color = "^#%x%x%x%x%x%x$" } -- that are surely right for those fields
local PATTERN_EVERY = 1021 -- objects; a prime, so that each line of a loop has its turn

local arrivals = {}

---@param state mf.RecordState
---@param fields table that made it
---@return mf.Pattern?
local function pattern_of(state, fields)
  local pattern = { state = record.copy_state(state), same = {}, columns = {}, width = 0 }
  for name, value in next, fields do
    local largest, is_list = kinds.largest_part(state.class.fields[name]), type(value) == "table"
    local size = is_list and #value or 1
    -- A mover needs its state in every frame, and a table such as { x = 1, y = 2 } is no list.
    if name == "motion" or largest and size == 0 then return nil end
    local text = type(value) == "string" and TEXTS[name] and value:find(TEXTS[name]) and TEXTS[name]
    if text or largest and type(value) ~= "string" then
      pattern.columns[#pattern.columns + 1] =
        { name = name, size = size, is_list = is_list, largest = largest, text = text or nil }
      pattern.width = pattern.width + size
    else
      pattern.same[name] = value
    end
  end
  return pattern
end

---@param column mf.Column
---@param value any
---@param after integer a place in the queue
---@return any fits
local function write_column(column, value, after)
  if column.is_list then
    return type(value) == "table" and native.copy_numbers(value, column.size, column.largest, queue, after)
  end
  queue[after + 1] = value
  if column.text then return type(value) == "string" and value:find(column.text) end
  return type(value) == "number" and math.abs(value) <= column.largest
end

---Writes a row behind the end of the queue, if the object fits the pattern.
---@param pattern mf.Pattern
---@param fields table
---@return boolean
local function write_row(pattern, fields)
  local same, columns, others, after = pattern.same, pattern.columns, 0, length + 1
  for name, value in next, same do
    if fields[name] ~= value then return false end
  end
  for name in next, fields do
    if same[name] == nil then others = others + 1 end
  end
  if others ~= #columns then return false end
  queue[after] = pattern
  for index = 1, others do
    local column = columns[index]
    if not write_column(column, fields[column.name], after) then return false end
    after = after + column.size
    local has_alpha = column.name == "color" and column.size == 4 -- which chooses the batch
    if has_alpha and (queue[after] < 1) ~= (pattern.state.values.color[4] < 1) then return false end
  end
  return true
end

---@param list table a queue
---@param place integer
---@return mf.RecordState
function arrivals.state_at(list, place)
  local pattern = list[place]
  if not pattern.columns then return pattern end
  local state, first = record.copy_state(pattern.state), place + 1
  for _, column in ipairs(pattern.columns) do
    local value = column.is_list and { table.unpack(list, first, first + column.size - 1) } or list[first]
    state.values[column.name] = kinds.convert(state.class.fields[column.name], value, column.name)
    first = first + column.size
  end
  list[place], state.width = state, pattern.width
  return state
end

---@param newest mf.RecordState
local function refuse_too_many(newest)
  local count, place, fitting = 0, 1, {}
  local function fits(state)
    return state.values.visible and not state.removed and batches.are_alike(state.values, newest.values)
  end
  while place <= length do
    local entry = queue[place]
    if entry.columns and fitting[entry] == nil then fitting[entry] = fits(entry.state) end
    if fitting[entry] or not entry.columns and fits(entry) then count = count + 1 end
    place = place + 1 + (entry.width or 0)
  end
  local most = batches.MOST_ALIKE
  if count > most then problem.raise("at most %d objects can share a mesh and material", most) end
  count_at = waiting + math.max(most + 1 - count, most // 16)
end

---@param state mf.RecordState of a new object
---@param fields table that made it
function arrivals.add(state, fields)
  length, waiting = length + 1, waiting + 1
  queue[length] = state
  if waiting % PATTERN_EVERY == 0 and state.where and not getmetatable(fields) then
    local line = state.where.line
    patterns[line] = patterns[line] or {}
    patterns[line][fields.mesh or fields.model] = pattern_of(state, fields)
  end
  if waiting >= count_at then refuse_too_many(state) end
end

---Adds an object as a row, if it is like an earlier one from the same line.
---@param fields any
---@return mf.Object?
function arrivals.add_row(fields)
  if waiting < PATTERN_EVERY or type(fields) ~= "table" or getmetatable(fields) then return nil end
  local file, line = native.user_frame(3) -- above this function and mf.scene.add
  local pattern, place = patterns[line] and patterns[line][fields.mesh or fields.model], length + 1
  if not pattern or pattern.state.where.file ~= file or not write_row(pattern, fields) then return nil end
  length, waiting = place + pattern.width, waiting + 1
  if waiting >= count_at then refuse_too_many(pattern.state) end
  return pattern.state.class:promise(queue, place)
end

---@param into mf.Batches
function arrivals.hand_over(into)
  local place = 1
  while place <= length do
    local state = arrivals.state_at(queue, place)
    into:add(state)
    place = place + 1 + (state.width or 0)
  end
  if length > 0 then queue, patterns, length, waiting, count_at = {}, {}, 0, 0, batches.MOST_ALIKE + 1 end
end

return arrivals
