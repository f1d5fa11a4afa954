-- Neovim: put this into ~/.config/nvim/plugin/. Colours need Neovim 0.9.
local client

-- K explains a word, gd goes to its definition, grr lists its uses, grn renames it, and gra fixes.
local keys = { K = "hover", gd = "definition", grr = "references", grn = "rename", gra = "code_action" }

local function attach(event)
  if client == nil or vim.lsp.get_client_by_id(client) == nil then
    local start = vim.lsp.start or vim.lsp.start_client
    client = start({ name = "polyasm", cmd = { "polyasm", "lsp" }, root_dir = vim.fn.getcwd() })
  end
  if client ~= nil then
    vim.lsp.buf_attach_client(event.buf, client)
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    for key, action in pairs(keys) do
      vim.keymap.set("n", key, function() vim.lsp.buf[action]() end, { buffer = event.buf })
    end
  end
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = { "*.as", "*.ap", "*.aeroasm", "*.resolution", "*.res", "*.asm", "*.tasm" },
  callback = attach,
})

-- With the plugin nvim-dap, :DapContinue debugs the buffer's file.
local has_dap, dap = pcall(require, "dap")
if has_dap then
  dap.adapters.polyasm = { type = "executable", command = "polyasm", args = { "dap" } }
  dap.providers.configs.polyasm = function(buffer)
    local is_ours = client ~= nil and vim.lsp.buf_is_attached(buffer, client)
    return is_ours and { { name = "polyasm", type = "polyasm", request = "launch", program = "${file}" } } or {}
  end
end
