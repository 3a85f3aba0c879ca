import type { Login } from '../../shared/access/access.ts'
import { codeText } from '../ui/errors.ts'
import { shell } from '../ui/shell.ts'

/** Quits Electron, or throws why not. */
export async function leave(login: Login): Promise<void> {
  const error = (await shell?.leave(login))?.error
  if (error) throw new Error(codeText(error) ?? error)
}
