<script lang="ts">
  import { factsInWords, isProblem, PROBLEMS } from '../../../shared/operations/doctor-codes.ts'
  import type { DoctorLine } from '../../../shared/operations/doctor.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { eventPath, TAB_ADDRESSES } from '../addresses.ts'
  import Line from '../parts/Line.svelte'
  import { route } from '../route.svelte.ts'
  import { SECTIONS } from '../sections.ts'

  const { line }: { line: DoctorLine } = $props()

  const words = $derived(factsInWords(line, getLocale()))
  const problem = $derived(isProblem(line.code) ? line.code : undefined)
  // Advice that names an environment variable is given under Developers, where the link leads.
  const advice = $derived(problem && problem !== 'keys_open' ? m[`doctor_fix_${problem}`](words) : undefined)
  const remedy = $derived.by(() => {
    const wanted = (problem && PROBLEMS[problem].at(1)) ?? ''
    const tab = TAB_ADDRESSES.get(wanted)
    if (tab && line.eventId) return { path: eventPath(line.eventId, tab), label: m[`admin_tab_${tab}`]() }
    const section = SECTIONS.find(({ slug }) => slug === wanted)
    const query = line.eventId ? `?event=${line.eventId}` : ''
    return section && { path: `/admin/${section.slug}${query}`, label: section.label() }
  })
</script>

<Line result={line.result} label={m[`doctor_${line.code}`](words)} {advice}>
  {#if remedy}
    <a href={remedy.path} onclick={route.follow}>{m.doctor_open({ section: remedy.label })}</a>
  {/if}
</Line>

<style>
  a {
    font-size: 0.9rem;
    font-weight: 600;
  }
</style>
