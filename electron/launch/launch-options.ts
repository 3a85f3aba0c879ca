import { homedir } from 'node:os'
import { posix, resolve, win32 } from 'node:path'
import { parseArgs } from 'node:util'

export const DEFAULT_PORT = '4680'

/** The server validates the values that are passed on to it, so that each mistake has one message. */
export interface LaunchOptions {
  data: string
  port: string
  host?: string
  publicUrl?: string
  /** Which screen the desktop app fills, counted from 1. Chromium has taken the name `--display`. */
  screen?: number
}

const FLAGS = {
  data: { type: 'string' },
  port: { type: 'string' },
  host: { type: 'string' },
  'public-url': { type: 'string' },
  screen: { type: 'string' },
} as const

export function defaultDataFolder(platform: string, env: NodeJS.ProcessEnv, home: string): string {
  if (platform === 'win32') return win32.join(env.APPDATA || win32.join(home, 'AppData/Roaming'), 'Gatehouse')
  if (platform === 'darwin') return posix.join(home, 'Library/Application Support/Gatehouse')
  return posix.join(env.XDG_CONFIG_HOME || posix.join(home, '.config'), 'Gatehouse')
}

/** Electron's command line also carries Chromium's switches, so the shell reads it with `strict` off. */
export function parseLaunchOptions(args: string[], how: { cwd: string; strict: boolean }): LaunchOptions {
  const { values } = parseArgs({ args, options: FLAGS, strict: how.strict })
  const read = (flag: keyof typeof FLAGS): string | undefined => {
    const value = values[flag]
    if (value === '' || typeof value === 'boolean') throw new Error(`--${flag} needs a value.`)
    return value
  }
  const screen = read('screen')
  if (screen !== undefined && !/^[1-9]\d?$/.test(screen)) {
    throw new Error(`--screen must be a number, with 1 for the leftmost screen, not "${screen}".`)
  }
  return {
    data: resolve(how.cwd, read('data') ?? defaultDataFolder(process.platform, process.env, homedir())),
    port: read('port') ?? DEFAULT_PORT,
    host: read('host'),
    publicUrl: read('public-url'),
    screen: screen === undefined ? undefined : Number(screen),
  }
}

export function launchFlags({ data, port, host, publicUrl, screen }: LaunchOptions): string[] {
  return Object.entries({ data, port, host, 'public-url': publicUrl, screen }).flatMap(([flag, value]) =>
    value === undefined ? [] : [`--${flag}=${value}`],
  )
}

/** A restart keeps the port that `--port 0` picked, because open pages reconnect to it. */
export function serveArguments(options: LaunchOptions, previousUrl?: string): string[] {
  const port = (previousUrl && new URL(previousUrl).port) || options.port
  return ['serve', ...launchFlags({ ...options, port, screen: undefined })]
}
