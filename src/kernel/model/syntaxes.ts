/** Keys that hold neither plain integers nor free text. Each has a parser of its own in the kernel. */
import { listed } from '../../base/words.js';
import { formatList, formatMask, parseList, parseMask } from '../cpu-mask.js';
import { countPossibleCpus } from '../irq-files.js';
import { noSuchCpu } from '../irq-write.js';
import { interfaceOf } from '../key.js';
import type { Syntax } from '../keys/handling.js';
import { recordOf } from '../keys/index.js';
import { isAtLeast } from '../machine.js';
import { wordsOf, writeLoadable, writeSubset } from './choices.js';
import { writeList } from './lists.js';
import { parseInteger, whyNoInteger } from './number-syntax.js';
import { quoted, firstLine, refused, type Verdict, withRemark, type Write } from './verdict.js';

export interface Parser {
  /** What it takes, in words. */
  readonly takes: string;
  readonly write: (write: Write) => Verdict;
}

/** `read` gives what a line reads back as, or undefined if the kernel refuses it. */
function oneLine(takes: string, read: (line: string, write: Write) => string | undefined): Parser {
  return {
    takes,
    write(write) {
      const line = firstLine(write.text);
      const value = line === write.present ? line : read(line, write);
      return value === undefined ? refused(`${quoted(line)} is not ${takes}`) : { value };
    },
  };
}

/** A CPU that the machine cannot have is refused, so a target that hides their number takes any. */
function cpuSet(isList: boolean): Parser {
  const takes = isList ? 'a list of CPUs such as 0,2-3' : 'a hexadecimal mask of CPUs';
  return {
    takes,
    write({ view, text }) {
      const [line, possible] = [firstLine(text), countPossibleCpus(view)];
      const set = (isList ? parseList : parseMask)(line, possible);
      if (set === 'malformed') return refused(`${quoted(line)} is not ${takes}`);
      if (set === 'too-high') {
        const reason = possible
          ? noSuchCpu({ possible })
          : `${quoted(line)} is too large for ${takes}`;
        return refused(reason, isList ? 'ERANGE' : 'EOVERFLOW');
      }
      if (isList) return { value: formatList(set) };
      return { value: possible ? formatMask(set, possible) : line.trim() };
    },
  };
}

const DEBUG_MASK: Parser = {
  takes: 'a mask of debugging flags',
  write({ text }) {
    const [word = '0'] = wordsOf(text);
    const mask = parseInteger(word);
    if (mask === undefined) return refused(whyNoInteger(word));
    return { value: `0x${BigInt.asUintN(32, mask).toString(16).padStart(4, '0')}` };
  },
};

const HEX_KEYS: Parser = {
  takes: 'four hexadecimal groups joined by dashes, and a second such key after a comma',
  write({ text }) {
    const keys = firstLine(text)
      .split(',', 2)
      .map((key) => /^\s*([\da-f]+)-([\da-f]+)-([\da-f]+)-([\da-f]+)/i.exec(key)?.slice(1));
    // The value is a secret, so no message repeats it.
    if (keys.includes(undefined)) return refused(`it takes ${HEX_KEYS.takes}`);
    const pad = (group: string): string => group.toLowerCase().padStart(8, '0').slice(-8);
    return { value: keys.map((groups) => groups?.map(pad).join('-')).join(',') };
  },
};

const IPV6_SECRET: Parser = {
  takes: 'a secret in the form of an IPv6 address',
  write({ key, text }) {
    if (interfaceOf(key) === 'all') return refused('only default or an interface has one', 'EIO');
    const line = firstLine(text);
    // `isIPv6` would load Node's network stack for every write.
    const isAddress = /^[\da-f:.]+$/i.test(line) && URL.canParse(`http://[${line}]`);
    if (!isAddress) return refused(`it takes ${IPV6_SECRET.takes}`, 'EIO');
    // The URL parser turns an embedded IPv4 address into groups.
    const [head = [], tail = []] = new URL(`http://[${line}]`).hostname
      .split('::')
      .map((half) => half.match(/\w+/g) ?? []);
    const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill(''), ...tail];
    return { value: groups.map((group) => group.padStart(4, '0')).join(':') };
  },
};

const LOGGER: Parser = {
  takes: 'NONE, or a logger that is loaded',
  write({ text }) {
    const name = firstLine(text);
    if (/^(?:NONE|\w*log\w*)$/i.test(name)) return { value: name };
    return refused(`${quoted(name)} is not a logger, such as nfnetlink_log`, 'ENOENT');
  },
};

function flags(words: readonly string[]): Parser {
  const takes = `names joined by commas, from ${listed(words, 'and')}`;
  return {
    takes,
    write({ text }) {
      // The kernel stops at the first empty name.
      const names = firstLine(text)
        .replace(/(?:^|,)(?:,.*|$)/, '')
        .split(',');
      const verdict = { value: words.filter((word) => names.includes(word)).join(',') };
      const unknown = names.find((name) => name !== '' && !words.includes(name));
      if (unknown === undefined) return verdict;
      return withRemark(
        verdict,
        'ignored-text',
        `the kernel ignores ${quoted(unknown)}: it takes ${takes}`,
      );
    },
  };
}

function parserFor(syntax: Syntax): Parser {
  switch (syntax.kind) {
    case 'word':
      return oneLine(listed(syntax.words, 'or'), (line) =>
        syntax.words.find((word) => word === line),
      );
    case 'matching':
      return oneLine(syntax.takes, (line, { release }) => {
        if (!isAtLeast(release, syntax.since ?? '0')) return line;
        const match = syntax.pattern.exec(line)?.[0];
        return match && (syntax.readsAs ?? match);
      });
    case 'list':
      return {
        takes: `a list of ${syntax.of} from 0 to ${syntax.max}, such as 1,5-9`,
        write: (write) => writeList(write, syntax),
      };
    case 'flags':
      return flags(syntax.words);
    case 'loadable':
      return {
        takes: `the name of a ${syntax.noun}`,
        write: (write) => writeLoadable(write, syntax),
      };
    case 'subset':
      return {
        takes: `${syntax.single ? 'a name' : 'names'} from ${syntax.of}${syntax.except ? `, except ${syntax.except.name}` : ''}`,
        write: (write) => writeSubset(write, syntax),
      };
    case 'cpu-mask':
    case 'cpu-list':
      return cpuSet(syntax.kind === 'cpu-list');
    case 'debug-mask':
      return DEBUG_MASK;
    case 'hex-keys':
      return HEX_KEYS;
    case 'ipv6-secret':
      return IPV6_SECRET;
    case 'logger':
      return LOGGER;
  }
}

/** Undefined for a key that holds plain integers or free text. */
export function syntaxOf(key: string): Parser | undefined {
  const syntax = recordOf(key)?.syntax;
  return syntax && parserFor(syntax);
}
