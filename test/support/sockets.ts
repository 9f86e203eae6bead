import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { createServer } from 'node:net';

/** A loopback port, for TCP and UDP, that notes whatever reaches it. */
export async function startWitness() {
  const heard: string[] = [];
  const tcp = createServer((socket) => heard.push('tcp') && socket.destroy()).listen(0, '127.0.0.1');
  const udp = createSocket('udp4', () => heard.push('udp')).bind(0, '127.0.0.1');
  await Promise.all([once(tcp, 'listening'), once(udp, 'listening')]);
  tcp.unref();
  udp.unref();
  return { heard, host: `127.0.0.1:${tcp.address().port}`, udpHost: `127.0.0.1:${udp.address().port}` };
}

/** Where the TCP and UDP sockets of these processes lead, other than those that the test itself opened to them. */
export function remotePorts(pids: number[]) {
  const linkOf = (path) => {
    try {
      return readlinkSync(path);
    } catch {
      return undefined;
    }
  };
  const held = pids.flatMap((pid) =>
    readdirSync(`/proc/${pid}/fd`).map((fd) => linkOf(`/proc/${pid}/fd/${fd}`)),
  );
  const port = (address) => parseInt(address.split(':')[1], 16);
  const sockets = readdirSync('/proc/net')
    .filter((table) => /^(tcp|udp)6?$/.test(table))
    .flatMap((table) => readFileSync(`/proc/net/${table}`, 'utf8').trim().split('\n').slice(1))
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => held.includes(`socket:[${fields[9]}]`));
  const debugPorts = sockets.filter((fields) => fields[3] === '0A').map((fields) => port(fields[1]));
  return sockets.filter((fields) => !debugPorts.includes(port(fields[1]))).map((fields) => port(fields[2]));
}
