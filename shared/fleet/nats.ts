import { z } from 'zod'

const SERVER = /^(nats|tls):\/\/[^/?#@\s]+\/?$/i

export function serversOf(url: string): string[] {
  return url.split(',').map((server) => server.trim())
}

const secret = z.string().min(1).max(1000)

export const NatsCredentials = z.union(
  [
    z.strictObject({ user: secret, password: secret }),
    z.strictObject({ token: secret }),
    z.strictObject({ creds: z.string().min(1).max(16_000) }),
  ],
  'must be {user, password}, {token} or {creds}',
)
export type NatsCredentials = z.infer<typeof NatsCredentials>

export const NatsAccess = z.object({
  url: z
    .string()
    .max(2000)
    .refine(
      (url) => serversOf(url).every((server) => SERVER.test(server) && URL.canParse(server)),
      'must be such as nats://10.0.0.5:4222 or tls://nats.example.com, with no password in it',
    ),
  credentials: NatsCredentials.optional(),
  /** In PEM, for servers whose certificates no public authority has signed. */
  ca: z.string().max(32_000).includes('-----BEGIN CERTIFICATE-----', 'must be a PEM certificate').optional(),
})
export type NatsAccess = z.infer<typeof NatsAccess>

export type NatsSignIn = 'none' | 'password' | 'token' | 'creds'

export type NatsView =
  | { enabled: false }
  | {
      enabled: true
      url: string
      signIn: NatsSignIn
      ca?: string
      /** Of this kiosk. It is `waiting` while it is connected, but its claims get no answer or it is catching up. */
      state: 'working' | 'waiting' | 'unreachable'
      problem?: { code: string; message: string }
      /** How many nodes keep a copy. */
      replicas?: number
      /** This kiosk's changes that NATS does not have yet. */
      unsent: number
    }
