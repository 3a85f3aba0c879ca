// Made-up trusted lists and revocation lists. It shares no code with the server.
import 'reflect-metadata'
import { hash, sign, X509Certificate } from 'node:crypto'
import * as x509 from '@peculiar/x509'
import { cbor, MDL, tagged } from './mdoc-wallet.ts'
import { signWith } from './other-issuer.ts'

const DAY = 86_400_000
const ECDSA = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' }
const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
const C14N = 'http://www.w3.org/2001/10/xml-exc-c14n#'
export const STATUS = 'http://uri.etsi.org/TrstSvc/TrustedList/Svcstatus/'

export const base64 = (file) => Buffer.from(file).toString('base64')
export const fingerprintOf = ({ pem }) => new X509Certificate(pem).fingerprint256
const signed = ({ privateKey }, data) =>
  sign('sha256', Buffer.from(data), { key: privateKey, dsaEncoding: 'ieee-p1363' })

/** A later number has a later date. */
function issue({ sequence = 1, territory = 'EU', days = 30 }) {
  const issued = new Date(Date.now() - 3_600_000 + sequence * 60_000)
  return { sequence, territory, issued, next: new Date(Date.now() + days * DAY) }
}

/** A service is `{of, name, type, status}`, where `of` has the certificate. */
export function etsiJson(signer, services, options = {}) {
  const { sequence, territory, issued, next } = issue(options)
  const LoTE = {
    ListAndSchemeInformation: {
      LoTESequenceNumber: sequence,
      LoTEType: 'http://uri.etsi.org/19602/LoTEType/EUPIDProvidersList',
      SchemeTerritory: territory,
      SchemeOperatorName: [{ lang: 'en', value: 'Made-up Ministry' }],
      ListIssueDateTime: issued,
      NextUpdate: next,
    },
    TrustedEntitiesList: services.map(({ of, name = 'Registry', type, status }) => ({
      TrustedEntityInformation: { TEName: [{ lang: 'en', value: name }] },
      TrustedEntityServices: [
        {
          ServiceInformation: {
            ServiceTypeIdentifier: type ?? 'http://uri.etsi.org/19602/SvcType/PID/Issuance',
            ServiceStatus: status,
            ServiceDigitalIdentity: { X509Certificates: [{ val: of.x5c[0] }] },
          },
        },
      ],
    })),
  }
  return signWith(signer, { x5c: signer.x5c, sigT: issued, crit: ['sigT'] }, { LoTE })
}

const tag = (name, ...inner) => `<${name}>${inner.join('')}</${name.split(' ')[0]}>`
const named = (name, text) => tag(name, tag('Name xml:lang="en"', text))

export function xmlProviders(services) {
  const provider = ({ of, name = 'Registry', type, status = `${STATUS}granted` }) =>
    tag(
      'TrustServiceProvider',
      tag('TSPInformation', named('TSPName', name)),
      '<TSPServices><TSPService><ServiceInformation>',
      tag('ServiceTypeIdentifier', type ?? 'http://uri.etsi.org/TrstSvc/Svctype/EAA/Q'),
      tag('ServiceDigitalIdentity', tag('DigitalId', tag('X509Certificate', of.x5c[0]))),
      tag('ServiceStatus', status),
      '</ServiceInformation></TSPService></TSPServices>',
    )
  return tag('TrustServiceProviderList', ...services.map(provider))
}

/** Written in canonical form, so that it is signed with no XML library. */
export function etsiXml(signer, services, { uri = '', ...options } = {}) {
  const { sequence, territory, issued, next } = issue(options)
  const list = tag(
    'TrustServiceStatusList xmlns="http://uri.etsi.org/02231/v2#"',
    tag(
      'SchemeInformation',
      tag('TSLSequenceNumber', sequence),
      named('SchemeOperatorName', 'Made-up Ministry'),
      tag('SchemeTerritory', territory),
      tag('ListIssueDateTime', issued.toISOString()),
      tag('NextUpdate', tag('dateTime', next.toISOString())),
    ),
    '\n',
    xmlProviders(services),
  )
  const method = (name, algorithm) => tag(`ds:${name} Algorithm="${algorithm}"`)
  const info = tag(
    `ds:SignedInfo xmlns:ds="${DSIG}"`,
    method('CanonicalizationMethod', C14N),
    method('SignatureMethod', 'http://www.w3.org/2001/04/xmldsig-more#ecdsa-sha256'),
    tag(
      `ds:Reference URI="${uri}"`,
      tag('ds:Transforms', method('Transform', `${DSIG}enveloped-signature`), method('Transform', C14N)),
      method('DigestMethod', 'http://www.w3.org/2001/04/xmlenc#sha256'),
      tag('ds:DigestValue', hash('sha256', list, 'base64')),
    ),
  )
  const signature = tag(
    `ds:Signature xmlns:ds="${DSIG}"`,
    info,
    tag('ds:SignatureValue', base64(signed(signer, info))),
    tag('ds:KeyInfo', tag('ds:X509Data', ...signer.x5c.map((der) => tag('ds:X509Certificate', der)))),
  )
  return list.replace('</TrustServiceStatusList>', `${signature}$&`)
}

export function vical(signer, services, options = {}) {
  const { sequence, territory, issued, next } = issue(options)
  const der = ({ x5c }) => Buffer.from(x5c[0], 'base64')
  const payload = cbor({
    version: '1.0',
    vicalProvider: `Made-up Ministry ${territory}`,
    vicalIssueID: sequence,
    date: tagged(0, issued.toISOString()),
    nextUpdate: tagged(0, next.toISOString()),
    certificateInfos: services.map(({ of, name = 'Registry', docTypes = [MDL] }) => ({
      certificate: der(of),
      docType: docTypes,
      issuingAuthority: name,
    })),
  })
  const header = cbor(new Map([[1, -7]]))
  const signature = signed(signer, cbor(['Signature1', header, Buffer.of(), payload]))
  return Buffer.from(cbor([header, new Map([[33, der(signer)]]), payload, signature]))
}

export const namingList = (url) => [new x509.CRLDistributionPointsExtension([url])]

export async function revocationList(authority, revoked, { extensions, ...options } = {}) {
  const { issued, next } = issue(options)
  const list = await x509.X509CrlGenerator.create({
    issuer: authority.subject,
    thisUpdate: issued,
    nextUpdate: next,
    signingAlgorithm: ECDSA,
    signingKey: authority.privateKey.toCryptoKey(ECDSA, false, ['sign']),
    extensions,
    entries: revoked.map(({ pem }) => ({
      serialNumber: new X509Certificate(pem).serialNumber,
      revocationDate: issued,
    })),
  })
  return Buffer.from(list.rawData)
}

/** A page of `startSite` that is not text. */
export const serving = (file) => (_request, response) => response.end(file)
