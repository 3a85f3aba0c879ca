import type { KeychainQuestion, ServerMessage } from '../../shared/venue/shell.ts'
import { isObject } from '../base/json.ts'
import type { Keychain } from '../store/vault/wrapping.ts'

/** The launcher or the Electron shell, where one of them started this process. */
export interface Parent {
  send(message: ServerMessage): void
  onStop(stop: () => void): void
  /** Under Electron only. */
  keychain?: Keychain
}

interface ParentPort {
  postMessage(message: unknown): void
  on(event: 'message', listener: (event: { data: unknown }) => void): void
  off(event: 'message', listener: (event: { data: unknown }) => void): void
}

function isStop(message: unknown): boolean {
  return isObject(message) && message.type === 'stop'
}

export function keychainBehind(port: ParentPort): Keychain {
  function asking(ask: KeychainQuestion['ask'], text = ''): Promise<string | undefined> {
    return new Promise((resolve) => {
      const hear = ({ data }: { data: unknown }): void => {
        if (!isObject(data) || data.type !== 'keychain') return
        port.off('message', hear)
        resolve(typeof data.result === 'string' ? data.result : undefined)
      }
      port.on('message', hear)
      port.postMessage({ type: 'keychain', ask, text } satisfies KeychainQuestion)
    })
  }
  return {
    isUnattended: async () => (await asking('unattended')) !== undefined,
    backend: () => asking('backend'),
    wrap: (text) => asking('wrap', text),
    unwrap: (wrapped) => asking('unwrap', wrapped),
  }
}

export function findParent(): Parent | undefined {
  const { parentPort } = process as { parentPort?: ParentPort }
  if (parentPort) {
    return {
      send: (message) => parentPort.postMessage(message),
      onStop: (stop) => parentPort.on('message', ({ data }) => isStop(data) && stop()),
      keychain: keychainBehind(parentPort),
    }
  }
  if (!process.send) return undefined
  return {
    send: (message) => process.connected && process.send?.(message),
    onStop: (stop) => process.on('message', (message) => isStop(message) && stop()).on('disconnect', stop),
  }
}
