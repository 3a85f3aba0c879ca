import { Resolver } from 'node:dns/promises'
import { SECOND } from '../../../shared/base/clock.ts'

const MAX_ALIASES = 4
const none = (): string[] => []

function resolverAt(server?: string): Resolver {
  const resolver = new Resolver({ timeout: 2 * SECOND, tries: 1 })
  if (server) resolver.setServers([server])
  return resolver
}

/** Lists the name and each domain above it, without the top-level domain. */
export function domainsOf(name: string): string[] {
  const labels = name.split('.')
  return labels.slice(0, -1).map((_, index) => labels.slice(index).join('.'))
}

/** Finds the domain's own name servers. They neither remember that a record was missing nor hide private addresses. */
async function nameServersOf(name: string): Promise<Resolver[]> {
  const system = resolverAt()
  for (const domain of domainsOf(name)) {
    const hosts = await system.resolveNs(domain).catch(none)
    const addresses = await Promise.all(hosts.slice(0, 4).map((host) => system.resolve4(host).catch(none)))
    const servers = addresses.flatMap(([first]) => first ?? [])
    if (servers.length > 0) return servers.map(resolverAt)
  }
  return []
}

/** Returns the values that all answering servers have, so that a record counts only once it has spread. */
export async function publishedRecords(
  type: 'A' | 'TXT',
  name: string,
  server?: string,
  aliases = 0,
): Promise<string[]> {
  const resolvers = server ? [resolverAt(server)] : await nameServersOf(name)
  const ask = (resolver: Resolver): Promise<string[]> =>
    type === 'A'
      ? resolver.resolve4(name)
      : resolver.resolveTxt(name).then((records) => records.map((pieces) => pieces.join('')))
  const answers: string[][] = await Promise.all(
    resolvers.map((resolver) =>
      ask(resolver).then(
        (values) => [values],
        ({ code }: NodeJS.ErrnoException) => (code === 'ENOTFOUND' || code === 'ENODATA' ? [[]] : []),
      ),
    ),
  ).then((each) => each.flat())
  // Some networks let DNS out through their own resolver only.
  if (answers.length === 0) return server ? [] : ask(resolverAt()).catch(none)
  const agreed = answers.reduce((kept, values) => kept.filter((value) => values.includes(value)))
  if (agreed.length > 0 || aliases === MAX_ALIASES) return agreed
  const [target] = await Promise.any(resolvers.map((resolver) => resolver.resolveCname(name))).catch(none)
  return target ? publishedRecords(type, target, server, aliases + 1) : []
}
