export type Access = 'read' | 'write' | 'read-write';

/** `/proc/PID/fdinfo/FD`. */
export interface Fdinfo {
  readonly access: Access | undefined;
}

/** By the two lowest bits of the flags of `open`. */
const ACCESS: readonly Access[] = ['read', 'write', 'read-write'];

export function parseFdinfo(text: string): Fdinfo {
  const flags = /^flags:\s*([0-7]+)/m.exec(text)?.[1];
  return { access: flags === undefined ? undefined : ACCESS[parseInt(flags, 8) & 3] };
}
