/** The shells' side of completion. Each script passes its line to `sysknob candidates`. */
import { UsageError } from '../../base/errors.js';
import { excerpt } from '../../base/printable.js';
import { listed } from '../../base/words.js';

export const SHELLS = ['bash', 'zsh', 'fish'] as const;

export type Shell = (typeof SHELLS)[number];

export function shellNamed(name: string): Shell {
  const shell = SHELLS.find((each) => each === name);
  if (shell) return shell;
  throw new UsageError(`unknown shell "${excerpt(name)}"; choose ${listed(SHELLS, 'or')}`);
}

function header(shell: Shell): string {
  return `# Printed by \`sysknob completion ${shell}\`. Commands, flags and keys are asked of sysknob itself,
# so they are always those of the installed version and of the target.`;
}

const BASH = `${header('bash')}

_sysknob() {
  local program=\${1-} line=\${COMP_LINE-\${COMP_WORDS[*]}} kind text
  type -P -- "$program" >/dev/null || program=sysknob
  COMPREPLY=()
  while IFS=$'\\t' read -r kind text; do
    COMPREPLY+=("$text")
    [[ $kind == word ]] || compopt -o nospace
  done 2>/dev/null < <(
    command "$program" candidates -- bash "\${line:0:\${COMP_POINT-\${#line}}}" "$line" \\
      "\${COMP_WORDBREAKS-}" </dev/null 2>/dev/null
  )
  return 0
}

complete -F _sysknob sysknob
`;

const ZSH = `#compdef sysknob
${header('zsh')}

_sysknob() {
  local program=\${(Q)words[1]} line
  local typed="\${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX"
  local -a whole stems
  whence -p -- "$program" >/dev/null || program=sysknob
  for line in \${(f)"$(
    command "$program" candidates -- zsh "$typed" "\${(j: :)words}" </dev/null 2>/dev/null
  )"}; do
    case $line in
      word*) whole+=("\${line#*$'\\t'}") ;;
      stem*) stems+=("\${line#*$'\\t'}") ;;
      files) compset -P 1 '--*='; _files; return ;;
      directories) compset -P 1 '--*='; _files -/; return ;;
    esac
  done
  _describe sysknob whole -- stems -S ''
}

# The file is either loaded from $fpath, at the first completion, or sourced.
if [[ $funcstack[1] == _sysknob ]]; then
  _sysknob "$@"
else
  compdef _sysknob sysknob
fi
`;

const FISH = `${header('fish')}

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
            complete --do-complete "$path" | string match --entire --regex '/(?:\\t|$)'
        case '?*'
            string replace --regex '^\\w+\\t' '' -- $reply
    end
end

complete --command sysknob --erase
complete --command sysknob --no-files --arguments '(__sysknob_complete)'
`;

/** Each script, with the name by which its shell finds it. */
export const SCRIPTS: Readonly<Record<Shell, { readonly file: string; readonly text: string }>> = {
  bash: { file: 'sysknob.bash', text: BASH },
  zsh: { file: '_sysknob', text: ZSH },
  fish: { file: 'sysknob.fish', text: FISH },
};
