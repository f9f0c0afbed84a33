import { oncePer } from '../../base/memoized.js';
import { encodingFaults } from '../../conf/encoding-faults.js';
import type { Document } from '../document.js';
import type { Complaint, Rule } from '../rule.js';

const foundIn = oncePer((document: Document) => [...complaintsOf(document)]);

export const encoding: Rule = {
  id: 'encoding',
  severity: 'error',
  summary: 'A byte-order mark, UTF-16, a no-break space or bare CR line ends.',
  why: 'The loaders read plain bytes. A byte-order mark or a no-break space, as Windows editors and web pages leave them, becomes part of the key, and the line is lost. The wrong example has no-break spaces around its equals sign.',
  wrong: 'vm.swappiness\u00a0=\u00a010',
  right: 'vm.swappiness = 10',
  *find({ order, loader }) {
    for (const document of order[loader]) yield* foundIn(document);
  },
};

function* complaintsOf({
  file,
  opened,
  isProfile,
  foreign,
  fragment,
  config,
}: Document): Generator<Complaint> {
  const isRefused = config.directives.some(({ kind, line }) => kind === 'fault' && line === null);
  if (!('raw' in opened) || fragment || (isRefused && !isProfile)) return;
  for (const { line, message, correction } of encodingFaults(opened.raw, isProfile)) {
    // How a script or a manifest is saved is its own tool's concern, except inside a setting.
    if (foreign && (correction === undefined || !foreign.anchors.has(line))) continue;
    yield { at: { file, line }, message, correction, fixable: true };
  }
}
