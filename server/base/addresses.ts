import { BlockList, isIP } from 'node:net'

function blockList(subnets: string[]): BlockList {
  const list = new BlockList()
  for (const subnet of subnets) {
    const [address = '', bits] = subnet.split('/')
    list.addSubnet(address, Number(bits), isIP(address) === 6 ? 'ipv6' : 'ipv4')
  }
  return list
}

// A block list also matches the IPv4-mapped form of its IPv4 subnets.
const LOOPBACK = blockList(['127.0.0.0/8', '::1/128'])
// prettier-ignore
const NOT_PUBLIC = blockList([
  '0.0.0.0/8', '10.0.0.0/8', '100.64.0.0/10', '169.254.0.0/16', '172.16.0.0/12', '192.0.0.0/24', '192.168.0.0/16',
  '198.18.0.0/15', '224.0.0.0/3', '::/96', '64:ff9b:1::/48', '2001::/32', '2002::/16', 'fc00::/7', 'fe80::/9', 'ff00::/8',
])

export function addressKind(address: string): 'loopback' | 'private' | 'public' {
  const family = isIP(address) === 6 ? 'ipv6' : 'ipv4'
  if (LOOPBACK.check(address, family)) return 'loopback'
  return NOT_PUBLIC.check(address, family) ? 'private' : 'public'
}

/** A URL's host name without the brackets of an IPv6 address. */
export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '')
}

export function isLoopbackUrl(url: URL): boolean {
  const host = bareHost(url)
  return isIP(host) ? addressKind(host) === 'loopback' : /(^|\.)localhost$/.test(host)
}
