/** A line of text that is being typed. */

export interface Input {
  /** The characters on either side of the caret. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

export const inputOf = (text: string): Input => ({ before: Array.from(text), after: [] });

export const textOf = ({ before, after }: Input): string => before.join('') + after.join('');

function moveTo({ before, after }: Input, place: number): Input {
  const [all, caret] = [[...before, ...after], Math.max(0, place)];
  return { before: all.slice(0, caret), after: all.slice(caret) };
}

/** The keys are a shell's. */
export function typeKey(input: Input, key: string): Input {
  const { before, after } = input;
  switch (key) {
    case 'LEFT':
      return moveTo(input, before.length - 1);
    case 'RIGHT':
      return moveTo(input, before.length + 1);
    case 'HOME':
    case 'CTRL_A':
      return moveTo(input, 0);
    case 'END':
    case 'CTRL_E':
      return moveTo(input, Infinity);
    case 'BACKSPACE':
      return { before: before.slice(0, -1), after };
    case 'DELETE':
      return { before, after: after.slice(1) };
    case 'CTRL_U':
      return { before: [], after };
    case 'CTRL_K':
      return { before, after: [] };
    case 'CTRL_W':
      return { ...inputOf(before.join('').replace(/\S*\s*$/, '')), after };
    case 'TAB':
      // A vector that is pasted from the kernel has tabs.
      return typeKey(input, ' ');
    default:
      return Array.from(key).length === 1 ? { before: [...before, key], after } : input;
  }
}
