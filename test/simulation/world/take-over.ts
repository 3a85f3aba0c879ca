// Loaded before the product, which then runs unchanged on virtual time, seeded ids and simulated lines.
import { registerHooks } from 'node:module'
import { takeOverChance } from './chance.ts'
import { takeOverTime } from './time.ts'

takeOverTime()
takeOverChance()

const NETWORK = new URL('network.ts', import.meta.url).href
registerHooks({
  resolve: (name, context, next) =>
    name === './tunnel.ts' ? { url: NETWORK, shortCircuit: true } : next(name, context),
})
