import { certify } from './other-issuer.ts'

/** A key that an outside authority has certified through an intermediate, and the body that imports it. */
export async function registeredKey({ kid = 'registered', ...leafOptions } = {}) {
  const root = await certify({ ca: true })
  const middle = await certify({ by: root, ca: true })
  const leaf = await certify({ by: middle, ...leafOptions })
  const privateKey = { ...leaf.privateKey.export({ format: 'jwk' }), kid }
  return { root, middle, leaf, body: { privateKey, crt: [leaf.pem, middle.pem, root.pem] } }
}
