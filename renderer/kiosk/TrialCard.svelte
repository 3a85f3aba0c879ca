<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../ui/Button.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import QrCode from '../ui/QrCode.svelte'
  import type { Trial } from './trial.svelte.ts'
  import TrialStep from './TrialStep.svelte'

  /** The admin is still signed in here, so a trial that was left alone ends by itself. */
  const MAX_STEP_MS = 10 * 60_000

  const { trial, doorUri, phonesReach }: { trial: Trial; doorUri?: string; phonesReach: boolean } = $props()

  const walletUrl = $derived(trial.progress.value?.walletUrl)
  const step = $derived(trial.progress.value?.step ?? 1)
  const openDoor = (): void => location.replace('/kiosk')
  const openTonight = (): void => location.replace('/admin')

  onMount(() => trial.progress.poll(1000))
  $effect(() => {
    void step
    const timer = setTimeout(openDoor, MAX_STEP_MS)
    return () => clearTimeout(timer)
  })
</script>

<aside dir="auto" aria-label={m.kiosk_try_title()}>
  <h2>{m.kiosk_try_title()}</h2>
  <p>{m.kiosk_try_lead()}</p>
  {#if trial.progress.error}<Notice tone="error">{trial.progress.error}</Notice>{/if}
  <ol>
    <TrialStep
      number={1}
      current={step}
      title={m.kiosk_try_receive_title()}
      text={m.kiosk_try_receive_text()}
    >
      <Button
        variant="primary"
        disabled={!walletUrl}
        onclick={() => walletUrl && trial.openGuestWindow(walletUrl)}
      >
        {m.kiosk_try_receive()}
      </Button>
      {#if walletUrl && phonesReach}
        <div class="phone">
          <QrCode text={walletUrl} label={m.kiosk_try_code_label()} />
          <p>{m.kiosk_try_real_phone()}</p>
        </div>
      {/if}
    </TrialStep>
    <TrialStep number={2} current={step} title={m.kiosk_try_show_title()} text={m.kiosk_try_show_text()}>
      <Button variant="primary" disabled={!doorUri} onclick={() => doorUri && trial.openGuestWindow(doorUri)}>
        {m.kiosk_try_show()}
      </Button>
    </TrialStep>
    <TrialStep number={3} current={step} title={m.kiosk_try_done_title()} text={m.kiosk_try_done_text()}>
      <Button variant="primary" onclick={openTonight}>{m.setup_to_tonight()}</Button>
      <Button onclick={() => location.replace('/desk')}>{m.kiosk_try_to_desk()}</Button>
      <Button onclick={openDoor}>{m.kiosk_try_open_door()}</Button>
    </TrialStep>
  </ol>
  {#if step < 3}<Button variant="quiet" onclick={openTonight}>{m.kiosk_try_skip()}</Button>{/if}
</aside>

<style>
  aside {
    display: flex;
    flex-direction: column;
    gap: 0.6rem;
    width: min(23rem, 40vw);
    padding: 1.75rem 1.5rem 1rem;
    overflow: auto;
    background: var(--surface);
  }
  h2 {
    font-size: 1.6rem;
  }
  p {
    color: var(--ink-soft);
  }
  ol {
    display: grid;
    flex: 1;
    gap: 1.25rem;
    align-content: start;
    margin: 1rem 0 0;
    padding: 0;
  }
  .phone {
    display: grid;
    grid-template-columns: 10rem 1fr;
    align-items: center;
    font-size: 0.85rem;
  }
  @media (orientation: portrait) {
    aside {
      order: 1;
      width: auto;
      max-height: 50dvh;
    }
  }
</style>
