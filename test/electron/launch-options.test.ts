import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import {
  defaultDataFolder,
  launchFlags,
  parseLaunchOptions,
  serveArguments,
} from '../../electron/launch/launch-options.ts'

const strict = { cwd: resolve('/here'), strict: true }

test.each([
  ['linux', {}, '/home/a', '/home/a/.config/Gatehouse'],
  ['linux', { XDG_CONFIG_HOME: '/conf' }, '/home/a', '/conf/Gatehouse'],
  ['darwin', {}, '/Users/a', '/Users/a/Library/Application Support/Gatehouse'],
  ['win32', { APPDATA: 'D:\\Roaming' }, 'C:\\Users\\a', 'D:\\Roaming\\Gatehouse'],
  ['win32', {}, 'C:\\Users\\a', 'C:\\Users\\a\\AppData\\Roaming\\Gatehouse'],
])('the data folder on %s with %o', (platform, env, home, expected) => {
  expect(defaultDataFolder(platform, env, home)).toBe(expected)
})

test("flags reach the shell unchanged, among Chromium's own", () => {
  const options = parseLaunchOptions(
    ['--data', 'my door', '--host', '::', '--public-url', 'http://a.test', '--screen', '2'],
    strict,
  )
  expect(options).toEqual({
    data: resolve('/here/my door'),
    port: '4680',
    host: '::',
    publicUrl: 'http://a.test',
    screen: 2,
  })
  const argv = ['--disable-gpu', '/app', ...launchFlags(options)]
  expect(parseLaunchOptions(argv, { cwd: '/elsewhere', strict: false })).toEqual(options)
})

test.each([[['--prot', '1']], [['--data']], [['--data=']], [['--screen', '0']], [['--screen', 'left']]])(
  '%j is refused by name',
  (args) => {
    expect(() => parseLaunchOptions(args, strict)).toThrow(args[0].replace('=', ''))
  },
)

test('a restart keeps the port that was picked, and the server gets no flag of the window', () => {
  const options = { data: '/d', port: '0', screen: 2 }
  expect(serveArguments(options)).toEqual(['serve', '--data=/d', '--port=0'])
  expect(serveArguments(options, 'http://127.0.0.1:5123')).toEqual(['serve', '--data=/d', '--port=5123'])
})
