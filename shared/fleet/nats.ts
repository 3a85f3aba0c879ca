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
    )
    .describe('One server, or several with commas between them.'),
  credentials: NatsCredentials.optional(),
  ca: z
    .string()
    .max(32_000)
    .includes('-----BEGIN CERTIFICATE-----', 'must be a PEM certificate')
    .optional()
    .describe('In PEM, for servers whose certificates no public authority has signed.'),
})
export type NatsAccess = z.infer<typeof NatsAccess>

const NatsSignIn = z.enum(['none', 'password', 'token', 'creds'])
export type NatsSignIn = z.infer<typeof NatsSignIn>

export const NatsView = z.discriminatedUnion('enabled', [
  z.object({ enabled: z.literal(false) }),
  z.object({
    enabled: z.literal(true),
    url: z.string(),
    signIn: NatsSignIn,
    ca: z.string().optional(),
    state: z
      .enum(['working', 'waiting', 'unreachable'])
      .describe(
        '`waiting`: this computer is connected, but is catching up or gets no answer to its reservations.',
      ),
    problem: z.object({ code: z.string(), message: z.string() }).optional(),
    replicas: z.number().optional().describe('How many nodes keep a copy.'),
    unsent: z.number().describe("This computer's changes that NATS does not have yet."),
  }),
])
export type NatsView = z.infer<typeof NatsView>
