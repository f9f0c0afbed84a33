/** How keys behave, where no probe of their bounds shows it. Small enough for the start-up path. */

const ACTION =
  /^(?:vm\.(?:drop_caches|compact_memory|stat_refresh)|net\.ipv[46]\.route\.flush|fs\.binfmt_misc\.register)$/;
const SECRET = /^net\.(?:ipv4\.tcp_fastopen_key|ipv6\.conf\.[^.]+\.stable_secret)$/;
const DEPRECATED = /\.(?:base_reachable_time|retrans_time)$/;

/** Writing it does something and sets nothing: never drift, never unchanged, never rolled back. */
export function isAction(key: string): boolean {
  return ACTION.test(key);
}

/** Its value stays out of snapshots. */
export function isSecret(key: string): boolean {
  return SECRET.test(key);
}

/** Reading it logs a warning, so it is listed only on request. */
export function isDeprecated(key: string): boolean {
  return DEPRECATED.test(key);
}

/** Reading it has a side effect, so it is read only when named. */
export function actsWhenRead(key: string): boolean {
  return key === 'vm.stat_refresh';
}
