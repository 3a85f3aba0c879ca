<script lang="ts">
  import CameraIcon from '@lucide/svelte/icons/camera'
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Field from '../../ui/Field.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Camera } from '../../ui/scanner/camera/camera.svelte.ts'
  import { readPhoto } from '../../ui/scanner/camera/photo.ts'
  import Viewfinder from '../../ui/scanner/camera/Viewfinder.svelte'
  import { receiveScans } from '../../ui/scanner/reads.ts'
  import { HOME, navigation } from '../navigation.svelte.ts'
  import ActionLink from '../screens/ActionLink.svelte'
  import { forgetDoorFlow } from '../screens/door-flow.svelte.ts'
  import Screen from '../screens/Screen.svelte'
  import { pageFor } from './links.ts'

  const camera = new Camera('wallet')
  const isLive = $derived(isSecureContext && (camera.state === 'starting' || camera.state === 'watching'))
  let photoInput = $state<HTMLInputElement>()
  let pasted = $state('')
  let isReading = $state(false)
  let problem = $state<'not_a_link' | 'no_code'>()

  function open(text: string): void {
    const page = pageFor(text)
    if (!page) return void (problem = 'not_a_link')
    forgetDoorFlow()
    // Back would otherwise start the camera, which would read the same code again.
    navigation.replace(page)
  }

  async function readChosen(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0]
    if (!file) return
    problem = undefined
    isReading = true
    const result = await readPhoto(file, 'wallet')
    isReading = false
    // Phones give each photo the same name, which would not count as a change.
    input.value = ''
    if (!input.isConnected) return
    if ('code' in result) open(result.code)
    else problem = 'no_code'
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault()
    open(pasted)
  }

  onMount(() => receiveScans(({ code }) => open(code)))
</script>

<Screen title={m.wallet_scan()} lead={m.wallet_scan_lead()}>
  {#if isLive}
    <div class="camera"><Viewfinder facing="environment" {camera} status={m.wallet_loading()} /></div>
  {:else}
    {#if isSecureContext}<Notice>{m.wallet_scan_no_camera()}</Notice>{/if}
    <Button variant="primary" large disabled={isReading} onclick={() => photoInput?.click()}>
      <CameraIcon size={24} aria-hidden="true" />{isReading ? m.wallet_loading() : m.wallet_scan_photo()}
    </Button>
    <input
      bind:this={photoInput}
      type="file"
      accept="image/*"
      capture="environment"
      hidden
      onchange={({ currentTarget }) => readChosen(currentTarget)}
    />
  {/if}
  {#if problem}<Notice tone="error">{m[`wallet_scan_${problem}`]()}</Notice>{/if}
  <form {onsubmit}>
    <Field
      label={m.wallet_scan_paste()}
      required
      dir="ltr"
      inputmode="url"
      autocapitalize="none"
      spellcheck={false}
      bind:value={pasted}
    />
    <Button type="submit">{m.wallet_scan_open()}</Button>
  </form>
  <ActionLink href={HOME} label={m.wallet_my_passes()} />
</Screen>

<style>
  .camera {
    height: min(16rem, 45dvh);
    overflow: hidden;
    border-radius: var(--radius-large);
  }
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.5rem;
    align-items: end;
  }
</style>
