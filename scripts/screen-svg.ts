/** Draws a screen that tmux has captured with its colours. Each character takes one cell. */

const CELL = { width: 9, height: 19, baseline: 14 };
const MARGIN = 12;
const [PAPER, INK] = ['#16181d', '#d7dae0'];

/** By the number in the escape sequence. */
const COLOURS: Readonly<Record<string, string>> = {
  31: '#f0767f',
  32: '#98d07a',
  33: '#e8c36a',
  36: '#5cc6d4',
  39: INK,
};

const PLAIN = { colour: INK, isBold: false, isDim: false, isInverse: false };

type Pen = typeof PLAIN;

const CHANGES: Readonly<Record<string, Partial<Pen>>> = {
  0: PLAIN,
  1: { isBold: true },
  2: { isDim: true },
  7: { isInverse: true },
};

const escaped = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Each word has its own place and length, so that the columns hold in any font. */
function shapesOf(text: string, column: number, row: number, pen: Pen): string[] {
  const [x, y] = [MARGIN + column * CELL.width, MARGIN + row * CELL.height];
  const style = [
    ` fill="${pen.isInverse ? PAPER : pen.colour}"`,
    pen.isBold ? ' font-weight="bold"' : '',
    pen.isDim ? ' opacity=".6"' : '',
  ].join('');
  const words = Array.from(
    text.matchAll(/\S+/g),
    ({ 0: word, index }) =>
      `<text x="${x + index * CELL.width}" y="${y + CELL.baseline}" textLength="${word.length * CELL.width}"${style}>${escaped(word)}</text>`,
  );
  const ground = `<rect x="${x}" y="${y}" width="${text.length * CELL.width}" height="${CELL.height}" fill="${pen.colour}"/>`;
  return pen.isInverse && text !== '' ? [ground, ...words] : words;
}

export function screenToSvg(screen: string, columns: number, title: string): string {
  // A colour lasts from one line into the next.
  let pen = PLAIN;
  const rows = screen
    .replace(/\n$/, '')
    .split('\n')
    .map((line, row) => {
      let [column, shapes] = [0, ''];
      for (const [, codes, text = ''] of line.matchAll(/(?:\x1b\[([\d;]*)m)?([^\x1b]*)/g)) {
        for (const code of codes?.split(';') ?? [])
          pen = { ...pen, colour: COLOURS[code] ?? pen.colour, ...CHANGES[code || 0] };
        shapes += shapesOf(text, column, row, pen).join('');
        column += text.length;
      }
      return shapes;
    });
  const [width, height] = [
    columns * CELL.width + 2 * MARGIN,
    rows.length * CELL.height + 2 * MARGIN,
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="15">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${width}" height="${height}" rx="8" fill="${PAPER}"/>`,
    ...rows,
    '</svg>\n',
  ].join('\n');
}
