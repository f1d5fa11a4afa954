-- Neovim: put this into ~/.config/nvim/plugin/. Colours need Neovim 0.9.
local client

local function attach(event)
  if client == nil or vim.lsp.get_client_by_id(client) == nil then
    local start = vim.lsp.start or vim.lsp.start_client
    client = start({ name = "polyasm", cmd = { "polyasm", "lsp" }, root_dir = vim.fn.getcwd() })
  end
  if client ~= nil then
    vim.lsp.buf_attach_client(event.buf, client)
  end
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = { "*.as", "*.ap", "*.aeroasm", "*.resolution", "*.res", "*.asm", "*.tasm" },
  callback = attach,
})
