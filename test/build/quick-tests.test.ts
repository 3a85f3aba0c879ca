import { expect, test } from 'vitest'
import { quickTests } from '../../build/quick-tests.ts'
import { folderWith } from './folder.ts'

test('a test is quick unless it, or a helper of it, starts a process or several kiosks', () => {
  const root = folderWith({
    'test/support/kiosk.ts': 'export function forkKiosk() {}',
    'test/support/fleet.ts': '',
    'test/support/tool.ts': "import { spawn } from 'node:child_process'",
    'test/support/helper.ts': "import {\n  run,\n} from './tool.ts'",
    'test/plain.test.ts':
      "import { startKiosk } from './support/kiosk.ts'\nimport { a } from '../server/a.ts'",
    'test/forks.test.ts': "import { forkKiosk } from './support/kiosk.ts'",
    'test/venue.test.ts': "import { startVenue } from './support/fleet.ts'",
    'test/deep/tool.test.ts': "import { help } from '../support/helper.ts'",
  })
  expect(quickTests(root)).toEqual(['test/plain.test.ts'])
})
