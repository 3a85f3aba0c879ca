<script lang="ts">
  import { onMount } from 'svelte'
  import type { DoctorLine, DoctorReport, Result } from '../../../shared/operations/doctor.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { staff } from '../../ui/session.svelte.ts'
  import Finding from './Finding.svelte'

  /** A large database takes a while to read through. */
  const TIMEOUT_MS = 300_000
  const TONES = { ok: 'success', warning: 'warning', failed: 'error' } as const

  const action = new Action()
  let report = $state.raw<DoctorReport>()

  const check = (): Promise<void> =>
    action.run(async () => {
      report = undefined
      report = await staff.call('GET /v1/doctor', { timeoutMs: TIMEOUT_MS })
    })
  onMount(() => void check())

  const having = (wanted: Result): DoctorLine[] =>
    report?.lines.filter(({ result }) => result === wanted) ?? []
  const cards = $derived([
    { title: m.doctor_failures(), lines: having('failed') },
    { title: m.doctor_warnings(), lines: having('warning') },
    { title: m.doctor_passed(), lines: having('ok') },
  ])
</script>

<Card title={m.doctor_title()}>
  {#snippet aside()}
    <Button onclick={check} aria-busy={action.busy}>{m.doctor_again()}</Button>
  {/snippet}
  {#if report}
    {@const time = new Date(report.at).toLocaleTimeString(getLocale(), {
      timeStyle: 'short',
      hourCycle: 'h23',
    })}
    <Notice tone={TONES[report.result]}>
      <strong>{m[`doctor_verdict_${report.result}`]()}</strong>
      {m.doctor_checked_at({ time })}
    </Notice>
  {:else if action.error}
    <Notice tone="error">{action.error}</Notice>
  {:else}
    <Notice>{m.doctor_checking()}</Notice>
  {/if}
</Card>

{#each cards.filter(({ lines }) => lines.length > 0) as { title, lines } (title)}
  <Card {title}>
    <ul>
      {#each lines as line (line)}<Finding {line} />{/each}
    </ul>
  </Card>
{/each}

<style>
  ul {
    display: grid;
    gap: 0.6rem;
    margin: 0;
    padding: 0;
  }
</style>
