import { expect, test } from 'vitest'
import { translator } from '../../../server/tickets/catalogue.ts'
import { letterHtml } from '../../../server/tickets/mail/letter.ts'
import { mirrored } from '../../../shared/tickets/layout/mirrored.ts'

test('a mail in Arabic runs from the right, around a Latin name', () => {
  const letter = { language: 'ar', venue: 'Hall', event: 'Jazz', name: 'Ada <3', code: 'ABC' }
  const html = letterHtml(letter, translator('ar'))
  expect(html).toContain('<table role="presentation" dir="rtl"')
  expect(html).toContain('مرحبًا \u2068Ada &')
})

test('a mirrored item keeps its distance from the edge where reading starts', () => {
  expect(mirrored([{ x: 5, width: 20, align: 'left' }], 100)).toEqual([{ x: 75, width: 20, align: 'right' }])
})
