import { deliver } from '../reads.ts'
import { decoder, DecoderError } from './decoder.ts'
import { type Seeker, Sightings } from './sightings.ts'

const RETRY_MS = 3000
/** A camera that gives no frame for this long is opened again. A phone's can stay frozen after a call. */
const FROZEN_MS = 4000
const UNTOLD_FRAME_MS = 120
/** Between frames. A kiosk watches all day, and its guests hold their codes still. */
const KIOSK_REST_MS = 100

export type CameraProblem = 'insecure' | 'denied' | 'missing' | 'failed' | 'decoder'
/** Whether the camera looks at the screen's user, or away from them. */
export type Facing = 'user' | 'environment'

/** From the Image Capture standard. A camera ignores those that it lacks. */
interface Controls extends MediaTrackConstraintSet {
  torch?: boolean
  focusMode?: 'continuous'
}

const rest = (ms: number): Promise<void> => new Promise((resume) => setTimeout(resume, ms))

function problemOf(error: unknown): CameraProblem {
  if (error instanceof DecoderError) return 'decoder'
  const name = error instanceof DOMException ? error.name : ''
  if (name === 'NotAllowedError' || name === 'SecurityError') return 'denied'
  return name === 'NotFoundError' ? 'missing' : 'failed'
}

/** A browser may keep quiet about the frames of a covered video, so this does not wait long. */
function nextFrame(video: HTMLVideoElement): Promise<void> {
  return new Promise((resume) => {
    const isTold = 'requestVideoFrameCallback' in HTMLVideoElement.prototype
    const request = isTold ? video.requestVideoFrameCallback(() => resume()) : undefined
    setTimeout(() => {
      if (request !== undefined) video.cancelVideoFrameCallback(request)
      resume()
    }, UNTOLD_FRAME_MS)
  })
}

/** A VideoFrame costs the page nothing. A bitmap is copied and turned into colours first. */
const frameOf = async (video: HTMLVideoElement): Promise<VideoFrame | ImageBitmap> =>
  'VideoFrame' in globalThis ? new VideoFrame(video) : createImageBitmap(video)

/** Shows a camera's picture and delivers the codes in it. It comes back by itself after being unplugged or hidden. */
export class Camera {
  state = $state<'starting' | 'watching' | CameraProblem>('starting')
  hasTorch = $state(false)
  isTorchOn = $state(false)
  readonly #sightings: Sightings
  #track: MediaStreamTrack | undefined
  #restart: (() => void) | undefined

  constructor(seeker?: Seeker) {
    this.#sightings = new Sightings(seeker)
  }

  /** Returns a function that stops. */
  start(video: HTMLVideoElement, facing: Facing): () => void {
    decoder.load()
    let running: AbortController | undefined
    // A phone takes the camera from a hidden page, and does not always give it back.
    const restart = (): void => {
      running?.abort()
      running = new AbortController()
      this.state = isSecureContext ? 'starting' : 'insecure'
      if (isSecureContext && !document.hidden) void this.#keepWatching(video, facing, running.signal)
    }
    this.#restart = restart
    document.addEventListener('visibilitychange', restart)
    restart()
    return () => {
      this.#restart = undefined
      document.removeEventListener('visibilitychange', restart)
      running?.abort()
    }
  }

  /** Asks for the camera again, as after it was refused. */
  retry(): void {
    this.#restart?.()
  }

  /** The torch comes back on with the camera. */
  async setTorch(isOn: boolean): Promise<void> {
    this.isTorchOn = isOn
    if (!(await this.#adjust())) this.isTorchOn = !isOn
  }

  async #adjust(): Promise<boolean> {
    const advanced: Controls[] = [{ focusMode: 'continuous' }]
    if (this.hasTorch) advanced.push({ torch: this.isTorchOn })
    try {
      // Each call replaces all that was asked before. Chromium refuses a size beside these, and keeps its own.
      await this.#track?.applyConstraints({ advanced })
      return true
    } catch {
      return false
    }
  }

  async #keepWatching(video: HTMLVideoElement, facing: Facing, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const problem = await this.#watch(video, facing, signal).catch(problemOf)
      if (signal.aborted) return
      this.state = problem
      // Asking again would bring the browser's question back, over and over.
      if (problem === 'denied') return
      if (problem !== 'starting') await rest(RETRY_MS)
    }
  }

  /** Ends with the state that the camera is then in. */
  async #watch(video: HTMLVideoElement, facing: Facing, signal: AbortSignal): Promise<Camera['state']> {
    const stream = await navigator.mediaDevices.getUserMedia({
      video: { facingMode: facing, width: { ideal: 1280 }, height: { ideal: 720 } },
    })
    const [track] = stream.getVideoTracks()
    const release = (): void => {
      track?.stop()
      if (this.#track !== track) return
      this.#track = undefined
      this.hasTorch = false
    }
    signal.addEventListener('abort', release)
    try {
      signal.throwIfAborted()
      this.#track = track
      video.srcObject = stream
      await video.play()
      // Firefox before 132 cannot be asked.
      const able: object = track && 'getCapabilities' in track ? track.getCapabilities() : {}
      this.hasTorch = 'torch' in able && [able.torch].flat().includes(true)
      void this.#adjust()
      for (let liveAt = performance.now(); stream.active;) {
        if (!track?.muted) liveAt = performance.now()
        else if (performance.now() - liveAt > FROZEN_MS) return 'starting'
        // A browser may pause a video that is covered.
        if (video.paused) await video.play()
        // Asked for now, so that a frame which comes meanwhile is taken at once.
        const next = nextFrame(video)
        const found = await decoder.find({ frame: await frameOf(video), isAimed: facing === 'environment' })
        signal.throwIfAborted()
        this.state = 'watching'
        const code = this.#sightings.arrival(found, performance.now())
        if (code) deliver({ code, reader: { name: 'camera', tookMs: 0 } })
        await (facing === 'user' ? rest(KIOSK_REST_MS) : next)
      }
      return 'missing'
    } finally {
      signal.removeEventListener('abort', release)
      release()
    }
  }
}
