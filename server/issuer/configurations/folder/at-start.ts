import { MAIN_TENANT, type Tenants } from '../../../access/tenants.ts'
import { sha256 } from '../../../base/digest.ts'
import { ApiError, Refusal } from '../../../base/errors.ts'
import { describeFault, type Log } from '../../../base/log.ts'
import { LocalSetting } from '../../../store/local-setting.ts'
import type { Store } from '../../../store/store.ts'
import { type ConfigFile, configFilesIn, readConfigFile } from './layout.ts'
import { loadFile, type LoadingParts } from './load-file.ts'

type StartParts = LoadingParts & { store: Store; tenants: Tenants; log: Log }

function causeOf(error: unknown): string {
  return error instanceof ApiError || error instanceof Refusal ? error.message : describeFault(error)
}

/** A file is loaded once for each content, so that a restart does not undo what staff have changed since. */
async function loadIfNew(parts: StartParts, root: string, file: ConfigFile): Promise<string[]> {
  const { tenant = MAIN_TENANT, path, shownPath } = file
  parts.tenants.get(tenant)
  const bytes = await readConfigFile(root, file)
  const loaded = new LocalSetting<string>(parts.store, `config-file:${shownPath}`)
  if (loaded.get() === sha256(bytes)) return []
  const { notes } = await loadFile(parts, tenant, path, bytes)
  loaded.set(sha256(bytes))
  return notes
}

/** Never rejects: whatever goes wrong is a line in the log. */
export async function loadFolderAtStart(parts: StartParts, root: string, signal: AbortSignal): Promise<void> {
  const log = (line: string): void => parts.log(`Configuration: ${line.replace(/\p{Cc}/gu, ' ')}`)
  try {
    for (const file of await configFilesIn(root)) {
      if (signal.aborted) return
      const notes = await loadIfNew(parts, root, file).catch((error: unknown) => [
        `not loaded: ${causeOf(error)}`,
      ])
      for (const note of notes) log(`${file.shownPath}: ${note}`)
    }
  } catch (error) {
    log(causeOf(error))
  }
}
