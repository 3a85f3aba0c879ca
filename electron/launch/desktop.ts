import { spawn } from 'node:child_process'

export function hasDisplay(platform: string, env: NodeJS.ProcessEnv): boolean {
  if (platform === 'win32' || platform === 'darwin') return !env.SSH_CONNECTION
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY)
}

/** Wayland lets no program place its window, so choosing a screen needs X11, which such desktops offer too. */
export function switchesForScreen(screen: number | undefined, env: NodeJS.ProcessEnv): string[] {
  return screen !== undefined && env.WAYLAND_DISPLAY && env.DISPLAY ? ['--ozone-platform=x11'] : []
}

/** No shell is involved. Failing is harmless, since the link is printed too. */
export function openInBrowser(link: string): void {
  const openers: Record<string, [string, ...string[]]> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  }
  const [command, ...args] = openers[process.platform] ?? ['xdg-open']
  spawn(command, [...args, link], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref()
}
