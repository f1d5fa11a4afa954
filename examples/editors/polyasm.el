;;; Emacs: load this from your init file. Eglot is built in from Emacs 29 on.  -*- lexical-binding: t -*-
(require 'eglot)

(define-derived-mode polyasm-mode prog-mode "polyasm"
  "The five languages of polyasm.")

(add-to-list 'auto-mode-alist
             '("\\.\\(as\\|ap\\|aeroasm\\|resolution\\|res\\|asm\\|tasm\\)\\'" . polyasm-mode))
(add-to-list 'eglot-server-programs '(polyasm-mode "polyasm" "lsp"))
(add-hook 'polyasm-mode-hook #'eglot-ensure)

;; With the package dape, M-x dape and then polyasm debugs the buffer's file.
(with-eval-after-load 'dape
  (add-to-list 'dape-configs
               '(polyasm modes (polyasm-mode) command "polyasm" command-args ("dap")
                         :request "launch" :program dape-buffer-default :cwd dape-cwd)))
