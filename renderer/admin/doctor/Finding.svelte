<script lang="ts">
  import { factsInWords, isProblem, PROBLEMS } from '../../../shared/operations/doctor-codes.ts'
  import type { DoctorLine } from '../../../shared/operations/doctor.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import Line from '../parts/Line.svelte'
  import { route } from '../route.svelte.ts'
  import { SECTIONS } from '../sections.ts'

  const { line }: { line: DoctorLine } = $props()

  const words = $derived(factsInWords(line, getLocale()))
  const problem = $derived(isProblem(line.code) ? line.code : undefined)
  const section = $derived(SECTIONS.find(({ slug }) => problem && slug === PROBLEMS[problem].at(1)))
</script>

<Line
  result={line.result}
  label={m[`doctor_${line.code}`](words)}
  advice={problem && m[`doctor_fix_${problem}`](words)}
>
  {#if section}
    <a href="/admin/{section.slug}{line.eventId ? `?event=${line.eventId}` : ''}" onclick={route.follow}>
      {m.doctor_open({ section: section.label() })}
    </a>
  {/if}
</Line>

<style>
  a {
    font-size: 0.9rem;
    font-weight: 600;
  }
</style>
