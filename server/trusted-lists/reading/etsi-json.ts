// ETSI TS 119 602: a list of trusted entities, as the payload of a compact JWS.
import { z } from 'zod'
import { isObject, MAX_JSON_LEVELS, parseJson } from '../../base/json.ts'
import { entryOf } from './services.ts'
import { checked, checkSignature, fault, notAList, type SignedList, signersOf, Time } from './signed-list.ts'

const LIMITS = { levels: MAX_JSON_LEVELS, values: 500_000 }
/** The members of a JAdES header that change nothing about how it is verified. */
const HARMLESS = ['sigT', 'iat', 'x5t#o', 'sigX5ts']

const Header = z.object({
  alg: z.string(),
  x5c: z.array(z.string()).default([]),
  crit: z.array(z.string()).default([]),
})

const Name = z
  .array(z.object({ lang: z.string().optional(), value: z.string() }))
  .transform((names) => (names.find(({ lang }) => lang === 'en') ?? names[0])?.value ?? '')
  .catch('')

const Service = z.object({
  ServiceTypeIdentifier: z.string().default(''),
  ServiceStatus: z.string().nullish(),
  ServiceDigitalIdentity: z.object({ X509Certificates: z.array(z.object({ val: z.string() })).nullish() }),
})

const List = z.object({
  ListAndSchemeInformation: z.object({
    LoTESequenceNumber: z.number(),
    LoTEType: z.string().nullish(),
    SchemeTerritory: z.string().nullish(),
    SchemeOperatorName: Name,
    ListIssueDateTime: Time,
    NextUpdate: Time.nullish(),
  }),
  TrustedEntitiesList: z
    .array(
      z.object({
        TrustedEntityInformation: z.object({ TEName: Name }),
        TrustedEntityServices: z.array(z.object({ ServiceInformation: Service })),
      }),
    )
    .nullish(),
})

export function readEtsiJson(jws: string): SignedList {
  const [head = '', body = '', signature = ''] = jws.split('.')
  const json = (part: string): unknown => parseJson(Buffer.from(part, 'base64url').toString(), LIMITS)
  const payload = json(body)
  if (!isObject(payload) || !payload.LoTE) throw notAList('it is a signed token of another kind, or cut off')
  const { alg, x5c, crit } = checked(Header, json(head))
  if (crit.some((name) => !HARMLESS.includes(name)))
    throw fault('malformed', "The list's signature has a critical header that is not understood.")
  const signers = signersOf(x5c.map((text) => Buffer.from(text, 'base64')))
  checkSignature(alg, signers[0], Buffer.from(`${head}.${body}`), Buffer.from(signature, 'base64url'))

  const { ListAndSchemeInformation: scheme, TrustedEntitiesList: entities } = checked(List, payload.LoTE)
  return {
    format: 'etsi_json',
    signers,
    operator: scheme.SchemeOperatorName,
    subject: [scheme.LoTEType, scheme.SchemeTerritory].join(' '),
    sequence: scheme.LoTESequenceNumber,
    issuedAt: scheme.ListIssueDateTime,
    expiresAt: scheme.NextUpdate ?? undefined,
    entries: (entities ?? []).flatMap((entity) =>
      entity.TrustedEntityServices.map(({ ServiceInformation: service }) =>
        entryOf({
          name: entity.TrustedEntityInformation.TEName,
          type: service.ServiceTypeIdentifier,
          status: service.ServiceStatus ?? undefined,
          certificates: (service.ServiceDigitalIdentity.X509Certificates ?? []).map(({ val }) => val),
        }),
      ),
    ),
  }
}
