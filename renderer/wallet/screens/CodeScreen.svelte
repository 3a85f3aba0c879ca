<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import Brand from '../../ui/Brand.svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import type { HeldPass } from '../storage/passes.ts'
  import { LiveCode, ROTATE_MS } from './live-code.svelte.ts'
  import ProblemScreen from './ProblemScreen.svelte'

  const { pass, onclose }: { pass: HeldPass; onclose: () => void } = $props()

  const code = new LiveCode(untrack(() => pass))
  onMount(() => code.start())
</script>

<svelte:head><title>{pass.name}</title></svelte:head>
<!-- Timers stand still while a phone is locked. -->
<svelte:document onvisibilitychange={() => document.hidden || code.wake()} />

{#if code.problem}
  <ProblemScreen problem={code.problem} retry={() => code.renew()} />
{:else}
  <!-- Not a `Screen`, whose buttons float over its content. Here the code takes the room that the rest leaves. -->
  <main>
    <header>
      <div class="brand"><Brand /></div>
      <h1 tabindex="-1" {@attach (heading) => heading.focus()}><bdi>{pass.name}</bdi></h1>
      <p>{[pass.event, pass.tier].filter(Boolean).join(' · ')}</p>
    </header>
    <div class="room">
      {#if code.text}
        <div class="code">
          <QrCode text={code.text} label={m.wallet_code_label()} />
          {#key code.text}<div class="life" style:animation-duration="{ROTATE_MS}ms"></div>{/key}
        </div>
      {/if}
    </div>
    <footer>
      <p><strong>{m.wallet_code_title()}</strong> {m.wallet_code_text({ seconds: code.lifeSeconds })}</p>
      <Button large onclick={onclose}>{m.wallet_code_done()}</Button>
    </footer>
  </main>
{/if}

<style>
  main {
    --edge: clamp(0.375rem, 5dvh - 1rem, 1.5rem);
    display: grid;
    grid-template: 'header' auto 'code' minmax(min(180px, 55dvh), 1fr) 'footer' auto / minmax(0, 26rem);
    justify-content: center;
    gap: var(--edge);
    height: 100dvh;
    padding: var(--edge) max(1rem, env(safe-area-inset-right)) max(var(--edge), env(safe-area-inset-bottom))
      max(1rem, env(safe-area-inset-left));
  }
  header {
    grid-area: header;
  }
  header > * {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .brand {
    display: none;
    margin-bottom: 1rem;
  }
  h1 {
    outline: none;
    font-size: clamp(1.25rem, 4dvh, 1.75rem);
    font-weight: 750;
  }
  .room {
    container-type: size;
    display: grid;
    grid-area: code;
    place-items: center;
  }
  .code {
    --bar: 0.5rem;
    overflow: hidden;
    width: min(100cqw, 100cqh - var(--bar));
    border-radius: var(--radius);
    background: #fff;
    box-shadow: var(--shadow);
  }
  .life {
    height: var(--bar);
    background: var(--brand);
    transform-origin: left;
    animation: run-down linear forwards;
  }
  .life:dir(rtl) {
    transform-origin: right;
  }
  footer {
    display: grid;
    grid-area: footer;
    align-content: end;
    gap: var(--edge);
  }
  p {
    color: var(--ink-soft);
    font-size: clamp(0.875rem, 2.2dvh, 1rem);
  }
  strong {
    display: block;
    color: var(--ink);
  }
  @media (min-height: 44rem) {
    .brand {
      display: block;
    }
  }
  @media (min-aspect-ratio: 1) {
    main {
      grid-template:
        'code header' auto 'code footer' minmax(0, 1fr) / min(56%, 100dvh, 32rem)
        minmax(0, 22rem);
      --edge: 0.75rem;
      column-gap: 1rem;
      max-height: 34rem;
    }
    footer {
      align-content: safe end;
    }
  }
  @keyframes run-down {
    to {
      transform: scaleX(0);
    }
  }
  @media (prefers-reduced-motion) {
    .life {
      animation: none;
    }
  }
</style>
