import { spawn } from 'node:child_process'
import {
  existsSync,
  globSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const RETRY_AFTER_MS = 24 * 60 * 60 * 1000

/** How long the download may go without a new byte on disk. */
const PATIENCE = { firstByteMs: 6_000, nextByteMs: 30_000 }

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

/** Electron's installer waits for minutes on a network that drops packets, so its progress is watched. */
async function download(packageFolder: string, patience: typeof PATIENCE): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'gatehouse-electron-'))
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch }
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], { env, stdio: 'ignore' })
  let seen = 0
  let deadline = performance.now() + patience.firstByteMs
  let announced = false
  const watch = setInterval(() => {
    const bytes = bytesIn(scratch) + bytesIn(join(packageFolder, 'dist'))
    if (bytes !== seen) {
      if (!announced) console.log('Downloading Electron…')
      announced = true
      seen = bytes
      deadline = performance.now() + patience.nextByteMs
    }
    if (performance.now() > deadline) installer.kill('SIGKILL')
  }, 250)
  await new Promise((done) => installer.on('exit', done).on('error', done))
  clearInterval(watch)
  rmSync(scratch, { recursive: true, force: true })
}

/** Electron's binary, downloaded if need be. A failure is noted in `failureFile`, and not repeated for a day. */
export async function obtainElectron(
  packageFolder: string,
  failureFile: string,
  patience = PATIENCE,
): Promise<string | undefined> {
  const failedAt = statSync(failureFile, { throwIfNoEntry: false })?.mtimeMs ?? 0
  const present = installedElectron(packageFolder)
  if (present || Math.abs(Date.now() - failedAt) < RETRY_AFTER_MS) return present

  await download(packageFolder, patience)
  const binary = installedElectron(packageFolder)
  if (!binary) {
    mkdirSync(dirname(failureFile), { recursive: true })
    writeFileSync(failureFile, '')
  }
  return binary
}
