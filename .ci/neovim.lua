-- What .ci/neovim does in the editor. It is a coroutine, so that Neovim reads keys as it does a user's.

local function wait(what, condition)
  local session, deadline = coroutine.running(), vim.uv.now() + 20000
  while not condition() do
    if vim.uv.now() > deadline then
      local text = table.concat(vim.fn.getline(1, '$'), '\n')
      error(('waited in vain for %s in\n%s\n%s'):format(what, text, vim.inspect(vim.diagnostic.get(0))))
    end
    vim.defer_fn(function()
      coroutine.resume(session)
    end, 10)
    coroutine.yield()
  end
end

local function expect(actual, expected)
  assert(vim.deep_equal(actual, expected), ('expected %s, got %s'):format(vim.inspect(expected), vim.inspect(actual)))
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd.edit({ name, bang = true })
  wait('a server', function()
    return #vim.lsp.get_clients({ bufnr = 0 }) == 1
  end)
end

--- Puts the cursor on the start of `text` in a line.
local function go(line, text)
  vim.fn.cursor(line, (assert(vim.fn.getline(line):find(text, 1, true))))
end

local function wait_for_line(line, text)
  wait(text, function()
    return vim.fn.getline(line) == text
  end)
end

local function wait_for_diagnostics(count)
  wait(count .. ' diagnostics', function()
    return #vim.diagnostic.get(0) == count
  end)
  return vim.diagnostic.get(0)
end

--- Applies the fix of the only diagnostic, which must make a line read `text`.
local function fix(line, text)
  local diagnostic = wait_for_diagnostics(1)[1]
  vim.fn.cursor(diagnostic.lnum + 1, diagnostic.col + 1)
  vim.lsp.buf.code_action({ apply = true })
  wait_for_line(line, text)
  wait_for_diagnostics(0)
  return diagnostic
end

--- Types at the end of a line and takes the first completion.
local function complete(line, typed)
  vim.fn.cursor(line, 1)
  vim.api.nvim_input('A' .. typed .. '<C-x><C-o>')
  wait('a completion', function()
    return vim.fn.pumvisible() == 1
  end)
  vim.api.nvim_input('<C-y><Esc>')
  wait('normal mode', function()
    return vim.fn.mode() == 'n'
  end)
end

local function jump(line, text, to_line)
  go(line, text)
  vim.api.nvim_input('<C-]>')
  wait('a jump', function()
    return vim.fn.line('.') == to_line
  end)
  expect(vim.fn.expand('<cword>'), text)
end

local function wait_for_colour(line, text, type)
  go(line, text)
  wait('the colour of ' .. text, function()
    local token = (vim.lsp.semantic_tokens.get_at_pos(0, line - 1, vim.fn.col('.') - 1) or {})[1]
    return token and token.type == type
  end)
end

local function session()
  vim.o.completeopt = 'menuone'
  local statuses = {}
  vim.lsp.config('*', {
    on_exit = function(status)
      table.insert(statuses, status)
    end,
  })

  open('a.lua', { 'local s, total = "é🦀", 0', 'print("🦀", total != 1)', 'return' })
  local diagnostic = fix(2, 'print("🦀", total ~= 1)')
  expect({ diagnostic.col, diagnostic.source }, { #'print("🦀", total ', 'lua' })
  complete(3, ' tot')
  wait_for_line(3, 'return total')
  jump(3, 'total', 1)
  vim.lsp.buf.rename('sum')
  wait_for_line(1, 'local s, sum = "é🦀", 0')
  expect(vim.fn.getline(2, 3), { 'print("🦀", sum ~= 1)', 'return sum' })
  wait_for_colour(2, 'sum', 'variable')

  open('a.json', { '{"a": [1 2],\r', '"b": null}\r' })
  fix(1, '{"a": [1, 2],')
  vim.bo.expandtab, vim.bo.shiftwidth = true, 1
  vim.lsp.buf.format({ timeout_ms = 20000 })
  expect(vim.fn.getline(1, '$'), { '{', ' "a": [', '  1,', '  2', ' ],', ' "b": null', '}' })
  wait_for_colour(2, '"a"', 'property')

  open('a.jsonc', { '// A comment and a trailing comma are no mistakes.', '[1, [2,]' })
  fix(2, '[1, [2,]]')

  open('a.js', { 'const half = (n) => n / 2;', 'half(/4/.source;' })
  fix(2, 'half(/4/.source);')
  wait_for_colour(2, '/4/', 'regexp')

  open('a.pebble', { 'def double(n):', '    return n * 2', 'pritn double(2)', 'print' })
  vim.fn.setline(4, 'print 1 +')
  complete(4, ' dou')
  vim.fn.setline(4, vim.fn.getline(4) .. '(3)')
  fix(3, 'print double(2)')
  jump(4, 'double', 1)
  vim.lsp.buf.rename('twice')
  wait_for_line(4, 'print 1 + twice(3)')

  for _, client in ipairs(vim.lsp.get_clients()) do
    client:stop()
  end
  wait('the servers to end', function()
    return #statuses == 4
  end)
  expect(statuses, { 0, 0, 0, 0 })
end

coroutine.wrap(function()
  local has_passed, failure = xpcall(session, debug.traceback)
  io.stdout:write(has_passed and 'passed' or failure, '\n')
  vim.cmd('qall!')
end)()
