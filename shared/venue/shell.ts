import type { Login } from '../access/access.ts'
import type { LabelJob } from '../tickets/print.ts'

/** What the server tells the process that started it. */
export type ServerMessage =
  /** `link` opens the set-up screen or the kiosk, signed in. It is good once. */
  | { type: 'ready'; url: string; publicUrl: string; link: string }
  /** The phone switch or the network changed the address in QR codes. */
  | { type: 'address'; publicUrl: string }
  /** Where the venue's web wallet is. It follows `ready`, and each change. */
  | { type: 'wallet'; origin: string }
  /** A start that trying again will not mend: a busy port, an unwritable folder, a newer database. */
  | {
      type: 'refused'
      message: string
      /** Where the database is damaged: when the newest good backup was made. */
      backupAt?: string
    }
  /** `gatehouse restore` has finished. */
  | { type: 'restored' }

/** What the server asks of Electron's `safeStorage` as it starts, one question at a time. */
export interface KeychainQuestion {
  type: 'keychain'
  ask: 'unattended' | 'backend' | 'wrap' | 'unwrap'
  text: string
}

export interface KeychainAnswer {
  type: 'keychain'
  /** Missing if there is no keychain, or it refused. */
  result?: string
}

/** `window.gatehouse`, which exists under Electron only. */
export interface ShellBridge {
  /** Quits if the server accepts this staff login. */
  leave(login: Login): Promise<{ error?: string }>
  /** Calls back when someone tries to close the window. Returns a function that stops listening. */
  onLeaveRequested(listener: () => void): () => void
  /** `name` is the system's, which a job needs. */
  printers(): Promise<{ name: string; displayName: string }[]>
  /** Whether Gatehouse starts when this user signs in to the computer, after changing it if `on` is given. */
  startAtLogin(on?: boolean): Promise<boolean>
  /** Prints with no dialog. No `error` means that the system took the job. */
  printLabel(job: LabelJob): Promise<{ error?: string }>
}
