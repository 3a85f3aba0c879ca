import { execFileSync, fork, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { pipeline } from 'node:stream'

const FOLDERS = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin']
const NAMESPACES = ['--net', '--mount', '--propagation=private', '--pid', '--kill-child', '--mount-proc']

/** The path of the first of these programs that is installed. */
export const findProgram = (...names) =>
  names.flatMap((name) => FOLDERS.map((folder) => join(folder, name))).find((path) => existsSync(path))

export const missingProgram = (...names) =>
  names.flatMap((name) => (findProgram(name) ? [] : `${name} is not installed`))[0]

/** Why this machine cannot make hosts and links, if it cannot. */
export function whyNoHosts() {
  const missing = missingProgram('unshare', 'nsenter', 'ip', 'nft', 'socat')
  if (missing) return missing
  const trial = 'ip link add name one type veth peer name two && nft add table inet trial'
  const env = { PATH: FOLDERS.join(delimiter) }
  const { status } = spawnSync('unshare', [...NAMESPACES, 'sh', '-c', trial], { env })
  return status === 0 ? undefined : 'network namespaces need Linux, root, veth and nftables'
}

/**
 * A computer with its own network, mounts, processes and home folder. Its first process reads a pipe from the test, so
 * the kernel removes all of it when the test ends, even if that is killed.
 */
export class Host {
  home = mkdtempSync(join(tmpdir(), 'gatehouse-host-'))
  env = { PATH: FOLDERS.join(delimiter), HOME: this.home, TMPDIR: this.home, LANG: 'C.UTF-8' }
  #first = spawn('unshare', [...NAMESPACES, 'sh', '-c', 'echo; exec cat'])
  #closed = once(this.#first, 'close')
  #forwarders = []

  static async start() {
    const host = new Host()
    // Before this line of output, its process id still leads to the machine's own namespaces.
    const [output] = await Promise.race([once(host.#first.stdout, 'data'), host.#closed])
    if (!Buffer.isBuffer(output)) throw new Error(`unshare ended with code ${output}`)
    host.run('ip', ['link', 'set', 'lo', 'up'])
    return host
  }

  get pid() {
    return this.#first.pid
  }

  get #enter() {
    return [`--target=${this.pid}`, '--net', '--mount', `--pid=/proc/${this.pid}/ns/pid_for_children`]
  }

  run(program, args, input?) {
    return execFileSync('nsenter', [...this.#enter, program, ...args], { env: this.env, input }).toString()
  }

  spawn(program, args, { env = {}, stdio = 'ignore' } = {}) {
    return spawn('nsenter', [...this.#enter, program, ...args], { env: { ...this.env, ...env }, stdio })
  }

  /** Runs a Node program, and gives its first message. */
  async fork(entry, args, env = {}) {
    const execArgv = [...this.#enter, process.execPath]
    const stdio = ['ignore', 'ignore', 'inherit', 'ipc']
    const child = fork(entry, args, { execPath: 'nsenter', execArgv, env: { ...this.env, ...env }, stdio })
    const [message] = await Promise.race([once(child, 'message'), once(child, 'exit')])
    if (message?.type !== 'ready') throw new Error(`${entry} did not start: ${JSON.stringify(message)}`)
    return message
  }

  write(name, content, mode = 0o600) {
    const path = join(this.home, name)
    writeFileSync(path, content, { mode })
    return path
  }

  /** A script that starts the program on this host, for a library that wants to start it itself. */
  launcher(program) {
    return this.write('launch', `#!/bin/sh\nexec nsenter ${this.#enter.join(' ')} '${program}' "$@"\n`, 0o700)
  }

  /** This host alone sees other content at the path. */
  overlay(path, content) {
    this.run('mount', ['--bind', this.write(crypto.randomUUID(), content), path])
  }

  /** A URL on the test's loopback that leads to a port on this host's. It goes through pipes, so no link affects it. */
  async reach(port) {
    const forwarder = createServer((socket) => {
      const stdio = ['pipe', 'pipe', 'ignore']
      const { stdin, stdout } = this.spawn('socat', ['-', `TCP:127.0.0.1:${port},nodelay`], { stdio })
      pipeline(socket, stdin, () => {})
      pipeline(stdout, socket.setNoDelay(), () => {})
    })
    this.#forwarders.push(forwarder)
    await once(forwarder.listen(0, '127.0.0.1'), 'listening')
    return `http://127.0.0.1:${forwarder.address().port}`
  }

  async stop() {
    for (const forwarder of this.#forwarders) forwarder.close()
    this.#first.stdin.end()
    await this.#closed
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 })
  }
}
