<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera'
  import { onMount } from 'svelte'
  import type { JoinResult } from '../../../shared/fleet/fleet.ts'
  import Button from '../Button.svelte'
  import Field from '../Field.svelte'
  import Form from '../Form.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { getLocale } from '../paraglide/runtime.js'
  import Viewfinder from '../scanner/camera/Viewfinder.svelte'
  import { interceptScans } from '../scanner/reads.ts'
  import Switch from '../Switch.svelte'
  import { Joiner } from './joiner.svelte.ts'

  interface Props {
    /** A new kiosk has yet to be asked whether phones may reach it. */
    isNew?: boolean
    onjoined: (result: JoinResult) => unknown
  }

  const { isNew = false, onjoined }: Props = $props()

  const joiner = new Joiner()
  let phoneAccess = $state(false)
  let usesCamera = $state(false)
  let field = $state<HTMLInputElement>()
  const { received, awaited } = $derived(joiner.progress.value ?? { received: 0, awaited: 0 })
  const count = (number: number): string => number.toLocaleString(getLocale())

  async function submit(): Promise<void> {
    usesCamera = false
    await onjoined(await joiner.join(isNew ? phoneAccess : undefined))
  }

  onMount(() => field?.focus())
  onMount(() =>
    interceptScans((read) => {
      joiner.take(read)
      if (joiner.lastRead !== 'invitation') return
      usesCamera = false
      field?.focus()
    }),
  )
</script>

<Form submitLabel={m.fleet_join_submit()} onsubmit={submit} wide>
  <Field
    label={m.fleet_invitation()}
    hint={m.fleet_join_hint()}
    bind:value={joiner.invitation}
    bind:element={field}
    readonly={joiner.isJoining}
    required
    maxlength={4000}
    spellcheck={false}
  />
  {#if usesCamera}<div class="camera"><Viewfinder facing="environment" /></div>{/if}
  {#if joiner.lastRead}
    <Notice tone={joiner.lastRead === 'other' ? 'warning' : 'success'}>
      {m[`fleet_read_${joiner.lastRead}`]()}
    </Notice>
  {/if}
  {#if joiner.isJoining}
    <label>
      {received > 0
        ? m.fleet_join_progress({ received: count(received), total: count(received + awaited) })
        : m.fleet_join_calling()}
      {#if received > 0}<progress value={received} max={received + awaited}></progress>{:else}<progress
        ></progress>{/if}
    </label>
  {:else}
    <div>
      <Button onclick={() => (usesCamera = !usesCamera)}>
        <Camera size={18} aria-hidden="true" />{usesCamera ? m.fleet_camera_off() : m.fleet_camera_on()}
      </Button>
    </div>
  {/if}
  {#if isNew}
    <Switch
      label={m.common_phone_access()}
      hint={m.common_phone_access_hint()}
      disabled={joiner.isJoining}
      bind:checked={phoneAccess}
    />
  {/if}
</Form>

<style>
  .camera {
    height: 14rem;
    overflow: hidden;
    border-radius: var(--radius);
  }
  label {
    display: grid;
    gap: 0.4rem;
    font-variant-numeric: tabular-nums;
  }
  progress {
    width: 100%;
    accent-color: var(--brand);
  }
</style>
