import { BROWSERS } from './browsers/index.ts'
import { test, WAYS, whyNot } from './fixtures.ts'
import { lossyEvening } from './lossy-evening.ts'

for (const browser of BROWSERS)
  for (const way of Object.keys(WAYS))
    test.describe(`${browser.name} with ${way}`, () => {
      const obstacle = whyNot(browser, way)
      test.skip(!!obstacle, obstacle)

      test('hands in each verdict once', ({ wifi, venue, pair }) =>
        lossyEvening({ wifi, venue, pair }, { browser, way, lossyScans: 30 }))
    })
