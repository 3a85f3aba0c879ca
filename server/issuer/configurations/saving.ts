import { isDeepStrictEqual } from 'node:util'
import { z } from 'zod'
import { type Clock, toIso } from '../../../shared/base/clock.ts'
import { familyOf } from '../../../shared/credentials/formats.ts'
import type { CredentialConfig, IssuanceConfig } from '../../../shared/issuer/issuance.ts'
import { keyDemandOf } from '../../../shared/issuer/key-demand.ts'
import { sha256 } from '../../base/digest.ts'
import { isObject, type JsonObject } from '../../base/json.ts'
import type { Keyring } from '../../credentials/keyring.ts'
import { isQualified } from '../../credentials/mdoc/namespaces.ts'
import { sentence } from '../../../shared/issuer/input/claim-rules.ts'
import type { Configurations } from './configurations.ts'
import { CREDENTIAL_OPTIONS, type CredentialInput } from '../../../shared/issuer/input/credential.ts'
import { checkWalletProviders, invalid, knownOf } from './input.ts'
import { ISSUANCE_OPTIONS, type IssuanceInput } from '../../../shared/issuer/input/issuance.ts'
import { IMAGE_MEMBERS, type Links } from './links.ts'

export interface SavingParts {
  configurations: Configurations
  keyring: Keyring
  clock: Clock
}

export interface Save<Value> {
  value: Value
  /** False means that nothing was written. */
  changed: boolean
  warnings: string[]
}

/** Returns the value as it would be stored, so that it can be compared with the stored one. */
function asJson<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value
}

function missingImages(links: Links, displays: JsonObject[], path: string): string[] {
  return displays.flatMap((display, index) =>
    IMAGE_MEMBERS.filter((member) => isObject(display[member]) && !links.image(display[member])).map(
      (member) =>
        `${path}.${index}.${member}: names no uploaded image, so wallets get none until there is one`,
    ),
  )
}

/** Static claims that miss the schema are no reason to refuse: an offer or a webhook may bring others. */
async function schemaWarnings(
  configurations: Configurations,
  tenant: string,
  config: CredentialConfig,
): Promise<string[]> {
  const claims = configurations.staticClaims(tenant, config)
  const finding = await configurations.checkSchema(tenant, config, claims)
  if (!finding) return []
  const problem = { ...finding, path: [finding.in, ...finding.path] }
  if (finding.in === 'schema') throw invalid(problem)
  return Object.keys(claims).length > 0 ? [`${sentence(problem)}, so an offer must bring its own claims`] : []
}

async function refuseUnsignable(
  configurations: Configurations,
  tenant: string,
  config: CredentialConfig,
): Promise<void> {
  const ofKind = await configurations.unsignable(tenant, config, {})
  if (ofKind) {
    const { credential_definition: definition } = config.config
    const isNested = isObject(definition) && (ofKind.path[0] !== '@context' || '@context' in definition)
    throw invalid({
      ...ofKind,
      path: ['config', ...(isNested ? ['credential_definition'] : []), ...ofKind.path],
    })
  }
  const ofClaims = await configurations.unsignable(
    tenant,
    config,
    configurations.staticClaims(tenant, config),
  )
  if (ofClaims) throw invalid({ ...ofClaims, path: ['claims', ...ofClaims.path] })
}

function refuseIncompleteMdoc({ config, keyBinding }: CredentialConfig): void {
  if (familyOf(config.format) !== 'mdoc') return
  if (typeof config.doctype !== 'string' || !isQualified(config.doctype))
    throw invalid({
      path: ['config', 'doctype'],
      message: 'needs a dot or a colon, as in org.example.member.1',
    })
  if (!keyBinding) throw invalid({ path: ['keyBinding'], message: 'must be true for an mdoc' })
}

/** A configuration from another service names its key there by a UUID. It gets a new key here under that id. */
function keyWarnings(keyring: Keyring, tenant: string, { keyId }: CredentialConfig): string[] {
  if (keyId === undefined || keyring.has(tenant, keyId, 'credentials')) return []
  if (keyring.has(tenant, keyId))
    throw invalid({ path: ['keyId'], message: 'names a key that does not sign credentials' })
  if (!z.guid().safeParse(keyId).success)
    throw invalid({ path: ['keyId'], message: 'names no key of this tenant' })
  keyring.generate(tenant, { id: keyId })
  return [`keyId: there was no key ${keyId}, so a new one was made under that id`]
}

export async function saveCredential(
  { configurations, keyring, clock }: SavingParts,
  tenant: string,
  input: CredentialInput,
): Promise<Save<CredentialConfig>> {
  const { known, warnings } = knownOf(input, CREDENTIAL_OPTIONS)
  const value: CredentialConfig = asJson({ ...known, createdAt: toIso(clock()) })
  refuseIncompleteMdoc(value)
  await refuseUnsignable(configurations, tenant, value)
  warnings.push(
    ...missingImages(configurations.links(tenant), value.config.display ?? [], 'config.display'),
    ...(await schemaWarnings(configurations, tenant, value)),
    ...keyWarnings(keyring, tenant, value),
  )
  if (keyDemandOf(value.config) && configurations.issuance(tenant).walletProviders.length === 0)
    warnings.push(
      'config.proof_types_supported: demands key attestation while walletProviders is empty, so no wallet can get this credential',
    )
  const before = configurations.credentials.find(tenant, value.id)
  if (before) value.createdAt = before.createdAt
  const changed = !isDeepStrictEqual(before, value)
  if (changed) configurations.credentials.save(tenant, value)
  return { value, changed, warnings }
}

/** What the input leaves out stays as it is. */
export function saveIssuance(
  { configurations }: SavingParts,
  tenant: string,
  input: IssuanceInput,
): Save<IssuanceConfig> {
  checkWalletProviders(input)
  const { known, warnings } = knownOf(input, ISSUANCE_OPTIONS)
  const before = configurations.issuance(tenant)
  const keptHash = (id: string): string | undefined =>
    before.walletClients.find(({ clientId }) => clientId === id)?.secretHash
  const walletClients = known.walletClients?.map(
    ({ clientId, clientSecret, hasSecret = true, redirectUris }) => ({
      clientId,
      redirectUris,
      secretHash: clientSecret ? sha256(clientSecret) : hasSecret ? keptHash(clientId) : undefined,
    }),
  )
  const value: IssuanceConfig = {
    ...before,
    ...known,
    walletClients: walletClients ?? before.walletClients,
    notifyWebhook: known.notifyWebhook === null ? undefined : (known.notifyWebhook ?? before.notifyWebhook),
  }
  warnings.push(...missingImages(configurations.links(tenant), value.display, 'display'))
  if (value.walletAttestationRequired && value.walletProviders.length === 0)
    warnings.push(
      'walletProviders: is empty while attestation is required, so no wallet can get a credential',
    )
  const changed = !isDeepStrictEqual(before, asJson(value))
  if (changed) configurations.setIssuance(tenant, value)
  return { value, changed, warnings }
}
