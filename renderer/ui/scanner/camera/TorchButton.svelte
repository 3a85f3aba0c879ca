<script lang="ts">
  import Flashlight from '@lucide/svelte/icons/flashlight'
  import { m } from '../../paraglide/messages.js'
  import type { Camera } from './camera.svelte.ts'

  const { camera }: { camera: Camera } = $props()
</script>

{#if camera.hasTorch}
  <button
    type="button"
    aria-label={m.scanning_torch()}
    aria-pressed={camera.isTorchOn}
    onclick={() => camera.setTorch(!camera.isTorchOn)}
  >
    <Flashlight size={26} aria-hidden="true" />
  </button>
{/if}

<style>
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 3.5rem;
    height: 3.5rem;
    padding: 0;
    border: 1px solid rgb(255 255 255 / 50%);
    border-radius: 50%;
    color: #fff;
    background: rgb(0 0 0 / 60%);
    cursor: pointer;
  }
  button[aria-pressed='true'] {
    color: #000;
    background: #fff;
  }
</style>
