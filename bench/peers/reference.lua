-- The reference implementation's `load` as a contestant, speaking the harness's protocol.
-- It compiles to bytecode and builds no tree. Collecting the result is timed, as drop is elsewhere.
local sources = {}
for index = 2, #arg do
  local file = assert(io.open(arg[index], "rb"))
  sources[#sources + 1] = file:read("a"):gsub("^#[^\n]*", "") -- Only `loadfile` skips this line.
  file:close()
end

local function load_all()
  for _, source in ipairs(sources) do assert(load(source, "=source", "t")) end
end

io.stdout:setvbuf("line")
load_all()
print("files=" .. #sources)
for repeats in io.lines() do
  local start = os.clock()
  for _ = 1, tonumber(repeats) do load_all() end
  print(("nanoseconds=%.0f"):format((os.clock() - start) * 1e9))
end
