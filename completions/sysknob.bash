# Printed by `sysknob completion bash`. Commands, flags and keys are asked of sysknob itself,
# so they are always those of the installed version and of the target.

_sysknob() {
  local program=${1-} line=${COMP_LINE-${COMP_WORDS[*]}} kind text
  type -P -- "$program" >/dev/null || program=sysknob
  COMPREPLY=()
  while IFS=$'\t' read -r kind text; do
    COMPREPLY+=("$text")
    [[ $kind == word ]] || compopt -o nospace
  done 2>/dev/null < <(
    command "$program" candidates -- bash "${line:0:${COMP_POINT-${#line}}}" "$line" \
      "${COMP_WORDBREAKS-}" </dev/null 2>/dev/null
  )
  return 0
}

complete -F _sysknob sysknob
