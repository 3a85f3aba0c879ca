import type { Host } from '../host.ts'

/** One tab. It knows nothing of the page in it. */
export interface Tab {
  /** Rejects if the browser shows an error of its own in place of the page. */
  open(url: string): Promise<void>
  reload(): Promise<void>
  /** The argument and the result travel as JSON. */
  evaluate<Input, Result>(work: (input: Input) => Result, input?: Input): Promise<Awaited<Result>>
  screenshot(): Promise<Buffer>
  close(): Promise<void>
}

export interface Trust {
  /** In PEM. They are installed on this host alone. */
  roots?: string[]
  /** The user goes on past the warning about this certificate, in PEM, at this host name. */
  accepted?: { hostname: string; certificate: string }
}

export interface Browser {
  name: string
  /** Why it cannot be run on this machine, if it cannot. */
  whyNot(trust: (keyof Trust)[]): string | undefined
  launch(host: Host, trust: Trust): Promise<Tab>
}
