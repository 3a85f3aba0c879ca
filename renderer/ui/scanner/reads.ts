/** One code, as this page's keyboard-mode scanner or camera read it. */
export interface Read {
  code: string
  /** What the physical keys would have typed on a US layout, where that differs. */
  keys?: string
  reader: { name: 'keyboard' | 'camera'; tookMs: number }
}

export type ReadHandler = (read: Read) => void

const interceptors: ReadHandler[] = []
const doors: ReadHandler[] = []

function enter(handlers: ReadHandler[], handler: ReadHandler): () => void {
  const entry: ReadHandler = (read) => handler(read)
  handlers.push(entry)
  return () => {
    if (handlers.includes(entry)) handlers.splice(handlers.indexOf(entry), 1)
  }
}

/** Keeps this page's reads from the door, and gives them to `handler`. Returns a function that stops. */
export function interceptScans(handler: ReadHandler): () => void {
  return enter(interceptors, handler)
}

/** Makes `handler` this page's door. Returns a function that stops. */
export function receiveScans(handler: ReadHandler): () => void {
  return enter(doors, handler)
}

/** Hands a read to the newest interceptor, else to the newest door. */
export function deliver(read: Read): void {
  const handler = interceptors.at(-1) ?? doors.at(-1)
  handler?.(read)
}
