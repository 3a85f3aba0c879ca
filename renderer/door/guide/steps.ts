import { m } from '../../ui/paraglide/messages.js'

export const ROOT_FILE = 'gatehouse.crt'

export type System = 'ios' | 'android'
export type Scene = 'warning' | 'question' | 'settings' | 'switch'

export interface Step {
  text: string
  scene: Scene
  /** What to tap in the picture, in the phone's own words and in order. */
  taps: string[]
}

export function systemOfThisPhone(): System {
  // An iPad says that it is a Mac.
  return /iPhone|iPad|Macintosh/.test(navigator.userAgent) ? 'ios' : 'android'
}

/** Past the browser's warning, which gives the camera. */
export function quickSteps(system: System, host: string): Step[] {
  const taps =
    system === 'ios'
      ? [m.guide_ios_details(), m.guide_ios_visit()]
      : [m.guide_android_advanced(), m.guide_android_proceed({ host })]
  return [
    { text: m.guide_step_warning(), scene: 'warning', taps },
    { text: m.guide_step_camera(), scene: 'question', taps: [m.guide_allow()] },
  ]
}

/** What follows the download of the root, which is listed under `name`. */
export function installSteps(system: System, name: string): Step[] {
  if (system === 'ios') {
    return [
      { text: m.guide_ios_step_allow(), scene: 'question', taps: [m.guide_allow()] },
      {
        text: m.guide_ios_step_install(),
        scene: 'settings',
        taps: [m.guide_ios_profile(), m.guide_ios_install()],
      },
      { text: m.guide_ios_step_trust(), scene: 'switch', taps: [name] },
    ]
  }
  return [
    { text: m.guide_android_step_keep(), scene: 'question', taps: [m.guide_android_keep()] },
    {
      text: m.guide_android_step_find(),
      scene: 'settings',
      taps: [m.guide_android_certificate(), m.guide_android_anyway()],
    },
    { text: m.guide_android_step_file(), scene: 'settings', taps: [ROOT_FILE] },
  ]
}
