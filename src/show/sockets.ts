import type { SocketOwner } from '../process/fds.js';
import { formatEndpoint } from '../procfs/net/address.js';
import type { InetSocket } from '../procfs/net/sockets.js';
import { type Format, type Layout, type Parser, tabulate } from './format.js';

/** A table of sockets, whose owners can be named. */
export function socketTable<Socket extends { readonly inode: number }>(
  parse: Parser<Socket[]>,
  layout: Layout<Socket>,
): Format {
  return {
    hasSockets: true,
    async decode(text, { backend, order, processes }) {
      const { value: sockets, problems } = parse(text, order);
      if (!processes) return { value: tabulate(sockets, layout), problems };

      const { socketOwners } = await import('../process/fds.js');
      const owners = socketOwners(backend);
      const ownersOf = ({ inode }: Socket): readonly SocketOwner[] =>
        owners.get(String(inode)) ?? [];
      const shown = tabulate(sockets, {
        ...layout,
        PROCESSES: (socket) =>
          ownersOf(socket).map(({ pid, name, fd }) => `${name ?? '?'}(pid=${pid},fd=${fd})`),
      });
      function* document(): Generator<Socket> {
        for (const socket of sockets) yield { ...socket, processes: ownersOf(socket) };
      }
      return { value: { ...shown, document: document() }, problems };
    },
  };
}

export const INET_LAYOUT: Layout<InetSocket> = {
  STATE: 'state',
  RECV_Q: 'rxQueue',
  SEND_Q: 'txQueue',
  LOCAL: (socket) => formatEndpoint(socket.localAddress, socket.localPort),
  REMOTE: (socket) => formatEndpoint(socket.remoteAddress, socket.remotePort),
  UID: 'uid',
  INODE: 'inode',
};
