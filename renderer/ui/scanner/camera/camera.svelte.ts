import { deliver } from '../reads.ts'
import { Decoder, DecoderError } from './decoder.ts'
import { Sightings } from './sightings.ts'

const REST_BETWEEN_FRAMES_MS = 100
const RETRY_MS = 3000

export type CameraProblem = 'insecure' | 'denied' | 'missing' | 'failed' | 'decoder'
/** Whether the camera looks at the screen's user, or away from them. */
export type Facing = 'user' | 'environment'

const rest = (ms: number): Promise<void> => new Promise((resume) => setTimeout(resume, ms))

function problemOf(error: unknown): CameraProblem {
  if (error instanceof DecoderError) return 'decoder'
  const name = error instanceof DOMException ? error.name : ''
  if (name === 'NotAllowedError' || name === 'SecurityError') return 'denied'
  return name === 'NotFoundError' ? 'missing' : 'failed'
}

/** Shows a camera's picture and delivers the codes in it. It comes back by itself after being unplugged. */
export class Camera {
  state = $state<'starting' | 'watching' | CameraProblem>('starting')
  readonly #sightings = new Sightings()

  /** Returns a function that stops. */
  start(video: HTMLVideoElement, facing: Facing): () => void {
    const running = new AbortController()
    if (isSecureContext) void this.#keepWatching(video, facing, running.signal)
    else this.state = 'insecure'
    return () => running.abort()
  }

  async #keepWatching(video: HTMLVideoElement, facing: Facing, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        await this.#watch(video, facing, signal)
      } catch (error) {
        this.state = problemOf(error)
        // Asking again would bring the browser's question back, over and over.
        if (this.state === 'denied') return
      }
      await rest(RETRY_MS)
    }
  }

  async #watch(video: HTMLVideoElement, facingMode: Facing, signal: AbortSignal): Promise<void> {
    const stream = await navigator.mediaDevices.getUserMedia({
      video: { facingMode, width: { ideal: 1280 }, height: { ideal: 720 } },
    })
    const decoder = new Decoder()
    const release = (): void => {
      decoder.stop()
      for (const track of stream.getTracks()) track.stop()
    }
    signal.addEventListener('abort', release)
    try {
      signal.throwIfAborted()
      video.srcObject = stream
      await video.play()
      while (stream.active) {
        const texts = await decoder.textsIn(await createImageBitmap(video))
        this.state = 'watching'
        for (const code of this.#sightings.arrivals(texts, performance.now())) {
          deliver({ code, reader: { name: 'camera', tookMs: 0 } })
        }
        await rest(REST_BETWEEN_FRAMES_MS)
      }
      this.state = 'missing'
    } finally {
      signal.removeEventListener('abort', release)
      release()
    }
  }
}
