import type { ServerMessage } from '../../shared/shell.ts'
import { isObject } from '../base/json.ts'

/** The launcher or the Electron shell, where one of them started this process. */
export interface Parent {
  send(message: ServerMessage): void
  onStop(stop: () => void): void
}

interface ParentPort {
  postMessage(message: unknown): void
  on(event: 'message', listener: (event: { data: unknown }) => void): void
}

function isStop(message: unknown): boolean {
  return isObject(message) && message.type === 'stop'
}

export function findParent(): Parent | undefined {
  const { parentPort } = process as { parentPort?: ParentPort }
  if (parentPort) {
    return {
      send: (message) => parentPort.postMessage(message),
      onStop: (stop) => parentPort.on('message', ({ data }) => isStop(data) && stop()),
    }
  }
  if (!process.send) return undefined
  return {
    send: (message) => process.connected && process.send?.(message),
    onStop: (stop) => process.on('message', (message) => isStop(message) && stop()).on('disconnect', stop),
  }
}
