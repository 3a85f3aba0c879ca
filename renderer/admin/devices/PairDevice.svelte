<script lang="ts">
  import { onMount } from 'svelte'
  import type { NewPairing, Pairing, SignedIn } from '../../../shared/access/staff.ts'
  import DoorPicker from '../../ui/DoorPicker.svelte'
  import Field from '../../ui/Field.svelte'
  import Form from '../../ui/Form.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import { readReachabilityAdvice } from '../../ui/reachability.ts'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { chooseDoor } from '../../ui/scanner/door-choice.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { roleOptions } from '../parts/staff-roles.ts'

  const { sessions }: { sessions: SignedIn[] } = $props()

  const device = $state<NewPairing>({ name: '', role: 'door' })
  const advice = new Resource(() => readReachabilityAdvice(staff))
  let pairing = $state.raw<Pairing>()
  let expired = $state(false)
  const paired = $derived(sessions.some(({ accountId }) => accountId === pairing?.id))

  async function offer(): Promise<void> {
    pairing = await staff.call('POST /v1/pairings', {
      body: { ...device, lockId: device.role === 'door' ? device.lockId : undefined },
    })
    expired = false
  }

  $effect(() => {
    if (!pairing) return
    const timer = setTimeout(() => (expired = true), pairing.expiresIn * 1000)
    return () => clearTimeout(timer)
  })

  async function suggestDoor(): Promise<void> {
    // Without a door the form still works, and the device takes tonight's first.
    const door = await chooseDoor(staff, null).catch(() => undefined)
    if (typeof door === 'object') device.lockId ??= door.id
  }

  onMount(() => void Promise.all([advice.refresh(), suggestDoor()]))
</script>

{#if paired}
  <Notice tone="success">{m.staff_paired({ name: device.name })}</Notice>
{:else}
  {#if advice.value}<Notice tone="warning">{advice.value}</Notice>{/if}
  {#if pairing && !expired}
    <p role="status">{m.staff_pair_how({ minutes: Math.round(pairing.expiresIn / 60) })}</p>
    <div><QrCode text={pairing.url} label={m.staff_pair_code()} /></div>
    <code>{pairing.url}</code>
  {:else}
    {#if expired}<Notice>{m.staff_pair_expired()}</Notice>{/if}
    <Form submitLabel={m.staff_pair_submit()} onsubmit={offer}>
      <Field
        label={m.staff_device_name()}
        hint={m.staff_device_name_hint()}
        bind:value={device.name}
        required
        maxlength={100}
      />
      <Select
        label={m.staff_role()}
        hint={m[`staff_may_${device.role}`]()}
        bind:value={device.role}
        options={roleOptions('door', 'desk', 'kiosk')}
      />
      {#if device.role === 'door' && device.lockId}
        <DoorPicker
          session={staff}
          label={m.guide_pair_door()}
          value={device.lockId}
          onchoose={(lockId) => (device.lockId = lockId)}
        />
      {/if}
    </Form>
  {/if}
{/if}

<style>
  div {
    width: min(16rem, 100%);
    margin-inline: auto;
  }
  code {
    color: var(--ink-soft);
    font-size: 0.8rem;
    text-align: center;
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
