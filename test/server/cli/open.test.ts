import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../../build/folder.ts'

// `npm run check:installed` runs the door. Here the server refuses before it takes the default port.
test('with no arguments it starts the server on the default data folder', () => {
  const home = join(folderWith({ file: '' }), 'file')
  const { status, stderr } = spawnSync(process.execPath, ['server/cli/main.ts'], {
    encoding: 'utf8',
    env: { ...process.env, HOME: home, XDG_CONFIG_HOME: home, APPDATA: home },
  })
  expect(status).toBe(1)
  expect(stderr).toMatch(/^gatehouse: /)
  expect(stderr).toContain(home)
})
