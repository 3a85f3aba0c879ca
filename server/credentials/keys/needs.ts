import type { KeyView } from '../../../shared/credentials/keys.ts'
import { ApiError } from '../../base/errors.ts'
import type { Store } from '../../store/store.ts'
import type { KeyRow } from '../keyring.ts'

export interface NeedParts {
  store: Store
  configurationsOf: (tenant: string) => { id: string; keyId?: string }[]
}

export function needsOf(
  { store, configurationsOf }: NeedParts,
  tenant: string,
  key: KeyRow,
): KeyView['usedBy'] {
  const lists = store.all(
    'SELECT 1 FROM status_lists JOIN signers ON signer_id = signers.id WHERE key_id = ?',
    key.id,
  )
  const configurations = configurationsOf(tenant).filter(({ keyId }) => keyId === key.name)
  return { statusLists: lists.length, configurations: configurations.map(({ id }) => id) }
}

export function refuseIfNeeded(parts: NeedParts, tenant: string, key: KeyRow): void {
  const { statusLists, configurations } = needsOf(parts, tenant, key)
  const causes = [
    key.isDefault === 1 && `it is the default for ${key.purpose}`,
    statusLists > 0 && 'it signs the status list of credentials that were issued',
    configurations.length > 0 && `these credential configurations name it: ${configurations.join(', ')}`,
  ].filter(Boolean)
  if (causes.length > 0)
    throw new ApiError(409, 'key_in_use', `The key cannot be deleted: ${causes.join('; ')}.`)
}
