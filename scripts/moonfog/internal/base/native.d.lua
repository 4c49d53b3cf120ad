---@meta moonfog.native
-- What bindings/ offers to Lua. This file is read by editors, never run. It is internal: scripts use
-- `require "moonfog"`. A function raises on a wrong argument, and on a failure unless it says
-- otherwise. Pixels count from the bottom left, from 0.

---@class native
---@field root string the folder that holds scripts/ and shaders/, with a slash at its end
---@field version string
local native = {}

---@class native.Image
---@field size fun(self: native.Image): integer, integer
---@field get fun(self: native.Image, x: integer, y: integer): number, number, number, number
---@field set fun(self: native.Image, x: integer, y: integer, rgba: number[])
---@field range fun(self: native.Image): number[]?, number[]? of R, G and B where alpha is not 0
---@field histogram fun(self: native.Image): number[], number[], number[] pixels in 64 equal parts of 0..1, for R, G and B

---@class native.Texture
---@field size fun(self: native.Texture): integer, integer, integer? the last only for a 3D texture
---@field read fun(self: native.Texture): native.Image slices come one above the other
---@field bled fun(self: native.Texture, always: boolean?): native.Texture see texture_bled in runtime/gpu/texture.h; only for one from new_texture
---@field bled_by fun(self: native.Texture, mask: native.Texture, channel: integer): native.Texture the same, where a channel of `mask` from 0 to 3 is clear
---@field release fun(self: native.Texture) lets go of it now, not when the collector runs

---@class native.Program
---@field uniforms fun(self: native.Program): table<string, string> GLSL types by name

---@class native.Translation
---@field text fun(self: native.Translation): string in the form that runtime/cg/cg.h describes

---@class native.Mesh
---@field bounds fun(self: native.Mesh): number[], number[]

---@class native.ModelPart
---@field mesh native.Mesh
---@field texture? native.Texture
---@field color? number[]
---@field alpha_cutoff? number
---@field cutoff_is_guessed? boolean the file has only a mask, which looked sharp
---@field double_sided? boolean
---@field emission? number[]
---@field emission_map? native.Texture
---@field opacity_map? native.Texture
---@field opacity_channel? integer 0 to 3
---@field opacity_lies_apart? boolean the opacity map has other uvs than the colour map
---@field blended? boolean
---@field partly_solid? boolean it is blended, and somewhere its alpha is 1
---@field unlit? boolean
---@field has_linear_colors? boolean its vertex colours are blended in linear light
---@field has_linear_emission? boolean shaders read linear light from its emission map

---@class native.Model
---@field parts fun(self: native.Model): native.ModelPart[]
---@field warnings fun(self: native.Model): string[]

---@class native.Batch
---@field place fun(self: native.Batch, slot: integer, ...: number[]|integer) position, rotation, scale, pivot, colour, tiling, order, emission; none hides it
---@field bounds fun(self: native.Batch): number[]?, number[]?
---@field end_frame fun(self: native.Batch)

---@class native.Sampler how one uniform reads its texture; what is left out is as the texture has it
---@field filter? "nearest"|"linear"|"mipmap" each uses the mip levels if there are any, and the last blends two
---@field wrap? "clamp"|"repeat"|"mirror"
---@field wrap_v? "clamp"|"repeat"|"mirror" by default `wrap`

---@class native.Draw
---@field program? native.Program
---@field values? table<string, any> of its uniforms; matrices go row by row
---@field samplers? table<string, native.Sampler> by uniform
---@field state? native.DrawState
---@field batch? native.Batch without one, it covers the target
---@field frustum? mf.Mat4|false leaves out the objects beyond it
---@field slots? integer[] only these objects, in this order
---@field as_quad? boolean four corners instead of one large triangle
---@field copy? native.Texture instead of all the others: gets the picture so far

---@class native.Pass
---@field draws native.Draw[]
---@field picture native.Texture
---@field clear? number[]|false
---@field in_place? boolean for draw_pass: each pixel reads its own texel of the picture
---@field more? { picture: native.Texture, clear: number[]|false }[] for draw_pass: the outputs from 1 on; any may be nil
---@field occluded? boolean for draw_over
---@field anisotropy? integer

---@class native.Pool see runtime/render/pool.h
---@field take fun(self: native.Pool, spec: mf.Spec, label: string): native.Texture
---@field give_back fun(self: native.Pool, texture: native.Texture)
---@field begin_frame fun(self: native.Pool, kept: native.Texture[], resized: boolean?) also releases the handles of freed textures

---@alias native.CameraSetup { width: integer, height: integer, depth_bits: integer, reversed: boolean }

---@class native.OpaquePass
---@field draws native.Draw[]
---@field picture? native.Texture|false
---@field background number[]
---@field depth? boolean
---@field normals? boolean
---@field velocity? boolean
---@field samples? integer
---@field stencil? boolean
---@field anisotropy? integer
---@field may_keep boolean

