import { ALL_KEYS, SYSRQ_GROUPS, SYSRQ_KEY } from '../../kernel/sysrq.js';
import type { KeyState, SysrqState } from '../../sysrq/state.js';
import { printLine } from '../output.js';
import { printTable } from '../table.js';

function describeMask({ mask, enabled, alwaysEnabled }: SysrqState): string {
  if (alwaysEnabled)
    return 'the keyboard may use every key, since the boot set sysrq_always_enabled';
  if (mask === ALL_KEYS) return 'the keyboard may use all keys';
  if (!enabled) return 'the target does not say what the keyboard may use';
  if (enabled.length === 0) return 'disabled for the keyboard';
  return `the keyboard may use ${enabled.map((group) => `${group} (${SYSRQ_GROUPS[group]})`).join(', ')}`;
}

/** The ten log levels make one row. */
function foldLevels(key: KeyState): KeyState[] {
  if (key.group !== 'loglevel') return [key];
  const folded = { ...key, key: '0-9', name: 'loglevel-N', effect: 'set the console log level' };
  return key.key === '0' ? [folded] : [];
}

export function printSysrqState(state: SysrqState): void {
  printLine(`${SYSRQ_KEY} = ${state.mask ?? '?'}: ${describeMask(state)}`);
  printLine(
    'The mask governs the keyboard only: root can trigger any key with sysknob sysrq KEY.\n',
  );
  printTable<KeyState>(
    [
      { heading: 'KEY', cell: ({ key }) => key },
      { heading: 'NAME', cell: ({ name }) => name },
      { heading: 'GROUP', cell: ({ group }) => group },
      { heading: 'KEYBOARD', cell: ({ keyboard }) => keyboard },
      { heading: 'DANGER', cell: ({ danger }) => danger },
      { heading: 'EFFECT', cell: ({ effect }) => effect },
    ],
    state.keys.flatMap(foldLevels),
  );
}
