declare module 'jsonld' {
  export interface ProcessingEvent {
    code: string
    details: Record<string, unknown>
  }
  type Handler = (call: { event: ProcessingEvent; next: () => void }) => void
  export interface Options {
    base?: null
    safe?: boolean
    skipExpansion?: boolean
    eventHandler?: Handler
    documentLoader?: (url: string) => Promise<{ documentUrl: string; document: unknown; tag?: string }>
    canonizeOptions?: { maxDeepIterations: number }
  }
  const jsonld: {
    expand(document: unknown, options: Options): Promise<Record<string, unknown>[]>
    canonize(document: unknown, options: Options): Promise<string>
    safeEventHandler: Handler
  }
  export default jsonld
}
declare module '@digitalbazaar/credentials-context' {
  export const contexts: Map<string, unknown>
}
declare module '@digitalbazaar/data-integrity-context' {
  export const contexts: Map<string, unknown>
}
declare module '@digitalbazaar/vc-bitstring-status-list-context' {
  export const contexts: Map<string, unknown>
}
declare module '@digitalbazaar/vc-status-list-context' {
  export const contexts: Map<string, unknown>
}
declare module 'ed25519-signature-2018-context' {
  export const contexts: Map<string, unknown>
}
declare module 'ed25519-signature-2020-context' {
  export const contexts: Map<string, unknown>
}
