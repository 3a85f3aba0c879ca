import { globSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { switchesForScreen } from '../../electron/launch/desktop.ts'
import { menuFor } from '../../electron/menu.ts'
import { chooseScreen } from '../../electron/screens.ts'

test('only macOS has a menu, for editing and leaving', () => {
  const roles = menuFor('darwin').map(({ submenu }) => submenu.map(({ role }) => role))
  expect(roles).toEqual([['quit'], ['undo', 'redo', 'cut', 'copy', 'paste', 'selectAll']])
  expect([menuFor('linux'), menuFor('win32')]).toEqual([undefined, undefined])
})

test('screens count from the left, and the main one stands in for a missing one', () => {
  const [main, left, above] = [
    { x: 0, y: 0 },
    { x: -1920, y: 200 },
    { x: 0, y: -1080 },
  ].map((bounds) => ({ bounds }))
  const chosen = [1, 2, 3, 4, undefined].map((number) => chooseScreen([main, left, above], main, number))
  expect(chosen).toEqual([left, above, main, main, main])
})

test.each([
  [2, { WAYLAND_DISPLAY: 'wayland-0', DISPLAY: ':0' }, ['--ozone-platform=x11']],
  [2, { WAYLAND_DISPLAY: 'wayland-0' }, []],
  [undefined, { WAYLAND_DISPLAY: 'wayland-0', DISPLAY: ':0' }, []],
])('screen %s with %o needs the switches %j', (screen, env, switches) => {
  expect(switchesForScreen(screen, env)).toEqual(switches)
})

test("the deb depends on each library that the scanners' driver links", () => {
  const PACKAGES = { 'libusb-1.0.so.0': 'libusb-1.0-0', 'libudev.so.1': 'libudev1' }
  const BASE_SYSTEM = /^lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+)\./
  const [driver] = globSync('node_modules/node-hid/prebuilds/HID_hidraw-linux-x64/*.node')
  const linked = new Set(readFileSync(driver, 'latin1').match(/(?<=\0)lib[\w.+-]+\.so\.\d+/g))
  const needed = [...linked].filter((name) => !BASE_SYSTEM.test(name))
  const { deb } = JSON.parse(readFileSync('build/electron-builder.json', 'utf8'))
  expect(needed).toContain('libusb-1.0.so.0')
  for (const name of needed) expect(deb.fpm).toContain(`--depends=${PACKAGES[name]}`)
})
