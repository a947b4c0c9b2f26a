-- A queue, with one mistake in it.
local Queue = {}
Queue.__index = Queue

function Queue.new()
  return setmetatable({ first = 1, last = 0 }, Queue)
end

function Queue:pop()
  if self.first > self.last
    return nil, "the queue is empty"
  end
  self.first = self.first + 1
  return self[self.first - 1]
end

return Queue
