// The script `prepare`. Like bootstrap.mjs, it runs on Node 20 with nothing installed.
import { join } from 'node:path'
import { ensureNodeLinked, isBeingPacked } from './install.mjs'
import { restoreGypfiles } from './lock-file.mjs'
import { ROOT, run } from './processes.mjs'

if (isBeingPacked(ROOT, process.env)) {
  // Scripts read the tarball's name from the standard output of `npm pack`.
  const { code } = await run(process.execPath, [join(ROOT, 'build/bootstrap.mjs'), 'build'], {
    stdio: ['ignore', process.stderr, process.stderr],
  })
  process.exitCode = code
} else {
  restoreGypfiles(ROOT)
  await ensureNodeLinked(ROOT)
}
