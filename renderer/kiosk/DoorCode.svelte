<script lang="ts">
  import WifiOff from '@lucide/svelte/icons/wifi-off'
  import { m } from '../ui/paraglide/messages.js'
  import QrCode from '../ui/QrCode.svelte'
  import type { Rotation } from './rotation.svelte.ts'

  /** With `cornered`, the code sits in a corner on top of a verdict, for the next guest. */
  const { rotation, isExit, cornered }: { rotation?: Rotation; isExit: boolean; cornered: boolean } = $props()
  const uri = $derived(rotation?.uri)
</script>

<figure class={{ cornered, gone: cornered && rotation?.isCutOff }}>
  <div class={['code', { waiting: !uri }]}>
    {#if uri}<QrCode
        text={uri}
        label={isExit ? m.doors_exit_code() : m.kiosk_code_label()}
      />{:else if rotation?.isCutOff}<p role="status">
        <WifiOff size="2em" aria-hidden="true" /><strong>
          {m.relay_door_cut_off()}
        </strong>{m.relay_door_cut_off_how()}
      </p>{:else}{m.kiosk_code_waiting()}{/if}
  </div>
  <figcaption>
    {#if cornered}
      {m.kiosk_next_guest()}
    {:else if rotation && uri}
      <span class="track"><span style:scale="{rotation.shareLeft} 1"></span></span>
      <span role="timer">{m.kiosk_countdown({ seconds: rotation.secondsLeft })}</span>
    {/if}
  </figcaption>
</figure>

<style>
  figure {
    width: var(--code-size);
    margin: 0;
  }
  .code {
    overflow: hidden;
    padding: 0.6cqmin;
    border-radius: 3cqmin;
    background: #fff;
    aspect-ratio: 1;
  }
  .waiting {
    display: grid;
    place-items: center;
    background: rgb(255 255 255 / 8%);
    font-size: 3cqmin;
  }
  figcaption {
    display: flex;
    gap: 2cqmin;
    align-items: center;
    justify-content: center;
    height: 7cqmin;
    color: var(--on-night-soft);
    font-size: max(2.6cqmin, 0.7rem);
    font-variant-numeric: tabular-nums;
  }
  .track {
    flex: 1;
    overflow: hidden;
    border-radius: 1cqmin;
    background: rgb(255 255 255 / 16%);
  }
  .track span {
    display: block;
    height: 1cqmin;
    background: #fff;
    transform-origin: left;
  }
  :global([dir='rtl']) .track span {
    transform-origin: right;
  }
  [role='timer'] {
    min-width: 8.2em;
    text-align: end;
  }
  .cornered {
    position: absolute;
    z-index: 2;
    inset-inline-end: 4cqmin;
    bottom: var(--bar-height);
    width: 36cqmin;
  }
  .cornered .code {
    border-radius: 2cqmin;
  }
  .cornered figcaption {
    color: #fff;
    font-weight: 600;
  }
  @container (orientation: portrait) {
    .cornered {
      inset-inline-end: 32cqmin;
    }
  }

  p {
    display: grid;
    gap: 0.6em;
    justify-items: center;
    padding: 1em;
    font-size: 1.15em;
    text-align: center;
  }

  .gone {
    display: none;
  }
</style>
