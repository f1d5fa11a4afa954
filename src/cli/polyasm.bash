# Bash completion for polyasm. Dialects and options are read from its own help.

_polyasm() {
    local polyasm=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} words= topic
    local commands='run check test grade disasm debug play export lsp dap help'
    local dialects=$("$polyasm" --help 2>/dev/null | awk '/^  [a-z]+ +\./ { print $1 }')
    local previous=${COMP_WORDS[COMP_CWORD - 1]}
    [[ $previous == help && $word == -* ]] && previous=
    case $previous in
    --dialect) words=$dialects ;;
    --encoding) words='utf-8 utf-16le utf-16be cp1251 cp866 cp1252' ;;
    --color) words='auto always never' ;;
    --diagnostics) words='text json json-full' ;;
    --match) words='exact words end lines' ;;
    --timing) words='exact original' ;;
    --edition) words='0.1 0.3' ;;
    help) words="$commands $dialects suites warnings" ;;
    --ignore | --deny) words="all $("$polyasm" help warnings | awk '/^  / { print $1 }')" ;;
    *)
        if [[ $word == -* ]]; then
            [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && topic=${COMP_WORDS[1]} || topic=run
            words=$(for topic in $topic $dialects; do "$polyasm" help "$topic"; done |
                grep -oE -- ' --[a-z][a-zA-Z-]*')
        elif ((COMP_CWORD == 1)); then
            mapfile -t COMPREPLY < <(compgen -W "$commands" -- "$word"; compgen -f -- "$word")
            compopt -o filenames 2>/dev/null
            return
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _polyasm polyasm
