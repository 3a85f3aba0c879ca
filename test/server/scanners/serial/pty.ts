import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'

export const hasSocat = spawnSync('socat', ['-V']).status === 0

/** A serial scanner: a real pty, linked at `path`. */
export async function plugIn(path) {
  const socat = spawn('socat', ['-u', 'STDIN', `PTY,link=${path},rawer`], {
    stdio: ['pipe', 'ignore', 'inherit'],
  })
  while (!existsSync(path) && socat.exitCode === null) await setTimeout(10)
  return {
    send: (bytes) => socat.stdin.write(bytes),
    async unplug() {
      if (socat.kill()) await once(socat, 'exit')
    },
  }
}
