<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert'
  import { onDestroy } from 'svelte'
  import { LIVE_TEST_MINUTES } from '../../../shared/codes/devices.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { LiveTest } from './live-test.svelte.ts'
  import ReadRow from './ReadRow.svelte'

  const { test, elsewhere }: { test: LiveTest; elsewhere: boolean } = $props()

  const asClock = (seconds: number): string =>
    `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`

  onDestroy(() => test.stop())
</script>

<svelte:document onvisibilitychange={() => document.hidden && test.stop()} />

<Card title={m.devices_test()}>
  {#snippet aside()}
    <Button variant={test.on ? 'danger' : 'primary'} onclick={() => (test.on ? test.stop() : test.start())}>
      {test.on ? m.devices_test_stop() : m.devices_test_start()}
    </Button>
  {/snippet}
  {#if test.secondsLeft !== undefined}
    <div class="on">
      <TriangleAlert size={32} aria-hidden="true" />
      <div>
        <strong role="alert">{m.devices_test_on()}</strong>
        <p>{m.devices_test_ends({ time: asClock(test.secondsLeft) })}</p>
      </div>
    </div>
  {:else if elsewhere}
    <Notice tone="warning">{m.devices_test_elsewhere()}</Notice>
  {:else}
    <p class="lead">{m.devices_test_lead({ minutes: LIVE_TEST_MINUTES })}</p>
  {/if}
  {#if test.error}<Notice tone="error">{test.error}</Notice>{/if}
  {#if test.on || test.reads.length > 0}
    <div role="log" aria-label={m.devices_test_reads()}>
      {#each test.reads as read (read)}<ReadRow {read} />{/each}
    </div>
  {/if}
</Card>

<style>
  .on {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 1rem;
    align-items: center;
    padding: 1rem 1.25rem;
    border-radius: var(--radius);
    color: var(--on-brand);
    background: var(--deny);
    font-variant-numeric: tabular-nums;
  }
  strong {
    font-size: 1.2rem;
  }
  .lead {
    color: var(--ink-soft);
  }
</style>
