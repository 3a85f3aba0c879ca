import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { autostartEntry } from '../../electron/login-item.ts'
import { folderWith } from '../build/folder.ts'

test('the autostart entry comes and goes with the setting', () => {
  const item = autostartEntry(folderWith({}), { program: '/opt/Gatehouse/gatehouse', args: [] })
  const states = [false, true, true, false].map((on) => {
    item.set(on)
    return item.isOn()
  })
  expect(states).toEqual([false, true, true, false])
})

test('a folder’s name stays one argument on one line', () => {
  const home = folderWith({})
  autostartEntry(home, { program: '/my apps/Gatehouse', args: ['--data=/a "b" $c\\d 5%\nHidden=true'] }).set(
    true,
  )
  expect(readFileSync(join(home, 'autostart/gatehouse.desktop'), 'utf8').split('\n')).toEqual([
    '[Desktop Entry]',
    'Type=Application',
    'Name=Gatehouse',
    String.raw`Exec="/my apps/Gatehouse" "--data=/a \\"b\\" \\$c\\\\d 5%%\nHidden=true"`,
    '',
  ])
})
