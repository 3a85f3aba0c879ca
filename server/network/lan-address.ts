import { networkInterfaces } from 'node:os'

// Containers, virtual machines and VPNs have addresses that no phone in the room can reach.
const VIRTUAL =
  /^(docker|br-|veth|virbr|vmnet|vboxnet|utun|tun|tap|wg|zt|tailscale|vEthernet|VirtualBox|VMware)/i
const PRIVATE = /^(192\.168|10|172\.(1[6-9]|2\d|3[01]))\./

/** The address at which phones on this network most likely reach this machine. */
export function lanAddress(interfaces = networkInterfaces()): string | undefined {
  const addresses = Object.entries(interfaces)
    .filter(([name]) => !VIRTUAL.test(name))
    .flatMap(([, entries = []]) => entries)
    .filter(
      ({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'),
    )
    .map(({ address }) => address)
  return addresses.find((address) => PRIVATE.test(address)) ?? addresses[0]
}
