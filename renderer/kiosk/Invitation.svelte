<script lang="ts">
  import IdCard from '@lucide/svelte/icons/id-card'
  import LogOut from '@lucide/svelte/icons/log-out'
  import ScanLine from '@lucide/svelte/icons/scan-line'
  import Smartphone from '@lucide/svelte/icons/smartphone'
  import { m } from '../ui/paraglide/messages.js'

  interface Props {
    eventName: string
    whenAndWhere: string
    isExit: boolean
    keyBoundOnly: boolean
    /** Only a wallet can answer, so the scanner is not offered. */
    asksCredential: boolean
    /** The age, if an ID that proves it is all that the door asks for. */
    asksAge: number | null
    /** Phones cannot reach this door, so it shows no code to point a camera at. */
    isCutOff: boolean
  }

  const { eventName, whenAndWhere, isExit, keyBoundOnly, asksCredential, asksAge, isCutOff }: Props = $props()
  const question = $derived.by(() => {
    if (isExit) return m.scanning_leaving()
    return keyBoundOnly ? m.scanning_phone_code() : m.scanning_any_code()
  })
  const exitAdvice = $derived(keyBoundOnly ? m.scanning_leaving_phone_how() : m.scanning_leaving_how())
</script>

<div>
  {#if isExit}<p><LogOut size="1em" aria-hidden="true" />{m.scanning_direction_out()}</p>{/if}
  <hgroup>
    <h1 class={{ long: eventName.length > 32 }}><bdi>{eventName}</bdi></h1>
    {#if whenAndWhere}<p>{whenAndWhere}</p>{/if}
  </hgroup>
  <ul>
    {#if asksAge && !isExit}
      {#if !isCutOff}<li>
          <Smartphone aria-hidden="true" /><strong>
            {m.asking_id_title({ age: asksAge })}
          </strong>{m.asking_id_how()}
        </li>{/if}
      <li><IdCard aria-hidden="true" /><strong>{m.asking_id_or_staff()}</strong>{m.asking_id_private()}</li>
    {:else if !isCutOff}<li>
        <Smartphone aria-hidden="true" /><strong>
          {asksCredential ? m.doors_invite() : m.kiosk_phone()}
        </strong>{asksCredential ? m.doors_invite_how() : m.kiosk_phone_how()}
      </li>{/if}
    {#if !asksCredential}
      <li>
        <ScanLine aria-hidden="true" /><strong>{question}</strong>{isExit ? exitAdvice : m.kiosk_ticket_how()}
      </li>
    {/if}
  </ul>
</div>

<style>
  hgroup p {
    display: -webkit-box;
    margin-top: 1.2cqmin;
    overflow: hidden;
    color: var(--on-night-soft);
    font-size: 3.5cqmin;
    white-space: pre-line;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
  div > p {
    display: inline-flex;
    gap: 0.4em;
    align-items: center;
    width: fit-content;
    padding: 0.1em 0.6em;
    border-radius: 2cqmin;
    background: rgb(255 255 255 / 14%);
    font-size: 5.5cqmin;
    font-weight: 750;
  }
  div {
    display: grid;
    gap: 6cqmin;
  }
  h1 {
    display: -webkit-box;
    padding-bottom: 0.1em;
    overflow: hidden;
    font-size: min(11cqmin, 7cqw);
    font-weight: 750;
    line-height: 1.08;
    letter-spacing: -0.03em;
    overflow-wrap: anywhere;
    text-wrap: balance;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
  h1.long {
    font-size: 6.4cqmin;
  }
  ul {
    display: grid;
    gap: 3.4cqmin;
    margin: 0;
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: auto 1fr;
    column-gap: 2.6cqmin;
    color: var(--on-night-soft);
    font-size: 3.1cqmin;
    line-height: 1.35;
  }
  li :global(svg) {
    grid-row: span 2;
    width: 9cqmin;
    height: 9cqmin;
    padding: 2cqmin;
    border-radius: 2.4cqmin;
    color: #fff;
    background: rgb(255 255 255 / 11%);
  }
  strong {
    color: #fff;
    font-size: 3.7cqmin;
    font-weight: 650;
  }
  @container (orientation: portrait) {
    div {
      gap: 4cqmin;
      justify-items: center;
    }
    hgroup {
      text-align: center;
    }
    h1 {
      font-size: min(10cqw, 6.5cqh);
      -webkit-line-clamp: 2;
      line-clamp: 2;
    }
  }
  /* A lowered screen has little height, and must stay legible. */
  @container (aspect-ratio > 2.2) {
    hgroup p,
    li {
      font-size: 4.6cqmin;
    }
    strong {
      font-size: 5.4cqmin;
    }
  }
  /* A tablet held upright has width to spare, but no height. */
  @container (2 / 3 < aspect-ratio <= 1) {
    ul {
      grid-auto-flow: column;
    }
    li {
      align-items: center;
      column-gap: 1.8cqmin;
      font-size: 2.3cqmin;
    }
    li :global(svg) {
      width: 7cqmin;
      height: 7cqmin;
      padding: 1.5cqmin;
    }
    strong {
      font-size: 2.9cqmin;
    }
  }
</style>
