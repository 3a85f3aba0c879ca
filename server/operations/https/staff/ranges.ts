import { BlockList, isIPv4 } from 'node:net'

/** All that the venue's root can vouch for: the private ranges of RFC 1918, and a computer's own address. */
export const RANGES = ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '127.0.0.0/8']

const list = new BlockList()
for (const [network = '', bits] of RANGES.map((range) => range.split('/')))
  list.addSubnet(network, Number(bits))

export function isInRanges(host: string): boolean {
  return isIPv4(host) && list.check(host)
}

/** A socket's address as a client writes it: IPv4 without its IPv6 wrapping, and no zone. */
export function plainAddress(address: string): string {
  return address.replace(/^::ffff:|%.*$/g, '')
}
