/** The reports of `explain`. */
import { printable } from '../../base/printable.js';
import type { BootLine } from '../../explain/boot-lines.js';
import type { Part } from '../../explain/decode.js';
import type { Explanation } from '../../explain/explain.js';
import { WRITER_NAMES } from '../../sysctl/boot/turn.js';
import { paint, printLine, printWrapped } from '../output.js';
import { printFields } from '../table.js';
import { gateLines, inForceLines } from './behaviour.js';

export function printExplanation(explanation: Explanation): void {
  const { key, manual } = explanation;
  printLine(paint('bold', printable(key)));
  printWrapped(meaningSentence(explanation));
  printLine();
  printFields(explanationFields(explanation));

  if (!manual) return;
  printLine();
  printWrapped(
    `${paint('bold', "From the kernel's manual")} (${printable(manual.file)}:${manual.line})`,
  );
  printLine();
  for (const line of manual.text.split('\n')) printWrapped(line && `  ${printable(line, '\t')}`, 2);
}

export function meaningSentence({ meaning }: Explanation): string {
  return meaning === null ? 'The catalog does not say what it means.' : `${meaning}.`;
}

/** Each line with its label, which is empty if the line goes on from the one above. */
export function explanationFields(explanation: Explanation): (readonly [string, string])[] {
  const { unit, access, allowed, value, obstacle, decoded, stock, notes, boot } = explanation;
  const present = value === null ? [obstacle && `none: ${obstacle}`] : linesOf(value);
  const legend = Object.entries({ ...explanation.values, ...explanation.bits }).map(
    ([value, meaning]) => ({ value, meaning }),
  );
  const isMask = Object.keys(explanation.bits).length > 0;
  const sections: Record<string, readonly (string | null)[]> = {
    Value: [...present, ...aligned(decoded)],
    'In force': [explanation.ignored, ...inForceLines(explanation)],
    Needs: explanation.gates.flatMap(gateLines),
    Unit: [unit],
    [access === 'read-only' ? 'Access' : 'Takes']: [access === 'read-only' ? access : allowed],
    [isMask ? 'Bits' : 'Values']: aligned(legend),
    Fields: decoded.length > 0 ? [] : explanation.fields,
    Stock: stock === null ? [] : linesOf(stock),
    Notes: notes,
    'At boot': boot?.length === 0 ? ['no line sets it'] : (boot ?? []).map(describeLine),
    'New interfaces': [explanation.onNewInterfaces && describeLine(explanation.onNewInterfaces)],
    Afterwards: explanation.services.map((name) => `${name} may set it by itself (a guess)`),
  };
  return Object.entries(sections).flatMap(([label, lines]) =>
    lines.filter((line) => line !== null).map((line, at) => [at === 0 ? label : '', line] as const),
  );
}

function linesOf(value: string): string[] {
  return value === '' ? ['(empty)'] : value.replaceAll('\t', ' ').split('\n');
}

function aligned(parts: readonly Part[]): string[] {
  const width = parts.reduce((widest, { value }) => Math.max(widest, value.length), 0);
  return parts.map(({ value, meaning }) => `${value.padStart(width)}: ${meaning}`);
}

function describeLine({
  file,
  line,
  key,
  value,
  writer,
  wins,
  isSideEffect,
  error,
}: BootLine): string {
  const by = writer === 'loader' ? '' : `by ${WRITER_NAMES[writer]}; `;
  const fate = error === null ? (wins ? 'wins' : 'overridden') : `fails: ${error}`;
  return `${file ?? ''}:${line ?? ''}: ${key} = ${value ?? ''}  (${by}${isSideEffect ? 'as a side effect; ' : ''}${fate})`;
}
