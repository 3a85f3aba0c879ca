import { BlockList, isIP } from 'node:net'
import { MAIN_TENANT } from '../access/tenants.ts'
import { addressKind } from '../base/addresses.ts'
import { ApiError } from '../base/errors.ts'
import { Records } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4')

// Link-local addresses, also behind NAT64, and where clouds hand out a machine's credentials.
const NEVER = new BlockList()
for (const [address, bits] of [
  ['169.254.0.0', 16],
  ['fe80::', 10],
  ['64:ff9b::a9fe:0', 112],
  ['100.100.100.200', 32],
  ['168.63.129.16', 32],
  ['192.0.0.192', 32],
  ['fd00:ec2::', 32],
  ['fd20:ce::254', 128],
] as const) {
  NEVER.addSubnet(address, bits, familyOf(address))
}

const LIST = 'hosts'

/** Decides which addresses a tenant's webhooks may call. The default tenant says which private hosts the others may reach. */
export class Reach {
  readonly #records: Records<{ id: string; hosts: string[] }>

  constructor(storage: Storage) {
    this.#records = new Records(storage, 'webhook-private-hosts')
  }

  sharedHosts(): string[] {
    return this.#records.find(MAIN_TENANT, LIST)?.hosts ?? []
  }

  share(hosts: string[]): string[] {
    return this.#records.save(MAIN_TENANT, { id: LIST, hosts: [...new Set(hosts)] }).hosts
  }

  check(tenant: string, url: URL, addresses: string[]): void {
    if (addresses.some((address) => NEVER.check(address, familyOf(address)))) {
      throw new ApiError(422, 'forbidden_address', `${url.host} is a link-local or metadata address.`)
    }
    if (tenant === MAIN_TENANT || addresses.every((address) => addressKind(address) !== 'private')) return
    const withPort = `${url.hostname}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`
    if (this.sharedHosts().some((host) => host === url.hostname || host === withPort)) return
    throw new ApiError(
      422,
      'private_address',
      `${url.host} is in a private network. An admin of the tenant ${MAIN_TENANT} can allow it.`,
    )
  }
}
