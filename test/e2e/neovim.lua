-- A wizard's session for neovim.test.ts. It prints what it has seen as JSON.
local seen = {}

local function await(what, condition)
  assert(vim.wait(30000, condition, 10), 'Waited in vain for ' .. what)
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'x', false)
end

local function put_cursor_on(text)
  assert(vim.fn.search(text, 'cw') > 0, 'There is no ' .. text)
end

local function ask(method, more)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 30000)))
  return assert(answer.result, vim.inspect(answer))
end

local function field_of_each(list, field)
  return vim.tbl_map(function(item) return item[field] end, list)
end

-- Each with the text that Neovim underlines.
local function await_diagnostics(count)
  await(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(each)
    return vim.fn.getline(each.lnum + 1):sub(each.col + 1, each.end_col) .. ': ' .. each.message
  end, vim.diagnostic.get(0))
end

local function follow_definition()
  local origin = vim.fn.bufnr()
  type_keys('gd')
  await('a jump', function() return vim.fn.bufnr() ~= origin end)
  local place = vim.fn.expand('%:p') .. ' ' .. vim.fn.getline('.')
  vim.cmd('buffer ' .. origin)
  return place
end

local function session()
  vim.cmd('edit hut.c')
  seen.filetype = vim.bo.filetype
  put_cursor_on('add_exit')
  type_keys('ciwadd_exti<Esc>')
  seen.mistake = await_diagnostics(1)
  type_keys('ciwadd_exit<Esc>')
  await_diagnostics(0)

  seen.definition = follow_definition()
  put_cursor_on('town/quay')
  seen.file = follow_definition()
  put_cursor_on('"out"')
  seen.signature = ask('signatureHelp').signatures[1].label
  put_cursor_on('all_out')
  seen.hover = ask('hover').contents.value
  seen.completion = field_of_each(ask('completion'), 'label')
  seen.symbols = field_of_each(ask('documentSymbol'), 'name')

  put_cursor_on('leak();')
  seen.references = #ask('references', { context = { includeDeclaration = true } })
  vim.lsp.buf.rename('drip')
  await('the rename', function() return vim.fn.search('drip', 'nw') > 0 end)
  seen.renamed = table.concat(vim.fn.getline(1, '$'), '\n')

  vim.cmd('edit parrot.prog')
  type_keys('i>mobile<CR>short a parrot<CR>>gret 100<CR>say Hello.<Esc>')
  await('the last line', function() return (vim.diagnostic.get(0)[1] or {}).lnum == 2 end)
  seen.script = await_diagnostics(1)
end

local _, failure = pcall(session)
seen.failure = failure
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd('qall!')
