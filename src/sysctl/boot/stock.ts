/** The values that the kernel starts with, before anybody has had a turn. */
import type { Backend } from '../../backends/backend.js';
import { OverlayBackend } from '../../backends/overlay.js';
import { describeKey } from '../../kernel/catalog.js';
import { isSysctlPath, pathToKey } from '../../kernel/key.js';
import { measurementsFor } from '../../kernel/model/releases.js';
import { isVolatile } from '../../kernel/traits.js';

/** Whether a key's value changes by itself, or is sized from the machine at boot. */
export function dependsOnMachine(key: string): boolean {
  return isVolatile(key) || measurementsFor(key, null).some(({ varies }) => varies);
}

/** Undefined for a key that cannot be written, or whose value at boot depends on the machine. */
export function stockValueOf(key: string, release: string | null): string | undefined {
  const { stock, access } = describeKey(key, release)?.measured ?? {};
  return access !== 'read-write' || dependsOnMachine(key) ? undefined : (stock ?? undefined);
}

/**
 * The target with each writable key as the kernel starts with it, where the catalog knows that. The
 * `doubted` keys hold a value that somebody set by hand, so the catalog's guess is better there.
 */
export function atStock(target: Backend, doubted: ReadonlySet<string> = new Set()): Backend {
  const release = target.machine().release;
  const guessAt = (key: string): string | null | undefined =>
    doubted.has(key) ? describeKey(key, release)?.measured?.stock : undefined;
  return new (class extends OverlayBackend {
    // A rehearsal reads each key several times.
    readonly #texts = new Map<string, string>();

    override read(path: string): string {
      if (!isSysctlPath(path)) return super.read(path);
      const known = this.#texts.get(path);
      if (known !== undefined) return known;
      const [present, key] = [super.read(path), pathToKey(path)];
      const stock = stockValueOf(key, release) ?? guessAt(key);
      const text = typeof stock === 'string' ? `${stock}\n` : present;
      this.#texts.set(path, text);
      return text;
    }
  })(target);
}
