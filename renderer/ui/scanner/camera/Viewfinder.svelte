<script lang="ts">
  import CameraOff from '@lucide/svelte/icons/camera-off'
  import Button from '../../Button.svelte'
  import { m } from '../../paraglide/messages.js'
  import { Camera, type Facing } from './camera.svelte.ts'

  interface Props {
    facing: Facing
    camera?: Camera
    /** Shown in place of the staff's words while there is no picture. */
    status?: string
  }

  const { facing, camera = new Camera(), status }: Props = $props()
</script>

<div class="viewfinder" data-camera={camera.state}>
  <video
    class={facing}
    muted
    playsinline
    aria-label={m.scanning_viewfinder()}
    {@attach (video) => camera.start(video, facing)}
  ></video>
  {#if camera.state === 'watching'}
    <div class="aim"></div>
  {:else}
    <p role="status">
      {#if camera.state !== 'starting'}<CameraOff size="2em" aria-hidden="true" />{/if}
      {status ?? m[`scanning_camera_${camera.state}`]()}
      {#if camera.state === 'denied'}
        <Button onclick={() => camera.retry()}>{m.scanning_camera_retry()}</Button>
      {/if}
    </p>
  {/if}
</div>

<style>
  .viewfinder {
    position: relative;
    display: grid;
    place-items: center;
    height: 100%;
    overflow: hidden;
    container-type: size;
    color: #fff;
    background: #000;
  }
  video {
    position: absolute;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }
  /* People aim at a camera that faces them as they would at a mirror. */
  .user {
    scale: -1 1;
  }
  .aim {
    position: relative;
    width: 72cqmin;
    border: max(2px, 0.8cqmin) solid #fff;
    border-radius: 6cqmin;
    box-shadow: 0 0 0 100cqmax rgb(0 0 0 / 35%);
    aspect-ratio: 1;
  }
  p {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template-columns: minmax(0, 26em);
    gap: 0.5em;
    place-content: center;
    justify-items: center;
    padding: 0.8em;
    background: #000;
    line-height: 1.3;
    text-align: center;
  }
</style>
