import { globSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'

/** What a test names in order to start another process, or a venue of several kiosks. */
const SLOW = /node:child_process|\bforkKiosk\b|support\/fleet\.ts/
/** Nearly every test imports this file, which also defines `forkKiosk`. */
const COMMON = 'test/support/kiosk.ts'

function isSlow(root: string, file: string, seen = new Set([COMMON])): boolean {
  if (seen.has(file) || !file.startsWith('test/')) return false
  seen.add(file)
  const source = readFileSync(join(root, file), 'utf8')
  const imports = [...source.matchAll(/^(?:import .*|\}) from '(\.[^']+)'/gm)].map(([, path = '']) =>
    posix.join(posix.dirname(file), path),
  )
  return (
    [source, ...imports].some((text) => SLOW.test(text)) || imports.some((path) => isSlow(root, path, seen))
  )
}

/** The test files that start no other process and no venue of several kiosks, themselves or through a helper. */
export function quickTests(root: string): string[] {
  const files = globSync('test/**/*.test.ts', { cwd: root }).map((file) => file.replaceAll('\\', '/'))
  return files.filter((file) => !isSlow(root, file)).sort()
}
