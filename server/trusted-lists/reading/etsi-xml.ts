// ETSI TS 119 612: a trusted list in XML, with an enveloped XAdES signature.
import type { Element } from '@xmldom/xmldom'
import { z } from 'zod'
import { entryOf } from './services.ts'
import { checked, fault, type SignedList, Time } from './signed-list.ts'
import { parseXml, signedPartOf, within } from './xml-signature.ts'

const NAMESPACE = 'http://uri.etsi.org/02231/v2#'

const Scheme = z.object({
  TSLSequenceNumber: z
    .string()
    .regex(/^\d{1,15}$/)
    .transform(Number),
  ListIssueDateTime: Time,
  NextUpdate: Time.optional(),
})

const textOf = ([element]: Element[]): string => element?.textContent?.trim() ?? ''

function nameIn(parent: Element, ...path: [string, ...string[]]): string {
  const names = within(parent, ...path, 'Name')
  return textOf([...names.filter((name) => name.getAttribute('xml:lang') === 'en'), ...names])
}

export function readEtsiXml(text: string): SignedList {
  if (text.includes('<!DOCTYPE')) throw fault('malformed', 'A trusted list must have no DOCTYPE.')
  const root = parseXml(text)
  if (root.namespaceURI !== NAMESPACE || root.localName !== 'TrustServiceStatusList')
    throw fault('malformed', `The list's root is not a TrustServiceStatusList of ${NAMESPACE}.`)
  const { signed, signers } = signedPartOf(root)
  const about = (...path: string[]): string => textOf(within(signed, 'SchemeInformation', ...path))
  const scheme = checked(Scheme, {
    TSLSequenceNumber: about('TSLSequenceNumber'),
    ListIssueDateTime: about('ListIssueDateTime'),
    NextUpdate: about('NextUpdate', 'dateTime') || undefined,
  })
  return {
    format: 'etsi_xml',
    signers,
    operator: nameIn(signed, 'SchemeInformation', 'SchemeOperatorName'),
    subject: `${about('TSLType')} ${about('SchemeTerritory')}`,
    sequence: scheme.TSLSequenceNumber,
    issuedAt: scheme.ListIssueDateTime,
    expiresAt: scheme.NextUpdate,
    entries: within(signed, 'TrustServiceProviderList', 'TrustServiceProvider').flatMap((provider) =>
      within(provider, 'TSPServices', 'TSPService', 'ServiceInformation').map((service) =>
        entryOf({
          name: nameIn(provider, 'TSPInformation', 'TSPName'),
          type: textOf(within(service, 'ServiceTypeIdentifier')),
          status: textOf(within(service, 'ServiceStatus')),
          certificates: within(service, 'ServiceDigitalIdentity', 'DigitalId', 'X509Certificate').map((one) =>
            textOf([one]),
          ),
        }),
      ),
    ),
  }
}
