import { createHash } from 'node:crypto'
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Failure, run } from './processes.mjs'

/** Holds a fingerprint of each step's last inputs and outputs. */
const STATE_FOLDER = 'dist/.state'

export interface Step {
  /** Runs the script `build:NAME` of package.json. */
  name: string
  inputs: string[]
  outputs: string[]
}

const EVERY_STEP_READS = ['package.json', 'package-lock.json', 'tsconfig*.json']
export const NODE_STEP: Step = {
  name: 'node',
  inputs: ['{server,shared,electron}/**', 'messages/tickets/*', 'build/server.config.ts'],
  outputs: ['dist/server', 'dist/electron'],
}
export const MESSAGES_STEP: Step = {
  name: 'messages',
  inputs: ['messages/*/[a-z][a-z]{,-*}.json', 'messages/project.inlang/settings.json'],
  outputs: ['renderer/ui/paraglide'],
}
const STEPS: Step[] = [
  MESSAGES_STEP,
  NODE_STEP,
  { name: 'preload', inputs: ['{shared,electron}/**', 'build/preload.config.ts'], outputs: ['dist/preload'] },
  {
    name: 'pages',
    inputs: [
      '{renderer,shared,docs}/**',
      'messages/*/[a-z][a-z].json',
      'vite.config.ts',
      'build/{login-button.config,guest-areas,manual,message-areas}.ts',
    ],
    outputs: ['dist/renderer'],
  },
]

/** Hashes the contents, because a checkout changes the times of files that stay the same. */
function fingerprint(root: string, patterns: string[]): string {
  const hash = createHash('sha256')
  for (const file of globSync(patterns, { cwd: root }).sort()) {
    const stats = statSync(join(root, file), { throwIfNoEntry: false })
    if (stats?.isFile()) hash.update(`${file}\0${stats.size}\0`).update(readFileSync(join(root, file)))
  }
  return hash.digest('hex')
}

const stampFileOf = (root: string, { name }: Step): string => join(root, STATE_FOLDER, name)
const sourcesOf = (root: string, { inputs }: Step): string =>
  fingerprint(root, [...EVERY_STEP_READS, ...inputs])
const resultsOf = (root: string, { outputs }: Step): string =>
  fingerprint(
    root,
    outputs.map((folder) => `${folder}/**`),
  )

/** Whether the step's inputs and outputs are as it last left them. */
export function isCurrent(root: string, step: Step, sources: string = sourcesOf(root, step)): boolean {
  const stampFile = stampFileOf(root, step)
  return existsSync(stampFile) && readFileSync(stampFile, 'utf8') === sources + resultsOf(root, step)
}

/** Runs each step that is not current. */
export async function build(root: string, steps: Step[] = STEPS): Promise<void> {
  const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  for (const step of steps) {
    const { name, outputs } = step
    const sources = sourcesOf(root, step)
    if (isCurrent(root, step, sources)) continue

    console.log(`Building ${name}…`)
    const stampFile = stampFileOf(root, step)
    for (const path of [stampFile, ...outputs.map((folder) => join(root, folder))]) {
      rmSync(path, { recursive: true, force: true })
    }
    const { code } = await run(scripts[`build:${name}`], [], { cwd: root, shell: true })
    if (code !== 0) throw new Failure(`The build failed at "npm run build:${name}".`)
    mkdirSync(join(root, STATE_FOLDER), { recursive: true })
    writeFileSync(stampFile, sources + resultsOf(root, step))
  }
}
