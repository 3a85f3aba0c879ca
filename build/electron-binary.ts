import { spawn } from 'node:child_process'
import { existsSync, globSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** A start stops waiting for a download that has not grown for this long. */
const TIMEOUTS = { firstByteMs: 6_000, nextByteMs: 30_000 }

export type Obtained = { binary: string } | { obstacle: string }

/** Looks without importing `electron`, which would start the download. */
export function installedElectron(packageFolder: string): string | undefined {
  const pathFile = join(packageFolder, 'path.txt')
  if (!existsSync(pathFile)) return undefined
  const binary = join(packageFolder, 'dist', readFileSync(pathFile, 'utf8'))
  return existsSync(binary) ? binary : undefined
}

function bytesIn(folder: string): number {
  return globSync('**', { cwd: folder })
    .map((file) => statSync(join(folder, file), { throwIfNoEntry: false }))
    .reduce((sum, stats) => sum + (stats?.isFile() ? stats.size : 0), 0)
}

/** The installer prints a stack, which for every fault of the network begins with "fetch failed". */
function reasonIn(stderr: string): string {
  const message = /^\w*Error\b.*?: (.+)/m.exec(stderr)?.[1] ?? 'its installer gave no reason'
  return message === 'fetch failed' ? 'no connection to its server could be made' : message
}

/** Resolves to why it failed, if it did. `scratch` takes the download, and is removed. */
async function install(packageFolder: string, scratch: string, signal: AbortSignal): Promise<string> {
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], {
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
    stdio: ['ignore', 'ignore', 'pipe'],
    signal,
  })
  let stderr = ''
  installer.stderr.on('data', (chunk) => (stderr += chunk))
  installer.on('error', (error) => (stderr += String(error)))
  await new Promise((done) => installer.on('close', done))
  rmSync(scratch, { recursive: true, force: true })
  return reasonIn(stderr)
}

/**
 * Electron's binary, downloaded if need be. A stalled download does not hold up the start. It goes on until
 * `signal` ends it, so the next start may find it done.
 */
export async function obtainElectron(
  packageFolder: string,
  signal: AbortSignal,
  { firstByteMs, nextByteMs } = TIMEOUTS,
): Promise<Obtained> {
  const present = installedElectron(packageFolder)
  if (present) return { binary: present }

  const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-electron-'))
  const outcome = Promise.withResolvers<string>()
  void install(packageFolder, scratch, signal).then((reason) =>
    outcome.resolve(`its download failed: ${reason}. The next start tries again`),
  )
  const giveUpIn = (ms: number): NodeJS.Timeout =>
    setTimeout(
      outcome.resolve,
      ms,
      `its download got no data for ${ms / 1000} s, and goes on for the next start`,
    )
  let deadline = giveUpIn(firstByteMs)
  let seen = 0
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(join(packageFolder, 'dist'))
    if (bytes === seen) return
    if (seen === 0) console.log('Downloading Electron…')
    seen = bytes
    clearTimeout(deadline)
    deadline = giveUpIn(nextByteMs)
  }, 250)

  const obstacle = await outcome.promise
  clearInterval(watch)
  clearTimeout(deadline)
  const binary = installedElectron(packageFolder)
  return binary ? { binary } : { obstacle }
}
