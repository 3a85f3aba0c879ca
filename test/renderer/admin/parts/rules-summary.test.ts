import { expect, test } from 'vitest'
import { draftOf, rulesOf } from '../../../../renderer/admin/parts/door/rules-draft.ts'
import { summarise } from '../../../../renderer/admin/parts/door/rules-summary.ts'
import { DEFAULT_RULES } from '../../../../shared/door/rules.ts'

const CASES = [
  [
    {},
    {
      en: 'Lets every guest in once.',
      de: 'Lässt jeden Gast einmal ein.',
      fr: 'Laisse entrer chaque invité une seule fois.',
      es: 'Deja entrar a cada invitado una sola vez.',
    },
  ],
  [
    { tiers: ['VIP', 'Crew'], area: 'Loft', insideOnly: true, entries: null, reentry: true, capacity: 1 },
    {
      en: 'Lets each VIP or Crew guest into “Loft” any number of times, only after check-in at the entrance, with at most 1 person inside.',
      de: 'Lässt jeden Gast der Kategorie VIP oder Crew beliebig oft in den Bereich „Loft“, nur nach dem Einchecken am Eingang, bei höchstens 1 Person gleichzeitig.',
      fr: 'Laisse entrer chaque invité de catégorie VIP ou Crew dans la zone « Loft » sans limite de passages, seulement après son passage à l’entrée, dans la limite de 1 personne à la fois.',
      es: 'Deja entrar a cada invitado de categoría VIP o Crew en la zona «Loft» sin límite de veces, solo tras pasar por el acceso principal, con un aforo de 1 persona.',
    },
  ],
  [
    {
      entries: 3,
      entriesPer: 'day',
      hours: [{ days: [6, 5], from: '20:00', until: '02:00' }],
      waitMinutes: 10,
    },
    {
      en: 'Lets every guest in up to 3 times a day, on Fridays and Saturdays from 20:00 to 02:00, at least 10 minutes after their last entry.',
      de: 'Lässt jeden Gast bis zu 3-mal pro Tag ein, freitags und samstags von 20:00 bis 02:00 Uhr, frühestens 10 Minuten nach dem letzten Eintritt.',
      fr: 'Laisse entrer chaque invité jusqu’à 3 fois par jour, le vendredi et le samedi de 20:00 à 02:00, au moins 10 minutes après sa dernière entrée.',
      es: 'Deja entrar a cada invitado hasta 3 veces al día, los viernes y los sábados de 20:00 a 02:00, al menos 10 minutos después de su último acceso.',
    },
  ],
  [
    { lists: ['Pottery', 'Tutors'] },
    {
      en: 'Lets every guest on the list “Pottery” or “Tutors” in once.',
      de: 'Lässt jeden Gast auf der Liste „Pottery“ oder „Tutors“ einmal ein.',
      fr: 'Laisse entrer chaque invité de la liste « Pottery » ou « Tutors » une seule fois.',
      es: 'Deja entrar a cada invitado de la lista «Pottery» o «Tutors» una sola vez.',
    },
  ],
  [
    { opensAt: '2027-03-28T02:30', reentry: true },
    {
      en: 'Lets every guest in once, from March 28, 2027 at 02:30, with re-entry after checking out.',
      de: 'Lässt jeden Gast einmal ein, ab dem 28. März 2027 um 02:30 Uhr, mit Wiedereinlass nach dem Auschecken.',
      fr: 'Laisse entrer chaque invité une seule fois, à partir du 28 mars 2027 à 02:30, avec retour possible après une sortie.',
      es: 'Deja entrar a cada invitado una sola vez, a partir del 28 de marzo de 2027 (02:30), con reingreso tras registrar la salida.',
    },
  ],
]

test.each(CASES)('sums up %j in each language', (changes, sentences) => {
  for (const [locale, sentence] of Object.entries(sentences)) {
    expect(summarise({ ...DEFAULT_RULES, ...changes }, locale).replace(/\s/g, ' ')).toBe(sentence)
  }
})

test.each(CASES)('a form that is saved untouched keeps %j', (changes) => {
  const rules = { ...DEFAULT_RULES, ...changes }
  expect(rulesOf(draftOf(rules), rules)).toEqual(rules)
})
