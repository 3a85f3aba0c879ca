// The entry of the npm scripts that work in a fresh clone. This file and what it imports run on Node 20 with
// nothing installed. The tasks that it hands over to are TypeScript, which Node 24 runs as it is.
import { dirname, join } from 'node:path'
import { ensureInstalled, ensureNodeLinked } from './install.mjs'
import { endWithParent, Failure, ROOT, run, withPath } from './processes.mjs'
import { findNode } from './runtime.mjs'

endWithParent()
try {
  await ensureInstalled(ROOT)
  await ensureNodeLinked(ROOT)
  const node = findNode(ROOT)
  const env = withPath(dirname(node), join(ROOT, 'node_modules/.bin'))
  const { code } = await run(node, [join(ROOT, 'build/tasks.ts'), ...process.argv.slice(2)], { env })
  process.exitCode = code
} catch (error) {
  console.error(error instanceof Failure ? error.message : error)
  process.exitCode = 1
}
