import { isDeepStrictEqual } from 'node:util'
import { isObject, type JsonObject } from '../../../base/json.ts'
import { idOf } from '../../w3c/document.ts'
import { type Path, Refusal } from '../refusal.ts'

const CREDENTIALS = 'https://www.w3.org/2018/credentials#'
const DECIDING = ['issuer', 'issuanceDate', 'expirationDate', 'validFrom', 'validUntil']
const DESCRIBED = ['credentialSubject', 'credentialStatus']
const OF_STATUS = ['statusPurpose', 'statusListIndex', 'statusListCredential']
const PLAIN_KEYWORDS = ['@id', '@type', '@value', '@list', '@language', '@direction']

const listOf = (value: unknown): unknown[] => [value ?? []].flat()

function agree(written: unknown, expanded: unknown[], path: Path): void {
  const said = listOf(written).map((value) => (isObject(value) ? idOf(value) : value))
  const signed = expanded.filter(isObject).map((value) => value['@value'] ?? value['@id'])
  if (!isDeepStrictEqual(said, signed)) throw new Refusal(path, 'is not written as it is signed')
}

function refuseKeywords(expanded: unknown): void {
  if (Array.isArray(expanded)) expanded.forEach(refuseKeywords)
  if (!isObject(expanded) || '@value' in expanded) return
  for (const [name, value] of Object.entries(expanded)) {
    if (name.startsWith('@') && !PLAIN_KEYWORDS.includes(name)) throw new Refusal([], `uses ${name}`)
    refuseKeywords(value)
  }
}

/** A door may admit guests whose status is unknown, so nobody must be able to make an entry unreadable. */
function checkStatusEntry(entry: JsonObject, signed: JsonObject): void {
  const [type] = listOf(signed['@type'])
  if (typeof type === 'string' && entry.type !== type.replace(/^.*[#/]/, ''))
    throw new Refusal(['credentialStatus', 'type'], 'must be one plain name')
  for (const name of OF_STATUS) {
    const path = ['credentialStatus', name]
    if (typeof entry[name] === 'object') throw new Refusal(path, 'must be one value')
    // An issuer may have defined the entry's terms in a vocabulary of its own.
    const values = Object.keys(signed)
      .filter((iri) => iri.replace(/^.*[#/]/, '') === name)
      .flatMap((iri) => listOf(signed[iri]))
    agree(entry[name], values, path)
  }
}

/** The members that decide on a credential must be the same in its JSON and its graph, whatever aliases a context offers. */
export function checkAgreement(credential: JsonObject, expanded: JsonObject[]): void {
  const [root] = expanded
  if (!root || expanded.length > 1 || !listOf(root['@type']).includes(`${CREDENTIALS}VerifiableCredential`))
    throw new Refusal([], 'is not one VerifiableCredential')
  refuseKeywords(root)
  agree([credential], [root], ['id'])
  for (const name of [...DECIDING, ...DESCRIBED])
    agree(credential[name], listOf(root[CREDENTIALS + name]), [name])
  for (const name of DESCRIBED)
    if (!listOf(credential[name]).every(isObject)) throw new Refusal([name], 'must be an object')

  const signedEntries = listOf(root[`${CREDENTIALS}credentialStatus`]).filter(isObject)
  for (const [index, entry] of listOf(credential.credentialStatus).filter(isObject).entries())
    checkStatusEntry(entry, signedEntries[index] ?? {})
}
