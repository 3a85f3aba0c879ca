// Loaded into a built kiosk's process, to time each claim from the door's side.
const { Reservations } = await import(
  new URL('../../dist/server/door/claims/claims.js', import.meta.url).href
)
const { claim } = Reservations.prototype
const times = []

Reservations.prototype.claim = async function (...made) {
  const start = performance.now()
  const consulted = await claim.apply(this, made)
  times.push(performance.now() - start)
  return consulted
}

process.on('message', (message) => message === 'claims' && process.send({ claims: times.splice(0) }))

export {}
