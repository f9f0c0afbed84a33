# Printed by `sysknob completion fish`. Commands, flags and keys are asked of sysknob itself,
# so they are always those of the installed version and of the target.

function __sysknob_complete
    set -l program (commandline --current-process --tokenize)[1]
    command --query -- "$program"; or set program sysknob
    command --query -- $program; or return
    set -l typed (commandline --current-process --cut-at-cursor | string collect)
    set -l reply (command $program candidates -- fish "$typed" </dev/null 2>/dev/null)
    # For a command that it does not know, fish completes paths.
    set -l path "__sysknob_path "(commandline --current-token --cut-at-cursor | string collect)
    switch "$reply[1]"
        case files
            complete --do-complete "$path"
        case directories
            complete --do-complete "$path" | string match --entire --regex '/(?:\t|$)'
        case '?*'
            string replace --regex '^\w+\t' '' -- $reply
    end
end

complete --command sysknob --erase
complete --command sysknob --no-files --arguments '(__sysknob_complete)'
