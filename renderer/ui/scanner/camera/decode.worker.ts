import { prepareZXingModule } from 'zxing-wasm/reader'
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url'
import type { Job } from './decoder.ts'
import { type Grey, greyOf, middleOf } from './grey.ts'
import { FrameSearch, searchStill } from './looks.ts'
import { byAim, type Seeker, type Sighting } from './sightings.ts'

/** A code that fills a photo reads best when small, and a far one when large. Bars read only when nearly level. */
const PHOTO_VIEWS = [
  { side: 1280, degrees: 0 },
  { side: 640, degrees: 0 },
  { side: 2800, degrees: 0 },
  ...[45, 22, 67, 11, 34, 56, 79].map((degrees) => ({ side: 1400, degrees })),
]
/** Frames are asked for at this size, but a camera may give more. */
const FRAME_SIDE = 1280

// By default, zxing-wasm fetches its binary from the internet, and only when it is first needed.
const loaded = prepareZXingModule({ overrides: { locateFile: () => wasmUrl }, fireImmediately: true })
loaded.catch(reportError)

const canvas = new OffscreenCanvas(1, 1)
const context = canvas.getContext('2d', { willReadFrequently: true, alpha: false })
const frames = new FrameSearch()

function viewOf(picture: VideoFrame | ImageBitmap, side: number, degrees = 0): Grey {
  if (!context) throw new Error('No canvas')
  const full = 'width' in picture ? picture : { width: picture.displayWidth, height: picture.displayHeight }
  const scale = Math.min(1, side / Math.max(full.width, full.height))
  const [width, height] = [Math.ceil(full.width * scale), Math.ceil(full.height * scale)]
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
  context.resetTransform()
  // A saved picture of a code may have a clear background.
  context.fillStyle = '#fff'
  context.fillRect(0, 0, width, height)
  context.translate(width / 2, height / 2)
  context.rotate((degrees * Math.PI) / 180)
  context.imageSmoothingQuality = scale < 1 ? 'medium' : 'low'
  context.drawImage(picture, -width / 2, -height / 2, width, height)
  return greyOf(context.getImageData(0, 0, width, height))
}

/** Cameras give brightness as a plane of its own, which is all that is needed. */
async function brightnessOf(frame: VideoFrame | ImageBitmap): Promise<Grey | undefined> {
  if ('width' in frame || !frame.visibleRect || (frame.format !== 'I420' && frame.format !== 'NV12')) return
  const { width, height } = frame.visibleRect
  if (Math.max(width, height) > FRAME_SIDE) return
  const planes = new Uint8Array(frame.allocationSize())
  const [first] = await frame.copyTo(planes)
  if (first?.stride !== width) return
  return { width, height, data: planes.subarray(first.offset, first.offset + width * height) }
}

async function searchPhoto(photo: ImageBitmap, seeker: Seeker): Promise<Sighting[]> {
  const found: Sighting[] = []
  for (const { side, degrees } of PHOTO_VIEWS) {
    // A code at the edge does not end the search before the middle was seen at every size.
    if (found.some(({ isSure }) => isSure || degrees > 0)) break
    found.push(...byAim(await searchStill(viewOf(photo, side, degrees)), seeker))
  }
  return found
}

async function work(job: Job): Promise<Sighting[]> {
  await loaded
  if ('photo' in job) return searchPhoto(job.photo, job.seeker).finally(() => job.photo.close())
  const picture = (await brightnessOf(job.frame).catch(() => undefined)) ?? viewOf(job.frame, FRAME_SIDE)
  job.frame.close()
  return frames.next(job.isAimed ? middleOf(picture) : picture)
}

onmessage = ({ data }: MessageEvent<Job>) => void work(data).then((found) => postMessage(found), reportError)
