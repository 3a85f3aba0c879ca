// Loaded into a built kiosk's process, to time each reservation from the door's side.
const { Reservations } = await import(
  new URL('../../dist/server/door/reservations/reservations.js', import.meta.url).href
)
const { reserve } = Reservations.prototype
const times = []

Reservations.prototype.reserve = async function (...made) {
  const start = performance.now()
  const consulted = await reserve.apply(this, made)
  times.push(performance.now() - start)
  return consulted
}

process.on('message', (message) => message === 'claims' && process.send({ claims: times.splice(0) }))

export {}
