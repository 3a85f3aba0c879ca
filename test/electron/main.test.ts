// The shell's wiring, around a stand-in for Electron. It shows what we ask of Electron, not what Electron then does.
import { EventEmitter } from 'node:events'
import { expect, onTestFinished, test, vi } from 'vitest'
import { START_AT_LOGIN } from '../../electron/channels.ts'
import { folderWith } from '../build/folder.ts'

const SERVER = 'http://127.0.0.1:4000'
const SCREENS = [0, 1920].map((x) => ({
  bounds: { x, y: 0 },
  workArea: { x, y: 0, width: 1920, height: 1080 },
}))
const emitter = (members = {}) => Object.assign(new EventEmitter(), members)

function newWindow(options) {
  const webContents = emitter({
    loadURL: async () => {},
    setWindowOpenHandler: (handler) => (webContents.open = (url) => handler({ url }).action),
  })
  return emitter({ options, webContents, isDestroyed: () => false })
}

async function openShell(...flags) {
  const folder = folderWith({})
  const [windows, servers, handlers] = [[], [], {}]
  const nothing = () => {}
  // It has no enableSandbox, which would undo an AppImage's --no-sandbox.
  const app = emitter({
    setPath: nothing,
    getLoginItemSettings: () => ({ openAtLogin: false }),
    getPath: () => folder,
    getAppPath: () => folder,
    requestSingleInstanceLock: () => true,
    whenReady: async () => {},
  })
  vi.resetModules()
  vi.doMock('electron', () => ({
    app,
    BrowserWindow: function (options) {
      return windows[windows.push(newWindow(options)) - 1]
    },
    ipcMain: { handle: (channel, handler) => (handlers[channel] = handler) },
    Menu: { setApplicationMenu: nothing, buildFromTemplate: nothing },
    powerMonitor: emitter(),
    powerSaveBlocker: { start: nothing },
    safeStorage: {},
    screen: emitter({ getAllDisplays: () => SCREENS, getPrimaryDisplay: () => SCREENS[0] }),
    session: {
      defaultSession: emitter({ setPermissionRequestHandler: nothing, setPermissionCheckHandler: nothing }),
    },
    utilityProcess: { fork: () => servers[servers.push(emitter({ postMessage: vi.fn() })) - 1] },
  }))
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['electron', `--data=${folder}`, ...flags])
  // The shell's handlers of signals and faults must not outlive it.
  vi.spyOn(process, 'on').mockReturnValue(process)
  onTestFinished(() => void vi.restoreAllMocks())

  await import('../../electron/main.ts')
  await expect.poll(() => servers.length).toBe(1)
  servers[0].emit('message', { type: 'ready', url: SERVER, publicUrl: 'http://door.test', link: '/kiosk' })
  return { kiosk: windows[0], servers, handlers }
}

test('the window is never hidden, and fills the chosen screen', async () => {
  const { options } = (await openShell('--screen=2')).kiosk
  expect(options).toMatchObject({ x: 1920, kiosk: true, webPreferences: { sandbox: true } })
  expect(options.show).not.toBe(false)
})

test('the example login opens, and opens the wallet, but nothing else', async () => {
  const { kiosk } = await openShell()
  expect(kiosk.webContents.open('http://door.test/login-example#key=x')).toBe('allow')
  const example = newWindow()
  kiosk.webContents.emit('did-create-window', example)
  const urls = ['http://door.test/wallet/verify', `${SERVER}/admin`, 'http://other.test/wallet']
  expect(urls.map(example.webContents.open)).toEqual(['allow', 'deny', 'deny'])
})

test.runIf(process.platform === 'linux')(
  'start at login takes the server off the keyring at once',
  async () => {
    const { kiosk, servers, handlers } = await openShell()
    const fromKiosk = { sender: kiosk.webContents, senderFrame: { url: `${SERVER}/admin` } }
    expect([true, true].map((on) => handlers[START_AT_LOGIN](fromKiosk, on))).toEqual([true, true])
    expect(servers[0].postMessage.mock.calls).toEqual([[{ type: 'stop' }]])

    servers[0].emit('exit')
    await expect.poll(() => servers.length, { timeout: 30_000 }).toBe(2)
    servers[1].emit('message', { type: 'keychain', ask: 'unattended', text: '' })
    servers[1].emit('message', { type: 'ready', url: SERVER, publicUrl: SERVER, link: '/kiosk' })
    await expect
      .poll(() => servers[1].postMessage.mock.calls)
      .toEqual([[{ type: 'keychain', result: 'yes' }]])
  },
)
