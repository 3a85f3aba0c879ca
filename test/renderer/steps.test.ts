import { expect, test } from 'vitest'
import * as copied from '../../renderer/ui/steps/limits.ts'
import { penDown, penTo } from '../../renderer/ui/steps/pen.ts'
import * as shared from '../../shared/door/steps.ts'

test('the pages know the limits that the server has', () => {
  expect({ ...shared }).toMatchObject({ ...copied })
})

test('a long scribble that leaves the pad is a signature that the server takes, down to its last point', () => {
  let signature = []
  for (let stroke = 0; stroke < 120; stroke++) {
    signature = penDown(signature, [0.5, 0.5]) ?? signature
    for (let point = 0; point < 40; point++)
      signature = penTo(signature, [0.5 + Math.sin(stroke + point), 0.5 + Math.cos(3 * point)])
    expect(shared.Signature.safeParse(signature).error).toBeUndefined()
  }
  expect(signature).toHaveLength(shared.SIGNATURE_LIMITS.strokes)
  expect(penTo(signature, [0.25, 0.5]).at(-1).slice(-2)).toEqual([150, 100])
})
