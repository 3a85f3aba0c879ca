import { expect } from 'vitest'
import { eventually, settled, startVenue } from '../../../support/fleet.ts'

export const NATS = '/v1/venue/nats'

export function onNats(...kiosks) {
  const isOn = ({ parts: { fleet } }) => fleet.transport.name === 'nats' && fleet.syncStatus === 'together'
  return eventually(() => kiosks.every(isOn)).toBe(true)
}

/** Kiosks that reach each other through NATS alone. */
export async function natsVenue({ url, credentials }, count = 2) {
  const kiosks = await startVenue(count)
  await kiosks[0].api.put(NATS, { url, credentials })
  await onNats(...kiosks)
  kiosks.forEach(({ cable }) => cable.cut())
  const { id } = kiosks[0].parts.fleet.members.all()[0]
  return { kiosks, stream: (kind) => `gatehouse-${id}-${kind}`, subject: (name) => `gatehouse.${id}.${name}` }
}

export async function race(kiosks) {
  const { code } = await kiosks[0].door.issue()
  await settled(...kiosks)
  await onNats(...kiosks)
  const verdicts = await Promise.all(kiosks.map(({ door }) => door.scan(code)))
  expect(verdicts.filter(({ decision }) => decision === 'admit')).toHaveLength(1)
}

export async function storedIn({ streams }, name) {
  const { first_seq: first, messages } = (await streams.info(name)).state
  return Promise.all(
    Array.from({ length: messages }, (_, index) => streams.getMessage(name, { seq: first + index })),
  )
}
