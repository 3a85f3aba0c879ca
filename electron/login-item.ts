import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { App } from 'electron'

/** The operating system stores this setting, so a change in its own settings shows here too. */
export interface LoginItem {
  isOn(): boolean
  set(on: boolean): void
}

export interface Launch {
  program: string
  args: string[]
}

/** One argument of a desktop entry's Exec line: quoted, then escaped again as a string, with no field codes. */
function execArgument(text: string): string {
  const quoted = `"${text.replace(/["`$\\]/g, '\\$&')}"`
  return quoted.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r').replaceAll('%', '%%')
}

/** For Linux, where Electron's login items do nothing. */
export function autostartEntry(configHome: string, { program, args }: Launch): LoginItem {
  const file = join(configHome, 'autostart', 'gatehouse.desktop')
  const command = [program, ...args].map(execArgument).join(' ')
  return {
    isOn: () => existsSync(file),
    set(on) {
      if (!on) return rmSync(file, { force: true })
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, `[Desktop Entry]\nType=Application\nName=Gatehouse\nExec=${command}\n`)
    },
  }
}

/** For Windows and macOS. macOS ignores the program and its arguments. */
export function systemLoginItem(
  app: Pick<App, 'getLoginItemSettings' | 'setLoginItemSettings'>,
  { program, args }: Launch,
): LoginItem {
  const command = { path: program, args }
  return {
    isOn: () => app.getLoginItemSettings(command).openAtLogin,
    set: (openAtLogin) => app.setLoginItemSettings({ ...command, openAtLogin }),
  }
}
