-- What editor.sh does in Neovim: open, edit, see the error, fix it, go into the module, and rename.
local function await(what, condition)
  assert(vim.wait(20000, condition, 10), "no " .. what)
end

local function has_findings(count)
  return function() return #vim.diagnostic.get(0) == count end
end

local function work()
  vim.cmd("edit main.tasm")
  await("server", function()
    local client = vim.lsp.get_client_by_id(1)
    return client ~= nil and client.initialized
  end)

  vim.api.nvim_buf_set_lines(0, 4, 4, true, { "    spawn math::sqare ; 😀" })
  await("error", has_findings(1))
  local found = vim.diagnostic.get(0)[1]
  assert(found.lnum == 4 and found.col == 10 and found.end_col == 21, vim.inspect(found))
  assert(found.message:find("did you mean 'square'"), found.message)

  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.api.nvim_win_set_cursor(0, { 5, 17 })
  vim.cmd("normal gra")
  await("fix", has_findings(0))
  assert(vim.api.nvim_get_current_line() == "    spawn math::square ; 😀")

  vim.api.nvim_win_set_cursor(0, { 5, 17 })
  vim.cmd("normal K")
  await("help", function() return #vim.api.nvim_list_wins() == 2 end)
  vim.cmd("only")
  vim.cmd("normal gd")
  await("jump", function() return vim.fn.expand("%:t") == "math.tasm" end)
  assert(vim.api.nvim_get_current_line() == "square:")

  vim.ui.input = function(_, answer) answer("größe") end
  vim.cmd("normal grn")
  await("new name", function() return vim.api.nvim_get_current_line() == "größe:" end)
  vim.cmd("wall")
end

local is_done, failure = pcall(work)
io.stdout:write(is_done and "all done\n" or failure .. "\n")
vim.cmd(is_done and "qall" or "cquit")
