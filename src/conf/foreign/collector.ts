/** What the readers have in common: they report to a collector, each setting with its context. */
import type { Passage } from './passage.js';

/** A container whose runtime is asked to make the settings, before it starts. */
export interface Container {
  readonly platform: 'docker' | 'kubernetes';
  /** For each namespace that it shares with the host, the option that says so. */
  readonly shares: Readonly<Partial<Record<'net' | 'ipc' | 'uts', string>>>;
}

export interface Context {
  readonly collector: Collector;
  /** The first lines of the enclosing statements. A `sysknob-ignore` comment can stand above any. */
  readonly anchors: readonly number[];
  /** The sysctl file that the settings are written to, if they do not go straight to the kernel. */
  readonly path?: string;
  /** What runs the command in some other place, such as `ip netns exec a`. */
  readonly runner?: string;
  /** Failure is tolerated, as after `|| true`. */
  readonly optional?: boolean;
  /** The author has allowed for kernels that lack the key. */
  readonly isGuarded?: boolean;
  readonly container?: Container;
  /** It runs while an image is built. Some images boot, and then load their sysctl files. */
  readonly imageBuild?: { readonly loadsFiles: boolean };
}

/** Its key and its value can hold {@link UNKNOWN}. */
export interface Setting {
  readonly kind: 'setting';
  readonly key: string;
  readonly value: string;
  /** What YAML takes the value for, where only a string will do. */
  readonly wrongType?: string;
}

export type Item =
  | Setting
  | { readonly kind: 'exclusion'; readonly key: string }
  | { readonly kind: 'fault'; readonly message: string }
  | { readonly kind: 'unread'; readonly message: string };

export interface Entry {
  readonly item: Item;
  readonly line: number;
  readonly context: Context;
  readonly sequence: number;
}

/** A branch of a template, such as the lines between `{% if %}` and `{% else %}`. */
export interface Branch {
  readonly id: number;
  readonly isGuarded: boolean;
}

export interface Collector {
  readonly entries: Entry[];
  /** By line. */
  readonly branches: Map<number, Branch>;
  sequence: number;
  /** Why some of the file could not be parsed. */
  failure?: { readonly line: number | null; readonly message: string };
}

export function report(context: Context, line: number, item: Item): void {
  const { collector } = context;
  collector.entries.push({ item, line, context, sequence: collector.sequence });
}

/**
 * Settings count as made together, so that one can override another, only until a branch starts or
 * ends, or until some other step runs, for whose sake a value may have been set.
 */
export function endSequence({ collector }: Context): void {
  collector.sequence++;
}

export function inOwnSequence(context: Context, read: () => void): void {
  endSequence(context);
  read();
  endSequence(context);
}

export function anchoredAt<C extends Context>(context: C, ...lines: number[]): C {
  return { ...context, anchors: [...context.anchors, ...lines] };
}

/** Whether a condition may be there to ask what the kernel has. */
export function asksAboutKernel(condition: string): boolean {
  return /\/proc\/sys|sysctl|kernel|uname|version|release|distr|os_family|\.exists/i.test(
    condition,
  );
}

export function isSysctlFilePath(path: string): boolean {
  return /(?:sysctl\.conf|sysctl\.d\/[^/]*(?:\.conf|\ue000)|sysctl\.d\/[\w-]+)$/.test(path);
}

/** A key, or a whole setting, with its line at its end: the start may be an escape or a quote. */
export function reportSetting(
  context: Context,
  key: Passage,
  value: string,
  wrongType?: string,
): void {
  const line = key.lineAt(Math.max(key.text.length - 1, 0));
  report(context, line, { kind: 'setting', key: key.text.trim(), value: value.trim(), wrongType });
}

/** What Terraform, envsubst, sed and their like fill in before a file is used. */
export function hasPlaceholder(text: string): boolean {
  return /\{\{|\}\}|<%|%>|%\{|\$[{(A-Za-z_]|@\w+@|%%\w+%%|\b__\w+__\b|^<[\w -]+>$/.test(text);
}
