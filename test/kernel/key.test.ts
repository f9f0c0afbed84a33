import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isSafeKey, keyToPath, normalizeKey, pathToKey } from '../../src/kernel/key.js';
import { holds, madeOf } from '../support/property.js';

const name = madeOf([...'ab0_-.'], 6).filter((each) => !/^\.{0,2}$/.test(each));
const path = fc
  .array(name, { minLength: 1, maxLength: 5 })
  .map((names) => `net/${names.join('/')}`);

it('goes from path to key and back', () => {
  holds(path, (each) => expect(keyToPath(pathToKey(`proc/sys/${each}`))).toBe(`proc/sys/${each}`));
});

it('gives both spellings the same key', () => {
  holds(path, (each) => {
    const key = pathToKey(`proc/sys/${each}`);
    expect([normalizeKey(each), normalizeKey(key)]).toEqual([key, key]);
  });
});

it.each([
  ['net/ipv4/conf/v0.7/rp_filter', 'net.ipv4.conf.v0/7.rp_filter'],
  ['vm..swappiness', 'vm.swappiness'],
  ['/vm/./swappiness/', 'vm.swappiness'],
])('reads %s as %s', (typed, key) => expect(normalizeKey(typed)).toBe(key));

it('calls no key safe that leaves /proc/sys', () => {
  holds(madeOf(['.', '/', '..', '//', 'a']), (typed) => {
    const key = normalizeKey(typed);
    expect(isSafeKey(key)).toBe(!keyToPath(key).split('/').includes('..'));
  });
});
