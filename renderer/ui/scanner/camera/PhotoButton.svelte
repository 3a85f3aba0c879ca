<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera'
  import { onMount } from 'svelte'
  import Button from '../../Button.svelte'
  import { m } from '../../paraglide/messages.js'
  import { deliver } from '../reads.ts'
  import { decoder } from './decoder.ts'
  import { readPhoto } from './photo.ts'

  let input: HTMLInputElement
  let isReading = $state(false)
  let advice = $state('')

  onMount(() => void decoder.load())

  async function read(): Promise<void> {
    const file = input.files?.[0]
    if (!file) return
    advice = ''
    isReading = true
    const result = await readPhoto(file)
    isReading = false
    // Phones give each photo the same name, which would not count as a change.
    if (input) input.value = ''
    if ('code' in result) deliver({ code: result.code, reader: { name: 'camera', tookMs: 0 } })
    else if (result.problem === 'decoder') advice = m.scanning_camera_decoder()
    else advice = m[`scanning_photo_${result.problem}`]()
  }
</script>

<div>
  <p role="alert">{advice}</p>
  <Button variant="primary" large disabled={isReading} onclick={() => input.click()}>
    <Camera size={24} aria-hidden="true" />{isReading ? m.scanning_photo_reading() : m.scanning_photo()}
  </Button>
  <input bind:this={input} type="file" accept="image/*" capture="environment" hidden onchange={read} />
</div>

<style>
  div {
    display: grid;
  }
  p {
    font-weight: 600;
    text-align: center;
  }
  p:not(:empty) {
    margin-bottom: 0.75rem;
  }
</style>
