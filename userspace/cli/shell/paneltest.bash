# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Completion for paneltest, which is asked for the words: it knows its commands.
_paneltest() {
    local current=${COMP_WORDS[COMP_CWORD]} word
    COMPREPLY=()
    [[ $current != = ]] || current=
    while IFS= read -r word; do
        if [[ $word == :files ]]; then
            compopt -o filenames 2>/dev/null
            mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current")
        else
            COMPREPLY+=("$word")
        fi
    done < <("${1/#\~/$HOME}" completion words -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -F _paneltest paneltest