---@class native.Camera see runtime/render/camera.h
---@field configure fun(self: native.Camera, setup: native.CameraSetup)
---@field draw_opaque fun(self: native.Camera, pass: native.OpaquePass)
---@field draw_shadows fun(self: native.Camera, pass: { draws: native.Draw[], side: integer, may_keep: boolean })
---@field draw_over fun(self: native.Camera, pool: native.Pool, pass: native.Pass)
---@field draw_stenciled fun(self: native.Camera, pass: native.Pass) as draw_pass, with the frame's stencil
---@field buffer fun(self: native.Camera, name: string): native.Texture?, integer? a target by its name in camera.h, and its number of samples

---@class native.DrawState
---@field cull? "off"|"back"|"front"
---@field depth_test? string
---@field depth_write? boolean
---@field blend? { [integer]: string, op: string?, alpha_op: string? } 2 or 4 factors
---@field offset? number[]
---@field color_mask? string
---@field stencil? native.Stencil

---@alias native.StencilOp "keep"|"zero"|"replace"|"invert"|"increment"|"decrement"|"increment_wrap"|"decrement_wrap"
---@alias native.StencilFace { compare: string?, pass: native.StencilOp?, fail: native.StencilOp?, depth_fail: native.StencilOp? }

---@class native.Stencil
---@field front native.StencilFace
---@field back native.StencilFace
---@field ref? integer
---@field read_mask? integer
---@field write_mask? integer

---The innermost function, from `level` outwards, that stands in a file of the user's.
---@param level? integer
---@return string? file
---@return integer? line
---@return integer? level
function native.user_frame(level) end

---Only guests have this.
---@param fn function written in Lua
---@param index integer from 1
---@return any
function native.upvalue(fn, index) end

---Copies a list, if it holds just `size` numbers and none of them is beyond ±`largest`.
---@param list table
---@param size integer
---@param largest number
---@param into? table by default a new list
---@param after? integer the place in it after which they go
---@return number[]? into
function native.copy_numbers(list, size, largest, into, after) end

---@return number seconds since some fixed moment
function native.clock() end

---Every function that reads a file also adds it to the files that this state has read.
---@param path string
---@return string? text in UTF-8
---@return string? message
function native.read_text(path) end

---@param path string
function native.watch_file(path) end

---@param path string
---@return "file"|"folder"|"special"|nil
function native.file_kind(path) end

---@param path string
---@return string[] names unsorted
function native.list_folder(path) end

---@param bytes string
---@return string? text in UTF-8; nil if the bytes are not GBK or GB18030
function native.from_gbk(bytes) end

---@param width integer
---@param height integer
---@param is_float? boolean
---@return native.Image
function native.new_image(width, height, is_float) end

---@param path string
---@return native.Image
function native.load_image(path) end

---Reads the depth channel of a file that has one, and else its colours.
---@param path string
---@return native.Texture texture
---@return native.Image sample pixels from all over it
---@return number full_scale the number in the file that has become 1
function native.load_depth(path) end

---@param picture string|native.Image a path, or pixels
---@param sampling { filter: string?, wrap: string?, slices: integer?, width: integer?, height: integer? } the last three cut pixels into a 3D texture
---@return native.Texture
function native.new_texture(picture, sampling) end

---@return native.Pool
function native.new_pool() end

---@param name string
---@return native.Camera
function native.find_camera(name) end

---@param vertex string
---@param fragment string
---@param label string
---@return native.Program?
---@return string? failure "vertex", "fragment" or "link" on a line, then the driver's log
function native.new_program(vertex, fragment, label) end

---@param source string Cg or HLSL, without #include
---@param stage "vertex"|"fragment"|"macros" the last only runs the preprocessor
---@param entry string
---@return native.Translation?
---@return string? log
function native.translate_cg(source, stage, entry) end

---@param name string
---@return native.Mesh
function native.new_primitive(name) end

---Each list but the first two may be empty.
---@param indices integer[] from 1
---@param positions number[][]
---@param normals number[][]
---@param uvs number[][]
---@param colors number[][]
---@return native.Mesh
function native.new_mesh(indices, positions, normals, uvs, colors) end

---@param path string
---@return native.Model
function native.load_model(path) end

---@param mesh native.Mesh
---@return native.Batch
function native.new_batch(mesh) end

---Sorts the objects of several batches together, the farthest first.
---@param batches native.Batch[]
---@param towards_eye number[] a direction in the world
---@return { batch: integer, [integer]: integer }[] runs each an index into `batches`, and slots of that batch
function native.far_to_near(batches, towards_eye) end

---@param pass native.Pass
function native.draw_pass(pass) end

---@param from native.Texture
---@param to native.Texture
---@param level? integer only into this mip level, whose size `from` has
function native.copy_texture(from, to, level) end

function native.gpu_finish() end

---Raises if a GL call has failed since the last check.
function native.gpu_check() end

---@return table<string, any>
function native.gpu_info() end

---@return integer resources alive in C
---@return integer bytes in textures
---@return integer batches drawn so far
function native.gpu_usage() end

return native
