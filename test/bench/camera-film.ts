import { closeSync, openSync, writeSync } from 'node:fs'
import { FRAME, sceneOf } from '../support/camera-frames.ts'

/** Phones give 30 frames a second, and half as many in the dark. */
export const FILM = { perSecond: 15, inView: 9, between: 2 }

/**
 * Writes a Y4M film: `leadIn` seconds of nothing, then each scene's codes. The first two pixels of a frame say
 * which scene it is of, counted from 1, and which of its frames.
 */
export function writeFilm(path, scenes, leadIn) {
  const file = openSync(path, 'w')
  const colour = Buffer.alloc((FRAME.width * FRAME.height) / 2, 128)
  const nothing = Buffer.alloc(FRAME.width * FRAME.height, 110).fill(0, 0, 2)
  const write = (light) => ['FRAME\n', light, colour].forEach((part) => writeSync(file, part))
  writeSync(file, `YUV4MPEG2 W${FRAME.width} H${FRAME.height} F${FILM.perSecond}:1 Ip A1:1 C420jpeg\n`)
  for (let frame = 0; frame < leadIn * FILM.perSecond; frame++) write(nothing)
  for (const [index, codes] of scenes.entries()) {
    // The decoder is at work on the empty scene's noise when the code comes.
    const empty = sceneOf([[undefined, codes[0][1]]], index)
    for (let frame = 0; frame < FILM.between; frame++) write(empty().data.fill(0, 0, 2))
    const take = sceneOf(codes, index)
    for (let frame = 0; frame < FILM.inView; frame++) {
      const { data } = take()
      data.set([index + 1, frame])
      write(data)
    }
  }
  closeSync(file)
}
