import { fork } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { resolve } from 'node:path'
import { apiClient, CLIENT_ENV } from './api.ts'

export const PROJECT_ROOT = resolve(import.meta.dirname, '../../..')

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await new Promise((closed) => probe.close(closed))
  return port
}

/** The built server in a process of its own. It keeps its folder and port from one start to the next. */
export class ServerProcess {
  #args
  #child

  constructor({ dataDir, port, publicHost }) {
    this.url = `http://127.0.0.1:${port}`
    this.publicUrl = publicHost ? `http://${publicHost}:${port}` : this.url
    this.api = apiClient(this.url)
    this.#args = ['serve', '--data', dataDir, '--port', String(port), '--allow-host', 'door.test']
    if (publicHost) this.#args.push('--public-url', this.publicUrl)
  }

  /** Resolves once the server is ready, with `link` set to its one-time link. */
  async start({ movableClock = false } = {}) {
    const child = fork(resolve(PROJECT_ROOT, 'dist/server/cli/main.js'), this.#args, {
      env: { ...process.env, ...CLIENT_ENV },
      execArgv: movableClock ? ['--import', new URL('./movable-clock.ts', import.meta.url).href] : [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
    this.#child = child
    this.link = await new Promise((ready, failed) => {
      child.on('message', (message) => {
        if (message.type === 'ready') ready(message.link)
        if (message.type === 'refused') failed(new Error(message.message))
      })
      child.once('error', failed)
      child.once('exit', (code) => failed(new Error(`The server ended with code ${code}`)))
    })
  }

  /** Needs a start with `movableClock`. */
  async advance(ms) {
    this.#child.send({ type: 'advance', ms })
    await once(this.#child, 'message')
  }

  async kill() {
    if (this.#child?.kill('SIGKILL')) await once(this.#child, 'exit')
  }
}
