import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { importProblems } from '../../build/import-rules.ts'
import { folderWith } from './folder.ts'

const ALLOWED = {
  'server/door/a.ts': "import './b.ts'; import '../store/c.ts'; import '../../shared/d.ts'; import 'zod'",
  'server/door/b.ts': "import '../store/c.ts'",
  'server/store/c.ts': "// import '../door/a.ts'",
  'shared/d.ts': '',
  'renderer/admin/main.ts': "import './staff/section.ts'",
  'renderer/admin/staff/section.ts': "import './f.ts'; import '../parts/g.ts'",
  'renderer/admin/staff/f.ts': '',
  'renderer/admin/parts/g.ts': '',
  'electron/e.ts': "import 'electron'; import '../shared/d.ts'",
  'renderer/ui/Tree.svelte':
    "<script>import Tree from './Tree.svelte'</script><p>import '../../server/x.ts'</p>",
}

test.each([
  ['server/store/x.ts', "import { a } from '../door/a.ts'", 'point down'],
  ['server/store/x.ts', "import type { A } from '../door/a.ts'", 'point down'],
  ['server/store/x.ts', "type A = import('../door/a.ts').A", 'point down'],
  ['server/store/x.ts', "export * from '../door/a.ts'", 'point down'],
  ['server/store/deep/x.ts', "await import('../../door/a.ts')", 'point down'],
  ['server/door/x.ts', "import '../../electron/e.ts'", 'server/ imports only itself and shared/'],
  ['server/door/x.ts', "import 'electron/main'", 'only electron/ may'],
  ['server/utils/x.ts', '', 'no listed folder'],
  ['server/x.ts', '', 'no listed folder'],
  ['shared/x.ts', "import '../server/store/c.ts'", 'shared/ imports only itself'],
  ['renderer/admin/mail/section.ts', "import '../staff/f.ts'", 'what admin sections share'],
  ['renderer/admin/parts/deep/x.ts', "import '../../staff/f.ts'", 'what admin sections share'],
  ['electron/x.ts', "import '../server/store/c.ts'", 'electron/ imports only'],
  [
    'renderer/ui/X.svelte',
    '<script lang="ts">import "../../server/store/c.ts"</script>',
    'renderer/ imports only',
  ],
  [
    'server/door/b.ts',
    "import type { A } from './a.ts'",
    'server/door/a.ts → server/door/b.ts → server/door/a.ts',
  ],
])('%s with `%s` is refused', (file, code, problem) => {
  expect(importProblems(folderWith({ ...ALLOWED, [file]: code }))).toEqual([expect.stringContaining(problem)])
})

test('the command passes allowed imports, and fails on a breach', () => {
  const script = join(import.meta.dirname, '../../build/check-imports.ts')
  const check = (files) => spawnSync(process.execPath, [script], { cwd: folderWith(files), encoding: 'utf8' })
  expect(check(ALLOWED)).toMatchObject({ status: 0, stderr: '' })
  expect(check({ 'server/x.ts': '' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('server/x.ts'),
  })
})
