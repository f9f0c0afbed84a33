/** Where each series in the catalog comes from, as `prepareGuest` takes it. */
export const SERIES: Readonly<Record<string, string>> = {
  '5.10': 'bullseye/5.10',
  // Debian 12's own, with its security updates.
  '6.1': 'linux-image-amd64',
  '6.12': 'trixie/6.12',
  '6.18': 'trixie-backports/6.18',
  '7.0': 'trixie-backports/7.0',
  '7.3': 'trixie-backports/7.3',
};
