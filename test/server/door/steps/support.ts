import { startKiosk } from '../../../support/kiosk.ts'

export const ID = { id: 'id', kind: 'confirm', text: 'ID seen' }
export const SHIRT = { id: 'shirt', kind: 'question', text: 'T-shirt size', choices: ['S', 'M'], once: true }
export const WAIVER = {
  id: 'waiver',
  kind: 'waiver',
  text: 'I climb at my own risk.\nEvery wall.',
  once: true,
}
export const FEE = { id: 'fee', kind: 'payment', text: 'Entry fee', amount: 500 }

export const openIn = ({ reason, steps }) => (reason === 'step_needed' ? steps.map(({ id }) => id) : reason)
export const answersPath = ({ lockId, id }) => `/v1/locks/${lockId}/verdicts/${id}/answers`
export const answer = (api, verdict, answers, more?) => api.post(answersPath(verdict), { answers, ...more })

export async function kioskAsking(steps, settings = {}) {
  const kiosk = await startKiosk()
  const door = `/v1/locks/${kiosk.event.lockId}`
  await kiosk.api.patch(door, { steps, ...settings })
  return {
    ...kiosk,
    door,
    checkIn: ({ id }, more?) => kiosk.api.post(`${door}/check-ins`, { passId: id, ...more }),
    answersOf: async ({ id }) => (await kiosk.api.get(`/v1/passes/${id}/history`)).answers,
  }
}
