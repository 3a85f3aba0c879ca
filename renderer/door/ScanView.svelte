<script lang="ts">
  import ScanBarcode from '@lucide/svelte/icons/scan-barcode'
  import Video from '@lucide/svelte/icons/video'
  import VolumeX from '@lucide/svelte/icons/volume-x'
  import Button from '../ui/Button.svelte'
  import IdSeenButton from '../ui/check-in/IdSeenButton.svelte'
  import CountBar from '../ui/count/CountBar.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { Camera } from '../ui/scanner/camera/camera.svelte.ts'
  import PhotoButton from '../ui/scanner/camera/PhotoButton.svelte'
  import TorchButton from '../ui/scanner/camera/TorchButton.svelte'
  import Viewfinder from '../ui/scanner/camera/Viewfinder.svelte'
  import { sounds } from '../ui/verdicts/sounds.svelte.ts'
  import { phone } from './engine/phone.svelte.ts'
  import LastGuest from './LastGuest.svelte'
  import { PhoneClicker } from './phone-clicker.svelte.ts'
  import { MODES, type Post } from './post.svelte.ts'

  const { post }: { post: Post } = $props()

  const camera = new Camera()
  const clicker = new PhoneClicker()
  const hasFailed = $derived(camera.state !== 'watching' && camera.state !== 'starting')
</script>

<div class={['scan', post.mode]}>
  <div class="picture">
    {#if isSecureContext}
      <Viewfinder facing="environment" {camera} />
      <div class="tools">
        {#if hasFailed}<PhotoButton />{:else}<TorchButton {camera} />{/if}
      </div>
    {:else}
      <div class="plain">
        <div>
          <ScanBarcode size={44} strokeWidth={1.5} aria-hidden="true" />
          <h2>{m.door_ready()}</h2>
          <p>{m.door_without_camera()}</p>
        </div>
        <Button large onclick={() => post.go('guide')}>
          <Video aria-hidden="true" />{m.door_camera_on()}
        </Button>
        <PhotoButton />
      </div>
    {/if}
    <div class="notes">
      {#if post.mode !== 'in'}
        <strong>{post.mode === 'out' ? m.desk_check_out() : m.desk_look_only()}</strong>
      {/if}
      {#if sounds.blocked}<small><VolumeX size={16} aria-hidden="true" />{m.door_sound_blocked()}</small>{/if}
    </div>
  </div>
  <div class="controls">
    {#if phone.problem}
      <Notice tone="error">{m[`door_problem_${phone.problem}`]()}</Notice>
    {:else if phone.isAlone && post.asksCredential()}
      <Notice tone="warning">{m.door_card_needs_contact()}</Notice>
    {/if}
    {#if post.last}{#key post.last.id}<LastGuest {post} verdict={post.last} />{/key}{/if}
    {#if post.mode === 'in'}<IdSeenButton reception={post} />{/if}
    <div class="modes" role="group" aria-label={m.desk_scans()}>
      {#each MODES as mode (mode)}
        <button type="button" aria-pressed={post.mode === mode} onclick={() => (post.mode = mode)}>
          {m[`door_mode_${mode}`]()}
        </button>
      {/each}
    </div>
    <CountBar door={post.door} {clicker} isStale={phone.isAlone} />
  </div>
</div>

<style>
  .scan {
    --mode: var(--brand);
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }
  .out {
    --mode: #ffab66;
  }
  .look {
    --mode: #dca6ff;
  }
  .picture {
    position: relative;
    container-type: size;
  }
  /* Scans that let nobody in are marked where the eye is. */
  .scan:not(.in) .picture::after {
    position: absolute;
    inset: 0;
    border: 0.35rem solid var(--mode);
    content: '';
    pointer-events: none;
  }
  .tools {
    position: absolute;
    inset: auto 0.75rem 0.75rem;
    display: grid;
    justify-content: end;
  }
  .plain {
    display: grid;
    grid-template-rows: 1fr;
    gap: 0.5rem;
    height: 100%;
    padding: 0.5rem 0.5rem 0;
    overflow: auto;
  }
  .plain > div:first-child {
    display: grid;
    gap: 0.35rem;
    place-content: center;
    justify-items: center;
    padding-inline: 1rem;
    text-align: center;
  }
  p {
    color: var(--ink-soft);
  }
  .notes {
    position: absolute;
    inset: 0 0 auto;
    display: grid;
    gap: 0.4rem;
    justify-items: center;
    pointer-events: none;
  }
  strong,
  small {
    padding: 0.2rem 0.9rem;
    border-radius: 0 0 var(--radius) var(--radius);
    color: var(--on-brand);
    background: var(--mode);
  }
  small {
    display: flex;
    gap: 0.4rem;
    align-items: center;
    color: var(--ink);
    background: var(--surface);
  }
  .controls {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
    align-content: safe end;
    padding: 0.5rem;
    overflow: auto;
  }
  .modes {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    padding: 0.2rem;
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  button {
    min-height: 3rem;
    border: 0;
    border-radius: 0.95rem;
    color: var(--ink);
    background: none;
    font-size: 1.05rem;
    font-weight: 700;
    cursor: pointer;
  }
  [aria-pressed='true'] {
    color: var(--on-brand);
    background: var(--mode);
  }
  @container (height < 20rem) {
    .plain > div:first-child > :global(svg) {
      display: none;
    }
  }
  @container (height < 15rem) {
    p {
      display: none;
    }
  }
  @media (orientation: landscape) and (width >= 32rem) {
    .scan {
      grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, min(22rem, 55%));
    }
    .plain {
      padding: 0.5rem 0 0.5rem 0.5rem;
    }
  }
</style>
