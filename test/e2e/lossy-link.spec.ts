// `npm run test:network` has the longer form of this, in each browser and on each kind of address.
import { chromium } from '../network/browsers/chromium.ts'
import { test, whyNot } from '../network/fixtures.ts'
import { lossyEvening } from '../network/lossy-evening.ts'

const way = 'the installed root'
const obstacle = whyNot(chromium, way)
test.skip(!!obstacle, obstacle)

test('a phone on a lossy link hands in each verdict once', ({ wifi, venue, pair }) =>
  lossyEvening({ wifi, venue, pair }, { browser: chromium, way, lossyScans: 6 }))
