<script lang="ts">
  import CameraIcon from '@lucide/svelte/icons/camera'
  import X from '@lucide/svelte/icons/x'
  import { Dialog } from 'bits-ui'
  import Button from '../../Button.svelte'
  import { m } from '../../paraglide/messages.js'
  import { assignment } from '../assignment.svelte.ts'
  import { screenDoor } from '../screen-door.svelte.ts'
  import { Camera } from './camera.svelte.ts'
  import TorchButton from './TorchButton.svelte'
  import Viewfinder from './Viewfinder.svelte'

  const camera = new Camera()
  let open = $state(false)
</script>

<Button variant="quiet" onclick={() => (open = true)}>
  <CameraIcon size={18} aria-hidden="true" /><span class="label">{m.scanning_with_camera()}</span>
</Button>

<Dialog.Root bind:open>
  <Dialog.Portal>
    <Dialog.Content>
      {#snippet child({ props })}
        <div {...props} class="screen">
          <div class="bar">
            <div>
              <Dialog.Title>
                {#snippet child({ props })}<h2 {...props}>{m.scanning_with_camera()}</h2>{/snippet}
              </Dialog.Title>
              <p>
                {screenDoor.lookOnly ? m.desk_look_only() : m[`scanning_direction_${assignment.direction}`]()} ·
                {m.scanning_aim()}
              </p>
            </div>
            <Button variant="quiet" aria-label={m.common_close()} onclick={() => (open = false)}>
              <X size={24} aria-hidden="true" />
            </Button>
          </div>
          <Viewfinder facing="environment" {camera} />
          <div class="torch"><TorchButton {camera} /></div>
        </div>
      {/snippet}
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>

<style>
  .screen {
    position: fixed;
    z-index: 10;
    inset: 0;
    display: grid;
    grid-template-rows: auto 1fr;
    outline: none;
    color: #fff;
    background: var(--night);
  }
  .bar {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 0.75rem 0.5rem 0.75rem 1rem;
  }
  .bar :global(:focus-visible) {
    outline-color: #fff;
  }
  .torch {
    position: absolute;
    inset: auto 1.5rem 1.5rem auto;
  }
  h2 {
    font-size: 1.125rem;
  }
  p {
    color: var(--on-night-soft);
    font-size: 0.9rem;
  }
</style>
