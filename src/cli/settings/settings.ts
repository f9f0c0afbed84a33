import type { Settings } from './fields.js';
import { findSettingsFiles } from './search.js';

export interface LoadedSettings extends Settings {
  /** The file that set `snapshot`, if it was found by searching and not named by the user. */
  readonly snapshotChosenBy?: string;
}

const loaded = new Map<string | undefined, Promise<LoadedSettings>>();

/** The settings in the file named by `--config` or `SYSKNOB_CONFIG`, or else in those found. */
export function loadSettings({ config }: { readonly config?: string }): Promise<LoadedSettings> {
  const named = config ?? process.env.SYSKNOB_CONFIG;
  const settings = loaded.get(named) ?? readSettings(named);
  loaded.set(named, settings);
  return settings;
}

async function readSettings(named: string | undefined): Promise<LoadedSettings> {
  const files = named === undefined ? findSettingsFiles() : [named];
  if (files.length === 0) return {};
  const { readSettingsFile } = await import('./read.js');
  return files.reduceRight<LoadedSettings>((weaker, file) => {
    const settings = readSettingsFile(file);
    const isDiscovered = settings.snapshot !== undefined && named === undefined;
    return { ...weaker, ...settings, ...(isDiscovered && { snapshotChosenBy: file }) };
  }, {});
}
