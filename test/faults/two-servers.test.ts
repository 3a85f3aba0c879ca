import { hash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { forkKiosk } from '../support/kiosk.ts'
import { refusedStart, scanAt } from './support.ts'

/** Without the log's index, where every reader leaves a mark and which SQLite rebuilds. */
const contents = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('-shm'))
    .map(({ parentPath, name }) => [name, hash('sha256', readFileSync(join(parentPath, name)))])

// Windows cannot pause a process.
test.skipIf(process.platform === 'win32')(
  'a second server says one line and changes nothing, and a kill frees the folder',
  async () => {
    const { event, data, child, stop } = await forkKiosk()
    const { code } = await event.issue()

    // Paused, so that any change is the second one's. A server that hangs must keep its folder too.
    child.kill('SIGSTOP')
    try {
      const before = contents(data)
      expect(await refusedStart(data)).toEqual({
        code: 1,
        stdout: '',
        lines: [expect.stringContaining(`Another Gatehouse is using the data folder ${data}`)],
      })
      expect(contents(data)).toEqual(before)
    } finally {
      child.kill('SIGCONT')
    }

    expect((await event.scan(code)).reason).toBe('ok')
    await stop('SIGKILL')
    expect((await scanAt(await forkKiosk({ data }), event, code)).reason).toBe('already_used')
  },
)
