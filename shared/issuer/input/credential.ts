import { z } from 'zod'
import { FORMATS } from '../../credentials/formats.ts'
import { PASS_VCT_PREFIX } from '../../passes/passes.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import { claimsProblem, frameProblem } from './claim-rules.ts'
import { keyDemandOf, ProofTypes } from '../key-demand.ts'
import { Webhook } from '../webhooks.ts'
import { AnyObject, bounded, Displays, refusing, withoutNulls } from './fields.ts'
import { Policy } from './policy.ts'

const CENTURY = 100 * 365 * 86_400
const KEPT_FOR_PASSES = 'is reserved for event passes'

const CONFIGURABLE = FORMATS.filter((format) => format !== 'vc+sd-jwt')
const Format = z.preprocess(
  (format) => (format === 'vc+sd-jwt' ? 'dc+sd-jwt' : format),
  z.enum(CONFIGURABLE, `must be one of ${CONFIGURABLE.join(', ')}`),
)

const Vct = z
  .string()
  .min(1, 'must not be empty')
  .max(2000)
  .refine((vct) => !vct.startsWith(PASS_VCT_PREFIX), KEPT_FOR_PASSES)

const Types = z.array(Vct).min(1).max(20).optional()
const Contexts = z.array(z.string().max(2000).or(AnyObject)).max(20).optional()

const Id = z
  .string('must be given, as text')
  .regex(
    /^[a-z\d][\w.:+~-]{0,99}$/i,
    'must be 1 to 100 letters, digits or . _ - : + ~, and begin with a letter or digit',
  )
  .refine((id) => !id.startsWith('pass-') && !id.startsWith(PASS_VCT_PREFIX), KEPT_FOR_PASSES)

const ClaimDescriptions = z.union(
  [z.array(z.looseObject({ path: z.array(z.union([z.string(), z.int(), z.null()])).min(1) })), AnyObject],
  'must be a list of objects with a path, or an object by claim name',
)
const Described = { display: Displays.optional(), claims: ClaimDescriptions.optional() }

export const CREDENTIAL_OPTIONS = {
  id: Id.describe(
    'Up to 100 letters, digits and `. _ - : + ~`. Ids that begin with `pass-` belong to passes.',
  ),
  description: z.string().max(2000).optional().describe('A note for staff'),
  config: z
    .looseObject({
      format: Format,
      scope: z
        .string()
        .regex(/^[!#-[\]-~]{1,200}$/, 'must be one word of printable ASCII')
        .refine((scope) => !scope.startsWith('pass-'), KEPT_FOR_PASSES)
        .optional(),
      vct: Vct.optional(),
      doctype: Vct.optional().describe(
        'For mso_mdoc, such as org.example.member.1. It is also the namespace of claims that name none.',
      ),
      credential_definition: z.looseObject({ type: Types, types: Types, '@context': Contexts }).optional(),
      types: Types,
      '@context': Contexts,
      order: z
        .array(z.string())
        .optional()
        .describe('Claim names, as wallets of the drafts should show them'),
      authorization_server: z.string().max(2000).optional().describe('The one of authServers that grants it'),
      proof_types_supported: ProofTypes.optional().describe(
        'Only `key_attestations_required` is kept: keys must then be attested by one of `walletProviders`',
      ),
      ...Described,
      credential_metadata: z.looseObject(Described).optional(),
    })
    .describe(
      'Its entry in the issuer metadata, in the shape of OID4VCI 1.0 or a draft. Unknown members are published as given; binding methods, proof types and algorithms are set by the issuer.',
    ),
  claims: AnyObject.superRefine(refusing(claimsProblem))
    .optional()
    .describe('Issued when no offer or webhook brings claims'),
  disclosureFrame: AnyObject.superRefine(refusing(frameProblem))
    .optional()
    .describe(
      'For an SD-JWT. `_sd` lists the claims, or places in a list, that the holder may withhold. A member named after a claim is the frame for its contents. `_sd_decoy` adds up to 20 decoys.',
    ),
  vct: z
    .looseObject({
      vct: Vct.optional(),
      name: z.string().optional(),
      description: z.string().optional(),
      extends: Vct.optional(),
    })
    .optional()
    .describe('Type metadata. A string is taken as config.vct.'),
  schema: AnyObject.optional().describe('JSON Schema, 2020-12 or draft-07'),
  keyId: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe('The signing key, if not the default. An unknown UUID gets a new key and a warning.'),
  keyBinding: z.boolean().default(true).describe('Binds the credential to the key of the wallet'),
  statusManagement: z
    .boolean()
    .default(false)
    .describe('Puts the credential on a status list, so that it can be revoked'),
  lifeTime: z
    .int('must be a whole number of seconds')
    .min(1)
    .max(CENTURY)
    .optional()
    .describe('Seconds until it expires'),
  claimsWebhook: Webhook.optional(),
  notificationWebhook: Webhook.optional(),
  embeddedDisclosurePolicy: Policy.optional().describe('Published as `disclosure_policy`'),
  presentation_during_issuance: z
    .object({ type: z.string().min(1).max(200), webhook: Webhook.optional() })
    .optional()
    .describe('`type` is the id of a presentation configuration'),
}

/** Claims and schemas are data, in which null means something. */
function respell({ claims, schema, ...options }: JsonObject): JsonObject {
  const { claimWebhook, notifyWebhook, vct, config, ...rest } = withoutNulls(options) as JsonObject
  return {
    claimsWebhook: claimWebhook,
    notificationWebhook: notifyWebhook,
    ...rest,
    ...(typeof vct === 'string' && isObject(config) ? { config: { vct, ...config } } : { config, vct }),
    claims: claims ?? undefined,
    schema: schema ?? undefined,
  }
}

export const CredentialInput = bounded(
  respell,
  z.looseObject(CREDENTIAL_OPTIONS).refine(({ keyBinding, config }) => keyBinding || !keyDemandOf(config), {
    path: ['keyBinding'],
    message: 'must be true, because key attestation is demanded',
  }),
)
export type CredentialInput = z.infer<typeof CredentialInput>
