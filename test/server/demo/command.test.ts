import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../../support/api.ts'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { commandEntry } from '../../support/server-process.ts'

/** Its temporary files and the user's settings are both in `home`. It has no display, so no browser opens. */
function runDemo(port) {
  const home = scratchFolder()
  const folders = { HOME: home, APPDATA: home, TMPDIR: home, TEMP: home }
  const child = spawn(process.execPath, [commandEntry(), 'demo', `--port=${port}`], {
    env: { ...folders, SSH_CONNECTION: 'test' },
  })
  onTestFinished(() => void child.kill())
  const demo = { child, home, output: '', closed: once(child, 'close') }
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (demo.output += text))
  return demo
}

test('it runs beside a real kiosk, with the password that it prints, and leaves nothing behind', async () => {
  const real = await startKiosk()
  const demo = runDemo(0)
  await expect.poll(() => demo.output, { timeout: 50_000 }).toContain('Ctrl+C')
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(demo.output)
  const [, password] = /password (\w+)/.exec(demo.output)
  const { token } = await apiOf(url).post('/auth/login', { name: 'admin', password })
  expect((await apiOf(url, token).get('/v1/events?when=current')).items).toMatchObject([
    { name: 'Demo Night' },
  ])
  expect((await real.event.scan('DEMO-1001')).reason).toBe('unknown_code')

  demo.child.kill('SIGINT')
  expect(await demo.closed).toEqual([0, null])
  expect(readdirSync(demo.home)).toEqual([])
})

test('a port that is taken is refused in one line, and leaves nothing behind', async () => {
  const { port } = new URL((await startKiosk()).url)
  const demo = runDemo(port)
  expect(await demo.closed).toEqual([1, null])
  expect(demo.output).toMatch(new RegExp(`^gatehouse: .*${port}.*\n$`))
  expect(readdirSync(demo.home)).toEqual([])
})
