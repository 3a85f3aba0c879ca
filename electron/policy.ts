import type { ServerAddress } from './launch/supervisor.ts'

const PERMISSIONS = new Set([
  'media',
  'fullscreen',
  'screen-wake-lock',
  'clipboard-sanitized-write',
  'persistent-storage',
])

/** Compares scheme and host, not `origin`, which a blob: URL shares with the page that made it. */
function pathAt(base: string, url: string): string | undefined {
  const [home, target] = [URL.parse(base), URL.parse(url)]
  if (!home || !target || target.username || target.password) return undefined
  return target.protocol === home.protocol && target.host === home.host ? target.pathname : undefined
}

const isUnder = (path: string | undefined, folder: string): boolean => `${path}/`.startsWith(`${folder}/`)

/** The kiosk window shows the local server's pages, except the guests' wallet, which has no way back. */
export function isKioskPage(url: string, server: ServerAddress | undefined): boolean {
  const path = server && pathAt(server.url, url)
  return path !== undefined && !isUnder(path, '/wallet')
}

export function isWalletPage(url: string, server: ServerAddress | undefined): boolean {
  if (!server) return false
  return [server.url, server.publicUrl, server.walletOrigin ?? server.url].some((base) =>
    isUnder(pathAt(base, url), `${URL.parse(base)?.pathname.replace(/\/$/, '')}/wallet`),
  )
}

/** The manual and the developers' pages, which the admin pages link to. They have no link back, so each opens in its own window. */
export function isReferencePage(url: string, server: ServerAddress | undefined): boolean {
  if (!server) return false
  return [server.url, server.publicUrl].some((base) =>
    /^\/(manual\/.*|login-example(\.js)?|api(-json|\/.*)?)$/.test(pathAt(base, url) ?? ''),
  )
}

/** A file that one of the kiosk's own pages made, or fetched from the server. */
export function isOwnDownload(url: string, page: string, server: ServerAddress | undefined): boolean {
  return isKioskPage(page, server) && isKioskPage(url.replace(/^blob:/, ''), server)
}

export function isPermitted(
  permission: string,
  requester: string,
  server: ServerAddress | undefined,
): boolean {
  return PERMISSIONS.has(permission) && isKioskPage(requester, server)
}

/** Without a menu, Ctrl+Q would do nothing. */
export function isQuitKey(input: { type: string; key: string; control: boolean; meta: boolean }): boolean {
  return input.type === 'keyDown' && input.key.toLowerCase() === 'q' && (input.control || input.meta)
}
